#include "models/checks/frame_count.h"

#include <fmt/core.h>

#include "models/base/units.h"

namespace lvdsim {
namespace {

std::string missing_frames_hint(const Report& report, const EndAdvice& advice) {
  if (!advice.ended_early.empty()) {
    return advice.ended_early;
  }
  if (report.measured.h_active_px && !advice.if_frame_unfinished.empty()) {
    return advice.if_frame_unfinished;
  }
  return report.check(rules::kNoClock)->measured > 0 ? "" : advice.if_no_frame;
}

}  // namespace

void report_frame_count(Report& report, const FrameCount& count, const CheckSettings& settings,
                        const EndAdvice& advice, const Place& end) {
  Limit wanted;
  wanted.min = static_cast<double>(settings.frames);
  const bool was_asked_for = !settings.to_the_end || settings.frames > 1;
  wanted.source =
      was_asked_for && !settings.frames_option.empty() ? settings.frames_option : "lvdsim";
  const bool enough = report.frames >= settings.frames;
  report.checks.push_back({.rule = &rules::kNoFrame,
                           .status = enough && count.stopped_for == 0 ? Status::pass : Status::fail,
                           .measured = static_cast<double>(report.frames),
                           .limit = wanted});
  if (!enough) {
    report.findings.push_back(
        {.rule = &rules::kNoFrame,
         .message = fmt::format("{} arrived in {}: {}",
                                report.frames == 0 ? "no whole frame"
                                                   : fmt::format("only {} of {} frames",
                                                                 report.frames, settings.frames),
                                format_time(end.time), count.obstacle),
         .hint = missing_frames_hint(report, advice),
         .first = end});
  } else if (count.stopped_for > 0) {
    report.findings.push_back(
        {.rule = &rules::kNoFrame,
         .message =
             fmt::format("frames stopped: none began in the last {}, though the clock ran on",
                         format_time(count.stopped_for)),
         .hint = advice.ended_early.empty() ? settings.how_to_end_sooner() : advice.ended_early,
         .first = end});
  }
}

}  // namespace lvdsim
