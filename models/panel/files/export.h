#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"

namespace lvdsim {

/// "modeline", "dts", "edid" and "sv".
const std::vector<std::string>& export_formats();

struct Exported {
  std::string bytes;
  /// What the format made inexact.
  std::vector<std::string> warnings;
};

/// A mode of the panel, or its first if `mode_name` is empty, in one of export_formats(). Throws
/// InputError if the format cannot hold it.
Exported export_mode(const Panel& panel, const std::string& mode_name, const std::string& format);

/// The panel file that loads back as this imported panel.
std::string imported_panel_file(const Panel& panel);

}  // namespace lvdsim
