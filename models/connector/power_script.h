#pragma once

#include <map>
#include <optional>
#include <vector>

#include "models/link/sideband.h"
#include "models/panel/panel.h"
#include "models/report/timeline.h"

namespace lvdsim {

/// Where a power cycle departs from one that keeps well within the panel's limits.
struct PowerRequest {
  /// By the panel's own number.
  std::map<int, Femtoseconds> intervals{};
  std::optional<double> pwm_hz{};
  std::optional<double> pwm_duty_percent{};
  /// The least time for which the link runs.
  Femtoseconds video = 0;
};

/// On, off and on again.
struct PowerScript {
  ConnectorSettings connector;
  /// In order of time.
  std::vector<SidebandChange> changes;
  /// When the link runs. The last lasts until `end`.
  OnTimes data;
  Femtoseconds end = 0;
};

/// Throws InputError for an interval that the panel lacks, or a script that cannot be run.
PowerScript script_power_cycle(const Panel& panel, const PowerRequest& request);

}  // namespace lvdsim
