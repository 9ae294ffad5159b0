#pragma once

#include <array>
#include <cstdint>

#include "models/report/report.h"

namespace lvdsim {

/// Measures HS over each line, or VS over each frame. Times are link clocks since lock.
class SyncMeter {
 public:
  /// Starts a line or frame; `level` is the signal in its first clock.
  void begin(std::int64_t clock, bool level);
  void toggle(std::int64_t clock);
  /// Ends it. `active` clocks of it were active, and a clock is `units_per_clock` pixels or lines.
  void end(std::int64_t clock, double active, double units_per_clock);

  const SyncMeasurement& result() const { return result_; }

 private:
  std::int64_t start_ = 0;
  bool start_level_ = false;
  std::array<std::int64_t, 2> toggles_{};
  std::size_t toggle_count_ = 0;
  bool measured_before_ = false;
  SyncMeasurement result_;
};

}  // namespace lvdsim
