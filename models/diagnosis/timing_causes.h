#pragma once

#include "models/panel/panel.h"
#include "models/report/report.h"

namespace lvdsim {

/// Adds the causes that the measured timing shows, and the nearest legal mode if it broke a limit.
void add_timing_causes(Report& report, const Panel& panel, bool de_in_place);

}  // namespace lvdsim
