#pragma once

#include "models/base/text.h"
#include "sim/options/options.h"
#include "testbench/bench.h"

namespace lvdsim {

/// The axes that could not have changed a run, whatever their value, each with the reason. The
/// names are as axis_name() spells them.
Assignments idle_axes(const Options& options, const Scenario& scenario, const Report& report);

}  // namespace lvdsim
