#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "testbench/design/source_staging.h"

namespace lvdsim {

/// One netlist in three of GHDL's formats, because its Verilog leaves things out.
struct GhdlNetlist {
  std::string verilog;
  std::string vhdl;
  std::string raw;
  /// What may be wrong in all three.
  std::vector<std::string> notes;
};

/// Synthesizes an entity from staged files, as VHDL-2008 or else as VHDL-93. Files that the design
/// reads may be in any one of `data_folders`. Throws SimulationError with GHDL's message.
GhdlNetlist synthesize_vhdl(const std::string& entity, const std::vector<std::string>& files,
                            const std::filesystem::path& scratch,
                            const std::vector<std::filesystem::path>& data_folders,
                            const StagedNames& names);

}  // namespace lvdsim
