#include "testbench/drive/run_length.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/units.h"
#include "models/checks/panel_input.h"
#include "models/connector/connector_rules.h"

namespace lvdsim {

/// A change made to a lit panel is taken for a request to power down, and any other for one to
/// power up.
bool RunKeeper::is_at_rest(Femtoseconds now) const {
  const ConnectorMonitor& connector = run_.panel.connector();
  if (was_all_on_) {
    return connector.is_all_off(now);
  }
  return run_.panel.has_enough_frames() &&
         run_.panel.frames_started() > frames_before_ + run_.frames &&
         (!length_.has_power || connector.is_all_on(now));
}

void RunKeeper::annotate(Report& report, Femtoseconds end) const {
  if (length_.has_power && !length_.follows_power && !run_.panel.panel().power.empty()) {
    report.notes.emplace_back(
        "the run ended with its frames; without --frames it follows the power sequence");
  }
  if (!length_.has_power || !length_.follows_power || length_.duration || report.frames == 0) {
    return;
  }
  const bool finished =
      was_all_on_ ? run_.panel.connector().is_all_off(end) : run_.panel.connector().is_all_on(end);
  report.checks.push_back({&rules::kPowerUnfinished, finished ? Status::pass : Status::warn,
                           finished ? 0 : 1, none_allowed()});
  if (!finished) {
    report.findings.push_back(
        {.rule = &rules::kPowerUnfinished,
         .message =
             fmt::format("after {} the panel is still not {}", format_time(end),
                         was_all_on_ ? "wholly off, though the last --set may have asked for that"
                                     : "wholly on and lit"),
         .hint =
             "a design that takes longer needs --timeout; --duration ends the run at a set time",
         .first = outside_video(end)});
  }
}

bool RunKeeper::may_continue(Femtoseconds now) {
  if (length_.duration || now >= run_.stop_time) {
    return now < std::min(run_.stop_time, length_.duration.value_or(kForever));
  }
  const ConnectorMonitor& connector = run_.panel.connector();
  if (now < length_.last_change) {
    was_all_on_ = length_.has_power && connector.is_all_on(now);
    frames_before_ = run_.panel.frames_started();
    progress_time_ = length_.last_change;
    return true;
  }
  // Time runs out when frames stop beginning, or keep beginning but never end.
  const std::int64_t progress =
      std::min(run_.panel.frames_started() - frames_before_, run_.frames + 3);
  if (std::exchange(progress_, progress) != progress) {
    progress_time_ = now;
  }
  // Each step of a power sequence buys time, but one that goes round for ever must end too.
  const Femtoseconds switched =
      length_.has_power
          ? std::min(connector.last_switched(now), length_.last_change + 3 * length_.timeout)
          : 0;
  return now < std::max(progress_time_, switched) + length_.timeout &&
         !(length_.follows_power && is_at_rest(now));
}

}  // namespace lvdsim
