#pragma once

#include <span>

#include "sim/options/options.h"

namespace lvdsim {

/// The sweep's own options, those of `run` but its outputs, and its own outputs.
std::span<const OptionSpec> sweep_option_specs();
std::span<const OptionSpec> merge_option_specs();
std::string sweep_help();

/// Adds what --plan names: a standard plan, or a file like a project file.
void apply_plan(Options& options);

}  // namespace lvdsim
