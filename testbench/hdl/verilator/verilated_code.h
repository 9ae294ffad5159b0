#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "testbench/hdl/netlist/netlist.h"

namespace lvdsim {

/// The first group of each match, once. Lines without `literal` are skipped, which is much faster.
std::vector<std::string> matches(const std::string& text, const char* pattern,
                                 const char* literal = "");

/// Joins the C++ that Verilator wrote into `scratch`/obj into as few files as keep the cores busy,
/// and adds the design's LvdsimDesign to the last. Returns their names.
std::vector<std::string> write_units(const std::filesystem::path& scratch, const Netlist& netlist);

}  // namespace lvdsim
