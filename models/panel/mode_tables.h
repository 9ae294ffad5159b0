#pragma once

#include <vector>

#include "models/base/toml_table.h"
#include "models/panel/panel.h"

namespace lvdsim {

/// A panel file's [[mode]] tables, for a panel of this size. Throws InputError with file and line.
std::vector<NamedMode> read_mode_tables(const toml::node& tables, int width, int height);

}  // namespace lvdsim
