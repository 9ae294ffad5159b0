#pragma once

#include <cstdint>
#include <string>

#include "models/checks/check_settings.h"
#include "models/report/report.h"

namespace lvdsim {

/// What the rule timing.no-frame is decided on.
struct FrameCount {
  /// Why the frames did not all come, if so.
  std::string obstacle;
  /// For how long none has begun although the clock ran on; 0 unless that is far too long.
  Femtoseconds stopped_for = 0;
};

/// Adds the rule to a report that has its count of frames, its link and its timing. `end` is where
/// the run ended.
void report_frame_count(Report& report, const FrameCount& count, const CheckSettings& settings,
                        const EndAdvice& advice, const Place& end);

}  // namespace lvdsim
