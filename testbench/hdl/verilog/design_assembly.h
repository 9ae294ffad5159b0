#pragma once

#include <string>
#include <vector>

#include "testbench/hdl/projects/hdl_project.h"
#include "testbench/hdl/verilog/source_staging.h"

namespace lvdsim {

/// One text that holds the top and just what it needs.
struct AssembledDesign {
  std::string top;
  std::string text;
  /// What was left out or stood in for, where that may surprise.
  std::vector<std::string> notes;
};

/// Chooses the top, and for each module below it one definition: the design's own before a netlist
/// of it, either before one of lvdsim's models, and that before an empty stub. Throws InputError
/// where the choice is the user's.
AssembledDesign assemble_design(const std::string& preprocessed, const HdlProject& sources,
                                const StagedNames& names);

}  // namespace lvdsim
