#pragma once

#include <string>

#include "models/report/report.h"

namespace lvdsim {

/// SVG of the power sequence: each signal, and under them each interval with its limit.
std::string timeline_drawing(const Report& report);

}  // namespace lvdsim
