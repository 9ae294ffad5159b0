#pragma once

#include <string>

#include "models/report/report.h"
#include "models/trace/wire_snapshot.h"

namespace lvdsim {

// Each gives an inline SVG element.

/// A check's limit as a window, with the measured values marked. Empty without either.
std::string limit_drawing(const Check& check);
std::string histogram_drawing(const LaneEdges& lane, const Limit& window_ps);
std::string wires_drawing(const WireSnapshot& snapshot);

}  // namespace lvdsim
