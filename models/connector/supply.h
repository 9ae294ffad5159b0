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
  /// Moves the start of the last stretch.
  void backdate(Femtoseconds time) { stretches_.back().rise_start = stretches_.back().on = time; }
  bool is_high() const { return !stretches_.empty() && stretches_.back().off == kForever; }
  const Stretches& stretches() const { return stretches_; }

 private:
  Stretches stretches_;
};

/// Stretches of an enable as those of the supply that it switches.
Stretches with_ramp(Stretches enabled, const Ramp& ramp);

/// A supply's voltage. Each value holds until the next.
class VoltageTrace {
 public:
  void add(Femtoseconds time, double volts);

  /// From the crossings of 10 % and 90 % of the level at which it stands when it is on.
  Stretches stretches(Femtoseconds end) const;
  /// How well those times are known. A long trace is thinned to its extremes.
  Femtoseconds resolution() const { return bucket_; }

  void judge_all(Tally& absolute) const;
  /// Judges the range and the ripple where the supply has settled, and overshoot anywhere.
  void judge_while_on(const Stretch& stretch, Tally& range, Tally* ripple_mv) const;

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
