#pragma once

#include "models/link/cable_model.h"
#include "sim/options/options.h"

namespace lvdsim {

/// The cable that the options describe, for a source of this size. Throws InputError.
CableSettings cable_from(const Options& options, int links, int data_lanes);

}  // namespace lvdsim
