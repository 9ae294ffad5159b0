#pragma once

#include <span>
#include <string>

#include "models/base/error.h"
#include "models/panel/files/catalogue.h"
#include "models/panel/panel_modes.h"
#include "testbench/sources/built_in/built_in_source.h"

namespace lvdsim {

/// What `lvdsim run --panel PANEL --frames FRAMES` has its RTL do, from those two arguments.
struct Workload {
  explicit Workload(std::span<char*> arguments) {
    if (arguments.size() != 3) {
      throw InputError("usage: {} PANEL FRAMES", arguments[0]);
    }
    const Panel panel = load_panel(arguments[1]);
    settings.mode = choose_mode(panel, {}, panel.links);
    settings.mapping = panel.mapping;
    settings.links = panel.links;
    settings.stimulus = make_pattern("noise", {.height = panel.height});
    words = std::stoll(arguments[2]) * settings.mode.h_px.total / panel.links *
            settings.mode.v_lines.total;
  }

  BuiltInSettings settings;
  std::int64_t words = 0;
};

}  // namespace lvdsim
