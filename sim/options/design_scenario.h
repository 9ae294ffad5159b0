#pragma once

#include <optional>

#include "sim/options/options.h"
#include "testbench/bench.h"

namespace lvdsim {

/// Builds and binds the user's design. Without a panel, the scenario only measures.
Scenario design_scenario(const Options& options, const std::optional<Panel>& panel);

}  // namespace lvdsim
