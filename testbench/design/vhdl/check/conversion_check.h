#pragma once

#include <string>
#include <vector>

#include "testbench/design/vhdl/vhdl_netlist.h"

namespace lvdsim {

/// Compares the repaired netlist of an entity with GHDL's simulation of its `files`, or finds the
/// outcome in the cache. Returns a note on how much was compared. Throws SimulationError if the two
/// disagree.
std::string check_conversion(const std::string& entity, const GhdlFiles& files,
                             const GhdlNetlist& netlist, const std::vector<NetlistModule>& modules,
                             const StagedNames& names);

}  // namespace lvdsim
