#pragma once

#include <fmt/core.h>

#include <string>

#include "models/panel/files/panel_file.h"

namespace lvdsim::test {

/// A panel of 32 clocks by 12 lines, typically in 48 by 16 at 75 MHz.
inline std::string small_panel_text(int links, const std::string& mapping = "jeida-18") {
  return fmt::format(R"(name = "small"
links = {}
mapping = "{}"
width = {}
height = 12

[timing]
link_clock_mhz = {{ min = 65, typ = 75, max = 85 }}
h_total_clocks = {{ min = 40, typ = 48, max = 60 }}
v_total_lines = {{ min = 14, typ = 16, max = 20 }}
)",
                     links, mapping, 32 * links);
}

inline Panel small_panel(int links = 1, const Mapping& mapping = Mapping()) {
  Panel panel = parse_panel(small_panel_text(links), "small.toml", {});
  panel.mapping = mapping;
  return panel;
}

}  // namespace lvdsim::test
