#pragma once

#include <functional>
#include <optional>

#include "sim/options/options.h"
#include "testbench/bench.h"

namespace lvdsim {

using ScenarioMaker = std::function<Scenario(const Options&, const std::optional<Panel>&)>;

/// What `make` gives for --panel, with the options that say how to check it.
Scenario checked_scenario(const Options& options, const ScenarioMaker& make);

/// The scenario that the options of `run` describe. Reads the files that they name.
Scenario scenario_from(const Options& options);

}  // namespace lvdsim
