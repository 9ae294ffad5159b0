#pragma once

#include <string>
#include <vector>

#include "models/base/time_grid.h"
#include "models/report/rules.h"

namespace lvdsim {

/// A time during which a signal is on. For a supply these are the 10 % and 90 % crossings.
struct OnTime {
  Femtoseconds rise_start = 0;
  Femtoseconds on = 0;
  /// kForever if that did not come.
  Femtoseconds off = kForever;
  Femtoseconds fall_end = kForever;
};

/// In order, and apart.
using OnTimes = std::vector<OnTime>;

/// The power sequence as it happened.
struct Timeline {
  struct Row {
    std::string signal;
    OnTimes on_times;
  };
  struct Interval {
    const Rule* rule = nullptr;
    std::string span;
    /// `to` is before `from` where the order is wrong.
    Femtoseconds from = 0;
    Femtoseconds to = 0;
    bool within_limits = true;
  };

  std::vector<Row> rows;
  std::vector<Interval> intervals;
  Femtoseconds end = 0;
};

}  // namespace lvdsim
