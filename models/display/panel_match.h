#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"
#include "models/report/report.h"

namespace lvdsim {

/// A panel without limits, for a run that only measures. It has a size only if a `picture` file is
/// named.
Panel open_panel(int links, const Mapping& mapping, const std::string& picture = "");

/// The catalogue panels whose size, links and timing limits allow all that a report measured.
std::vector<std::string> accepting_panels(const Report& report);

/// Adds link.lanes: whether `data_lanes` lanes carry each colour's high bits to the panel.
void check_lane_count(Report& report, const Panel& panel, int data_lanes);

}  // namespace lvdsim
