#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"

namespace lvdsim {

/// The names of the panels compiled into the program, sorted.
std::vector<std::string> catalogue_names();

/// A catalogue panel by its name in any letter case, or else a file of any form that read_panel()
/// takes. Throws InputError.
Panel load_panel(const std::string& name_or_file);

}  // namespace lvdsim
