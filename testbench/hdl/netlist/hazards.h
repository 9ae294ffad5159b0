#pragma once

// Code that a simulator and synthesis do not read alike. Each function returns one sentence for
// each case, with its places, and leaves out what has no effect on an output.

#include <string>
#include <vector>

#include "testbench/hdl/netlist/signal_graph.h"

namespace lvdsim {

/// Nets with two drivers, of which neither can be Z, or of which Verilator would drop one.
std::vector<std::string> find_double_drivers(const SignalGraph& graph);

/// Variables that one clocked block writes with = and another reads, also through logic and ports,
/// and variables that two blocks write.
std::vector<std::string> find_races(const SignalGraph& graph);

/// Combinational blocks that read a signal which their list lacks.
std::vector<std::string> find_incomplete_lists(const SignalGraph& graph);

/// Only the places: blocks whose clock and asynchronous reset are both made inside the design. Such
/// a reset may be active from the start, and so have no edge, while the clock stands still.
std::vector<std::string> find_resets_without_edge(const SignalGraph& graph);

/// Where Verilator loses a Z and no rewrite helps: one that a block stores from a parameter, and
/// one on its way to a pulled net.
std::vector<std::string> find_lost_z(const SignalGraph& graph);

}  // namespace lvdsim
