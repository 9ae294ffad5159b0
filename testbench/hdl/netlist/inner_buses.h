#pragma once

#include <string>
#include <vector>

#include "testbench/hdl/netlist/signal_graph.h"
#include "testbench/hdl/projects/tap_wiring.h"

namespace lvdsim {

/// The buses of a design that may be its tap; their signals are the netlist's variables. Throws
/// what `request.find` does.
std::vector<TapWiring> find_inner_buses(const SignalGraph& graph, const std::string& top,
                                        const TapRequest& request);

}  // namespace lvdsim
