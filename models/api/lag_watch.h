#pragma once

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "models/base/units.h"

namespace lvdsim {

/// Lanes carry their own times, so a source could stall and still send lanes without a gap. One
/// that only reports the past, however late, does not fall further behind the kernel.
class LagWatch {
 public:
  /// A transaction began at `start`, and the lanes now reach to `reached`. Throws InputError.
  void arrived(Femtoseconds start, Femtoseconds reached) {
    // Of a burst of transactions at one time, the last counts.
    if (start != start_ && start_ != kForever) {
      const Femtoseconds lag = std::max<Femtoseconds>(0, start_ - reached_);
      const Femtoseconds length = reached_ - std::exchange(reached_before_, reached_);
      least_lag_ = std::min(least_lag_, lag);
      const bool is_late = lag - least_lag_ > std::max(length, kMicrosecond);
      if (std::exchange(was_late_, is_late) && is_late) {
        throw InputError(
            "the lanes' source has stalled: at {} it sent lanes that end at {}, with no gap for "
            "the stall. Send video to a Transmitter, or call LinkTransmitter::resume_at()",
            format_time(start_), format_time(reached_));
      }
    }
    start_ = start;
    reached_ = reached;
  }

 private:
  Femtoseconds start_ = kForever;
  Femtoseconds reached_ = 0;
  Femtoseconds reached_before_ = 0;
  Femtoseconds least_lag_ = kForever;
  bool was_late_ = false;
};

}  // namespace lvdsim
