#include "testbench/sources/user_rtl/run_length.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/units.h"
#include "models/panel/panel_modes.h"
#include "models/report/connector_rules.h"

namespace lvdsim {

RunLength complete_run_length(RunLength length, const Panel& panel, const std::optional<Mode>& fed,
                              bool frames_given) {
  // Long enough for a start-up delay, for a clock that is seven times too slow, and for the off
  // time.
  double seconds = 0.15;
  for (const NamedMode& named : panel_modes(panel)) {
    seconds = std::max(seconds, 8 / named.mode.frame_rate_hz());
  }
  seconds = std::max(seconds, fed ? 3 / fed->frame_rate_hz() : 0);
  double to_light_s = 0;
  for (const auto& [number, interval] : panel.power) {
    const double ample_s =
        length.has_power ? std::min(1.25e-3 * interval.ms.min.value_or(0), 100.0) : 0;
    seconds = std::max(seconds, ample_s);
    to_light_s = interval.span == "data-to-backlight" ? ample_s : to_light_s;
  }
  if (length.timeout == 0) {
    length.timeout = static_cast<Femtoseconds>(std::min(seconds, 100.0) * kSecond);
  }
  const bool has_limits = !panel.power.empty() || panel.limits.contains("pwm_hz") ||
                          panel.limits.contains("pwm_duty_percent");
  length.follows_power = length.duration || length.last_change > 0 ||
                         (length.has_power && has_limits && !frames_given);
  length.likely_end = length.duration.value_or(length.last_change +
                                               static_cast<Femtoseconds>(to_light_s * kSecond));
  return length;
}

/// A change made to a lit panel is taken for a request to power down, and any other for one to
/// power up.
bool RunLimit::is_at_rest(Femtoseconds now) const {
  const ConnectorChecks& connector = run_.display.connector();
  if (was_all_on_) {
    return connector.is_all_off(now);
  }
  return run_.display.video().has_enough_frames() &&
         run_.display.video().frames_started() > frames_before_ + run_.frames &&
         (!length_.has_power || connector.is_all_on(now));
}

void RunLimit::add_own_checks(Report& report, Femtoseconds end) const {
  if (length_.has_power && !length_.follows_power && !run_.display.panel().power.empty()) {
    report.add_caveat(
        "power sequence not followed",
        "the run ended with its frames; without --frames it follows the power sequence");
  }
  if (!length_.has_power || !length_.follows_power || length_.duration || report.frames == 0) {
    return;
  }
  const ConnectorChecks& connector = run_.display.connector();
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
  const ConnectorChecks& connector = run_.display.connector();
  if (now < length_.last_change) {
    was_all_on_ = length_.has_power && connector.is_all_on(now);
    frames_before_ = run_.display.video().frames_started();
    progress_time_ = length_.last_change;
    return true;
  }
  // Time runs out when frames stop beginning, or keep beginning but never end.
  const std::int64_t progress =
      std::min(run_.display.video().frames_started() - frames_before_, run_.frames + 3);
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
