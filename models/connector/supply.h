#pragma once

#include <optional>
#include <vector>

#include "models/link/sideband.h"
#include "models/report/tally.h"
#include "models/report/timeline.h"

namespace lvdsim {

/// When a logic signal was high, in bounded memory.
class Activity {
 public:
  /// Lows up to `bridged` long do not count.
  void set(Femtoseconds time, bool high, Femtoseconds bridged = 0);
  /// Moves the start of the last on-time.
  void backdate(Femtoseconds time) { on_times_.back().rise_start = on_times_.back().on = time; }
  bool is_high() const { return !on_times_.empty() && on_times_.back().off == kForever; }
  const OnTimes& on_times() const { return on_times_; }

 private:
  OnTimes on_times_;
};

/// The on-times of an enable as those of the supply that it switches.
OnTimes with_ramp(OnTimes enabled, const Ramp& ramp);

/// A supply's voltage. Each value holds until the next.
class VoltageTrace {
 public:
  void add(Femtoseconds time, double volts);

  /// From the crossings of 10 % and 90 % of the level at which it stands when it is on.
  OnTimes on_times(Femtoseconds end) const;
  /// How well those times are known. A long trace is thinned to its extremes.
  Femtoseconds resolution() const { return bucket_; }

  void check_all(Tally& absolute) const;
  /// Checks the range and the ripple where the supply has settled, and overshoot anywhere.
  void check_while_on(const OnTime& on_time, Tally& range, Tally* ripple_mv) const;

 private:
  struct Sample {
    Femtoseconds time = 0;
    double volts = 0;
  };

  double level(Femtoseconds end) const;
  void thin_out();

  std::vector<Sample> samples_;
  Femtoseconds bucket_ = 0;
};

}  // namespace lvdsim
