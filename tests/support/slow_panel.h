#pragma once

#include <fmt/core.h>

#include <string>

namespace lvdsim::test {

/// A catalogue panel's power, backlight and level limits, around the small panel's raster at 1 MHz.
/// A second of that is quickly simulated.
inline std::string slow_panel_text(const std::string& catalogue_name, int links = 1) {
  return fmt::format(R"(extends = "{}"
name = "slow"
links = {}
width = {}
height = 12
edid = ""

[timing]
link_clock_mhz = {{ typ = 1, max = 1 }}
h_total_clocks = {{ min = 48, typ = 48, max = 48 }}
v_total_lines = {{ min = 16, typ = 16, max = 16 }}
frame_rate_hz = {{}}
)",
                     catalogue_name, links, 32 * links);
}

}  // namespace lvdsim::test
