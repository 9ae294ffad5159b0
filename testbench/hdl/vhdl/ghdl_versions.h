#pragma once

// All that depends on GHDL's version. lvdsim reads the forms that GHDL 2.0 writes, and the netlists
// of later versions are brought to those first. What they get wrong is then repaired as for 2.0.

#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// 5 for GHDL 5.0.1; 0 if it does not say.
int ghdl_major_version(const std::filesystem::path& scratch);
/// Empty unless the version is newer than any that lvdsim was tried with.
std::string ghdl_version_note(int major);

/// Changes only how the netlist is written.
void convert_to_ghdl_2_forms(GhdlNetlist& netlist);

}  // namespace lvdsim
