#pragma once

#include <string>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_netlist.h"

namespace lvdsim {

/// A netlist as the counterpart of a ProbedCopy: with stand-ins for its components, and with the
/// bench as its last module.
std::vector<NetlistModule> in_bench(std::vector<NetlistModule> modules);

/// Their Verilog, in lockstep: every register is clocked by the bench's input lvdsim_pulse, and
/// while the input lvdsim_edge is high, the level of its own clock stands for the edge.
std::string lockstep_verilog(const std::vector<NetlistModule>& bench);

}  // namespace lvdsim
