#pragma once

#include <pugixml.hpp>
#include <string>

namespace lvdsim {

/// Turns what `verilator --json-only` wrote into the tree that `--xml-only` gave in older versions,
/// so that one reader serves both. `meta` is the file that names the sources. Throws
/// SimulationError.
void convert_json_tree(std::string json, std::string meta, pugi::xml_document& xml);

}  // namespace lvdsim
