#include "models/checks/frame_count.h"

#include <fmt/core.h>

#include "models/base/units.h"

namespace lvdsim {

void report_frame_count(Report& report, const FrameCount& count, const Place& end) {
  Limit wanted;
  wanted.min = static_cast<double>(count.wanted);
  wanted.source = count.was_asked_for ? "--frames" : "lvdsim";
  const bool enough = report.frames >= count.wanted;
  report.checks.push_back({.rule = &rules::kNoFrame,
                           .status = enough && count.stopped_for == 0 ? Status::pass : Status::fail,
                           .measured = static_cast<double>(report.frames),
                           .limit = wanted});
  if (!enough) {
    report.findings.push_back(
        {.rule = &rules::kNoFrame,
         .message = fmt::format(
             "{} arrived in {}: {}",
             report.frames == 0 ? "no whole frame"
                                : fmt::format("only {} of {} frames", report.frames, count.wanted),
             format_time(end.time), count.obstacle),
         .first = end});
  } else if (count.stopped_for > 0) {
    report.findings.push_back(
        {.rule = &rules::kNoFrame,
         .message =
             fmt::format("frames stopped: none began in the last {}, though the clock ran on",
                         format_time(count.stopped_for)),
         .hint = "if that is meant, --frames ends the check before it",
         .first = end});
  }
}

}  // namespace lvdsim
