#pragma once

#include <string>

#include "models/trace/wire_snapshot.h"
#include "testbench/bench.h"

namespace lvdsim {

/// One page that needs no other file and no network. The scenario must have kept the picture.
std::string html_report(const Scenario& scenario, const Outcome& outcome,
                        const WireSnapshot& snapshot);

}  // namespace lvdsim
