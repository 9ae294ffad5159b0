#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "testbench/hdl/netlist/design_review.h"
#include "testbench/hdl/projects/hdl_project.h"
#include "testbench/hdl/projects/port.h"
#include "testbench/hdl/verilator/harness/interface.h"
#include "testbench/hdl/verilog/source_staging.h"

namespace lvdsim {

/// A design that is built and loaded. It stays loaded until the program ends.
struct CompiledDesign {
  std::string top;
  Ports ports;
  const LvdsimDesign* code = nullptr;
  StagedNames names;
  /// Where a file that the design reads may be, in order.
  std::vector<std::filesystem::path> data_folders;
  std::vector<std::string> notes;
  /// Of the sources' content, whatever their paths and the tools.
  std::string fingerprint{};
  DesignReview review{};
  VhdlReview vhdl{};
};

/// Builds a design, or finds it in the cache. With `probed`, every signal is visible. Throws
/// InputError for what is wrong with the request, and SimulationError for the design itself.
CompiledDesign compile_design(const HdlProject& sources, bool probed = false);

}  // namespace lvdsim
