#pragma once

#include <string>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_netlist.h"

namespace lvdsim {

/// GHDL writes each assertion as a $fatal without its message. This makes it an $error with the
/// message, or removes it if its severity is note. Returns a note if some are not evaluated.
std::vector<std::string> convert_assertions(std::vector<NetlistModule>& modules,
                                            const GhdlFiles& files, const GhdlNetlist& netlist,
                                            const StagedNames& names);

}  // namespace lvdsim
