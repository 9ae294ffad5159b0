#pragma once

#include <memory>

#include "testbench/sources/built_in/built_in_source.h"

namespace lvdsim {

/// rtl/lvds_display.sv in a SystemC thread, bound to the cable. The kernel sees a transaction for
/// each batch of edges, not each bit. `probes` may be null.
std::unique_ptr<SourceInstance> make_rtl_transmitter(const BuiltInSettings& settings,
                                                     const PanelPorts& ports,
                                                     Femtoseconds time_limit, Probes* probes);

}  // namespace lvdsim
