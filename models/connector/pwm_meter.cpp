#include "models/connector/pwm_meter.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/units.h"
#include "models/report/connector_rules.h"

namespace lvdsim {

PwmMeter::PwmMeter(const Panel& panel, Femtoseconds resolution, ViolationListener& listener)
    : linear_duty_(panel.limit("pwm_linear_duty_percent")),
      resolution_fs_(static_cast<double>(resolution)),
      regular_{{rules::kPwmFrequency, panel.limit("pwm_hz"), listener},
               {rules::kPwmDuty, panel.limit("pwm_duty_percent"), listener}},
      all_{{rules::kPwmFrequency, panel.limit("pwm_hz"), no_listener()},
           {rules::kPwmDuty, panel.limit("pwm_duty_percent"), no_listener()}},
      pause_(static_cast<Femtoseconds>(
          5 * kSecond / std::max(1.0, regular_.frequency.limit().min.value_or(100)))) {}

void PwmMeter::set(Femtoseconds time, bool high) {
  if (high == bursts_.is_high()) {
    return;
  }
  const std::size_t bursts = bursts_.on_times().size();
  bursts_.set(time, high, last_period_ > 0 ? 3 * last_period_ : pause_);
  stood_high_ |= !high && time - last_edge_ > pause_;
  if (high) {
    const Femtoseconds length = rise_ != kForever ? time - rise_ : 0;
    periods_ = {periods_[1], periods_[2], {rise_, length, length > 0 ? last_edge_ - rise_ : 0}};
    last_period_ = bursts_.on_times().size() != bursts ? 0
                   : length > 0                        ? std::min(length, pause_)
                                                       : last_period_;
    if (const Femtoseconds start = bursts_.on_times().back().on;
        start > resumed_ && start - resumed_ < last_period_) {
      bursts_.backdate(resumed_);
    }
    rise_ = time;
    check_middle_period();
  }
  last_edge_ = time;
}

/// A period unlike its neighbours is a pause at 0 % or 100 %, or was cut by a start or a stop.
void PwmMeter::check_middle_period() {
  const Period& period = periods_[1];
  const auto is_like = [&](const Period& other) {
    return 2 * other.length < 3 * period.length && 2 * period.length < 3 * other.length;
  };
  if (is_like(periods_[0]) && is_like(periods_[2])) {
    add(regular_, period);
  }
  if (period.length > 0 && period.length < pause_) {
    add(all_, period);
  }
}

void PwmMeter::add(Tallies& tallies, const Period& period) const {
  const auto length_fs = static_cast<double>(period.length);
  const double doubt = resolution_fs_ / length_fs;
  tallies.frequency.add(kSecond / length_fs, outside_video(period.start),
                        doubt * kSecond / length_fs);
  tallies.duty.add(100 * static_cast<double>(period.high) / length_fs, outside_video(period.start),
                   100 * doubt);
  ++tallies.periods;
}

void PwmMeter::unseen(Femtoseconds from, Femtoseconds to) {
  if (const bool high = bursts_.is_high(); is_running(from)) {
    bursts_.set(from, true, kForever);
    bursts_.set(to, high);
    last_edge_ = to;
  }
  resumed_ = to;
  interrupt();
}

bool PwmMeter::is_running(Femtoseconds now) const {
  return bursts_.is_high() || now - last_edge_ < last_period_;
}

OnTimes PwmMeter::bursts(Femtoseconds end) const {
  OnTimes bursts = bursts_.on_times();
  if (is_running(end)) {
    bursts.back().off = bursts.back().fall_end = kForever;
  }
  return bursts;
}

Femtoseconds PwmMeter::last_switched(Femtoseconds now) const {
  return is_running(now) ? bursts_.on_times().back().on : last_edge_;
}

bool PwmMeter::has_shown_itself(Femtoseconds now) const {
  return regular_.periods >= 4 || is_irregular() || now - last_edge_ > pause_ ||
         !(regular_.frequency.limit().has_limit() || regular_.duty.limit().has_limit());
}

void PwmMeter::report(Report& report, Femtoseconds end, std::string_view unbound) const {
  const bool dark = bursts_.on_times().empty();
  const bool full = stood_high_ || (bursts_.is_high() && end - last_edge_ > pause_);
  const std::string_view reason = !unbound.empty() ? unbound
                                  : dark           ? "bl.pwm stayed low, which is 0 %"
                                  : full           ? "bl.pwm stayed high, which is 100 %"
                                                   : "bl.pwm had too few periods in a row";
  auto [frequency, duty, periods] = is_irregular() ? all_ : regular_;
  const char* hint =
      is_irregular() ? "its periods are irregular: is it decoded from a counter without a register?"
                     : "";
  frequency.report(
      report, {"the PWM runs at " + format_frequency(frequency.first_violation()), hint, "period"},
      reason);
  if (full) {
    duty.add(100, outside_video(last_edge_));
  }
  duty.report(
      report,
      {fmt::format("the PWM is high for {} % of its period", format_number(duty.first_violation())),
       "", "period"},
      reason);
  if (!duty.empty() && duty.violations() == 0 && !linear_duty_.allows(duty.lowest())) {
    report.notes.push_back(
        fmt::format("a PWM duty of {} % is allowed, but brightness follows it only from {}",
                    format_number(duty.lowest()), format_limit(rules::kPwmDuty, linear_duty_)));
  }
}

}  // namespace lvdsim
