#pragma once

// All that depends on GHDL's version. lvdsim reads the forms that GHDL 2.0 writes, and the netlists
// of later versions are brought to those first. What they get wrong is then repaired as for 2.0.

#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

struct GhdlVersion {
  /// Asks the GHDL on PATH. Throws SimulationError if there is none.
  explicit GhdlVersion(const std::filesystem::path& scratch);

  /// Empty unless it is newer than any that lvdsim was tried with.
  std::string note() const;

  /// 5 for GHDL 5.0.1; 0 if it does not say.
  int major = 0;
  /// What its simulator needs so that elaboration can call C functions.
  std::vector<std::string> simulator_options;
};

/// Changes only how the netlist is written.
void convert_to_ghdl_2_forms(GhdlNetlist& netlist, const GhdlVersion& version);

}  // namespace lvdsim
