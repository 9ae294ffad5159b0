#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "models/panel/files/candidate.h"
#include "models/panel/files/import.h"

namespace lvdsim {

/// Makes a whole panel of what a file says, assuming the links, the mapping and the limits where
/// neither the file nor the options give them. Throws InputError.
Panel panel_from(const PanelCandidate& candidate, const std::filesystem::path& file,
                 const ImportOptions& options, const std::vector<std::string>& notes);

}  // namespace lvdsim
