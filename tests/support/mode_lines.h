#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "models/panel/panel_modes.h"

namespace lvdsim::test {

/// A panel's modes as datasheets list them: "75.40 1366/48/32/114+ 768/3/6/29-".
inline std::vector<std::string> mode_lines(const Panel& panel) {
  const auto axis = [](const Axis& a) {
    return fmt::format("{}/{}/{}/{}{}", a.active, a.front, a.sync, a.back(),
                       a.sync_positive ? '+' : '-');
  };
  std::vector<std::string> lines;
  for (const auto& [name, mode] : panel_modes(panel)) {
    lines.push_back(fmt::format("{:.2f} {} {}", mode.pixel_clock_hz.to_double() / 1e6,
                                axis(mode.h_px), axis(mode.v_lines)));
  }
  return lines;
}

}  // namespace lvdsim::test
