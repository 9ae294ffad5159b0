#include "testbench/sources/user_rtl/run_length.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/units.h"
#include "models/display/panel_input.h"
#include "models/report/connector_rules.h"

namespace lvdsim {

/// A change made to a lit panel is taken for a request to power down, and any other for one to
/// power up.
bool RunLimit::is_at_rest(Femtoseconds now) const {
  const ConnectorChecks& connector = run_.panel.connector();
  if (was_all_on_) {
    return connector.is_all_off(now);
  }
  return run_.panel.has_enough_frames() &&
         run_.panel.frames_started() > frames_before_ + run_.frames &&
         (!length_.has_power || connector.is_all_on(now));
}

void RunLimit::annotate(Report& report, Femtoseconds end) const {
  if (length_.has_power && !length_.follows_power && !run_.panel.panel().power.empty()) {
    report.add_caveat(
        "power sequence not followed",
        "the run ended with its frames; without --frames it follows the power sequence");
  }
  if (!length_.has_power || !length_.follows_power || length_.duration || report.frames == 0) {
    return;
  }
  const ConnectorChecks& connector = run_.panel.connector();
  Check& check =
      report.checks.emplace_back(Check{&rules::kPowerUnfinished, Status::pass, 0, none_allowed()});
  if (was_all_on_ ? connector.is_all_off(end) : connector.is_all_on(end)) {
    return;
  }
  const std::vector<std::string> awaited = connector.signals_that_are(was_all_on_, end);
  // What a --set asks for is a guess, so only a panel that stays dark without one's help fails.
  const bool may_be_meant =
      was_all_on_ || awaited.empty() || (length_.last_change > 0 && connector.is_all_off(end));
  check.status = may_be_meant ? Status::warn : Status::fail;
  check.measured = 1;
  report.findings.push_back(
      {.rule = check.rule,
       .message = fmt::format(
           "after {} the panel is still not {}", format_time(end),
           was_all_on_
               ? "wholly off, though the last --set may have asked for that; on: " + join(awaited)
           : awaited.empty() ? "showing a steady PWM"
                             : "wholly on and lit; off: " + join(awaited)),
       .hint =
           "a design that takes longer needs --timeout, and one that waits for an input --tie or "
           "--set; --duration ends the run at a set time",
       .first = outside_video(end),
       .may_be_meant = may_be_meant});
}

bool RunLimit::may_continue(Femtoseconds now) {
  if (length_.duration || now >= run_.stop_time) {
    return now < std::min(run_.stop_time, length_.duration.value_or(kForever));
  }
  const ConnectorChecks& connector = run_.panel.connector();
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
