#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "models/panel/files/panel_file.h"
#include "models/panel/panel.h"

namespace lvdsim {

inline constexpr std::size_t kMaxImportBytes = 4 << 20;
inline constexpr double kDefaultTolerancePercent = 5;
inline constexpr double kMaxTolerancePercent = 50;

/// What the user knows better than an EDID, a device tree or a modeline.
struct ImportOptions {
  std::optional<int> links;
  /// One of Mapping::names(), or empty.
  std::string mapping;
  /// How far assumed limits lie from the modes.
  double tolerance_percent = kDefaultTolerancePercent;
  /// Empty for the file's own name.
  std::string name;
  /// Which of several panels: its number, its label or size, or the name of one mode.
  std::string pick;
};

/// The panel in a file of any form, which is told by the bytes. `file` serves for names and
/// messages. Only `references` can reach other files; without them `extends` and `edid` are errors.
/// Throws InputError.
Panel read_panel(std::string_view bytes, const std::filesystem::path& file,
                 const PanelReferences& references = {});

/// Like read_panel(), for every form but a panel file.
Panel import_panel(std::string_view bytes, const std::filesystem::path& file,
                   const ImportOptions& options = {});

/// The one EDID in a binary or a text, without padding. Throws InputError.
std::string read_edid(std::string_view bytes, const std::string& file);

}  // namespace lvdsim
