#pragma once

#include "testbench/binding/port_finder.h"

namespace lvdsim {

/// How sure the names are that ports of this direction are serial lanes.
enum class Evidence { none, weak, strong };
Evidence lane_evidence(const PortFinder& finder, Port::Direction direction);

/// Binds the clock lanes, data lanes and N pins that the user has not. Throws InputError with the
/// choices if the names leave one.
void bind_lanes(PortFinder& finder, Port::Direction direction);

}  // namespace lvdsim
