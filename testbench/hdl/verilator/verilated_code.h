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
/// and adds the design's LvdsimDesign to the last. Returns their names. Without `with_shortcuts`,
/// or for code that is not recognised, the model is evaluated on every edge through its own eval().
std::vector<std::string> write_model_sources(const std::filesystem::path& scratch,
                                             const Netlist& netlist, bool with_shortcuts);

}  // namespace lvdsim
