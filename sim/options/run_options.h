#pragma once

#include <span>

#include "sim/options/options.h"

namespace lvdsim {

std::span<const OptionSpec> run_option_specs();
std::string run_help();

}  // namespace lvdsim
