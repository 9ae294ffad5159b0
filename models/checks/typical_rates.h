#pragma once

#include "models/panel/panel.h"
#include "models/report/report.h"

namespace lvdsim {

/// Adds the rule timing.far-from-typical to a report that has the other timing rules, unless the
/// panel's limits already bound the clock and the frame rate on both sides.
void check_typical_rates(Report& report, const Panel& panel);

}  // namespace lvdsim
