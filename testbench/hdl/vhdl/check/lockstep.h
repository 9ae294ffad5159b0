#pragma once

#include "testbench/hdl/vhdl/vhdl_scopes.h"

namespace lvdsim {

/// Takes time out of a file, so that a simulator runs it as synthesis reads it. Delays go, and
/// sensitivity lists are completed. Clocked processes run only on lvdsim_probe's pulse, when all
/// else has settled, and a clock's level then stands for its edge. So delta cycles in a clock's
/// path and glitches on a reset cannot matter. Throws SimulationError for a clock edge that it
/// cannot treat so.
void put_in_lockstep(const VhdlScopes& scopes, const VhdlStructure& file, TokenEdits& edits);

}  // namespace lvdsim
