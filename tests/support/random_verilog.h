#pragma once

#include <cstdint>
#include <string>

namespace lvdsim::test {

/// A legal design without X or races, the same for each seed, that mixes ordinary logic with the
/// constructs that lvdsim's front end looks at. Its `top` has the ports clk, lvds_clk and lvds_d,
/// and prints a line that starts with = on each of its first 64 clocks.
std::string random_verilog(std::uint32_t seed);

}  // namespace lvdsim::test
