#pragma once

#include <cstdint>
#include <string>

#include "models/report/report.h"

namespace lvdsim {

/// What the rule timing.no-frame is decided on.
struct FrameCount {
  std::int64_t wanted = 1;
  /// Whether the user asked for that many.
  bool was_asked_for = true;
  /// Why they did not all come, if so.
  std::string obstacle;
  /// For how long none has begun although the clock ran on; 0 unless that is far too long.
  Femtoseconds stopped_for = 0;
};

/// Adds the rule to a report that has its count of frames. `end` is where the run ended.
void report_frame_count(Report& report, const FrameCount& count, const Place& end);

}  // namespace lvdsim
