#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "models/panel/panel.h"

namespace lvdsim {

inline constexpr int kPanelFormat = 1;

/// How a panel file reaches what it refers to. Where one is empty, its key is an error.
struct PanelReferences {
  /// The panel that `extends` names.
  std::function<Panel(const std::string&)> panel;
  /// The bytes of the file that `edid` names.
  std::function<std::string(const std::string&)> file;
};

/// Reads a panel file's text. Throws InputError with file and line.
Panel parse_panel(std::string_view text, const std::filesystem::path& file,
                  const PanelReferences& references);

}  // namespace lvdsim
