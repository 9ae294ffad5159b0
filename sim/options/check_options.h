#pragma once

#include <span>
#include <string>

#include "sim/options/options.h"
#include "testbench/bench.h"

namespace lvdsim {

std::span<const OptionSpec> check_option_specs();
std::string check_help();

/// Opens the waveform and binds its signals. A trace of lvdsim's own adds to the options. Throws
/// InputError.
Scenario check_scenario(Options& options);

/// A trace's $version, which tells `check` how the run was checked. A `whole` trace holds all of
/// it.
std::string trace_version(const Scenario& scenario, const Options& options, bool whole);

}  // namespace lvdsim
