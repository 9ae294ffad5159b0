#pragma once

#include <vector>

#include "testbench/hdl/vhdl/check/netlist_model.h"

namespace lvdsim {

/// Runs that exercise a netlist, the same on every call. Some start from power-up. The others start
/// from states of the registers and inputs that a search found to take each branch, so that the
/// last line of a frame or the end of a long delay costs no more to reach than the first.
std::vector<CheckRun> search_stimulus(NetlistModel& model,
                                      const std::vector<ProbedObject>& objects);

/// Powers up and gives the registers the values that GHDL starts the run with.
void start_run(NetlistModel& model, const std::vector<ProbedObject>& objects,
               const ObjectValues& initial);

}  // namespace lvdsim
