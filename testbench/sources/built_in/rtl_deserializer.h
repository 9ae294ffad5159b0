#pragma once

#include <memory>

#include "models/display/display.h"
#include "models/trace/probes.h"

namespace lvdsim {

/// rtl/lvds_deserializer.sv for each link, clocked by the receiver's strobes. It gets the strobed
/// bits one by one, and is not told where words begin. `probes` may be null.
std::unique_ptr<Deserializer> make_rtl_deserializer(Probes* probes);

}  // namespace lvdsim
