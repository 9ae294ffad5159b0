#include "models/connector/connector_checks.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/panel/panel_edid.h"
#include "models/report/connector_rules.h"

namespace lvdsim {
namespace {

using Kind = ConnectorSettings::Kind;

constexpr std::array kPowerSignals{kVdd, kBacklightEnable, kBacklightPwm, kBacklightSupply};
/// The lanes are all low for a few slots in each word, even while they run.
constexpr Femtoseconds kLanesBridged = 10 * kMicrosecond;

}  // namespace

ConnectorChecks::ConnectorChecks(VideoChecks& video, const CheckSettings& settings)
    : panel_(video.panel()),
      settings_(settings.connector),
      resolution_(settings.resolution),
      pwm_(panel_, resolution_, video),
      ddc_(settings_.has(kScl) ? panel_edid(panel_) : "", resolution_, video),
      levels_(panel_, settings_.driver, video) {
  if (settings_.has_power()) {
    video.add_observer(link_);
  }
  video.add_observer(levels_);
}

void ConnectorChecks::change(const SidebandChange& change) {
  const bool high = change.value != 0;
  if (settings_.kinds[change.signal] == Kind::volts) {
    volts_[change.signal].add(change.time, change.value);
  } else if (change.signal == kScl) {
    ddc_.set_scl(change.time, high);
  } else if (change.signal == kSda) {
    ddc_.set_sda(change.time, high);
  } else if (change.signal == kSdaClash) {
    ddc_.add_fault(change.time,
                   "the design drives SDA high while the panel pulls it low; it must only pull SDA "
                   "low or release it");
  } else if (change.signal == kBacklightPwm) {
    pwm_.set(change.time, high);
  } else if (change.signal == kLanesDriven) {
    logic_[kLanesDriven].set(change.time, high, kLanesBridged);
  } else if (high != logic_[change.signal].is_high()) {
    logic_[change.signal].set(change.time, high);
    pwm_.interrupt();
    last_switched_ = change.time;
  }
}

void ConnectorChecks::unseen(Femtoseconds from, Femtoseconds to) {
  if (settings_.has_power()) {
    unseen_.push_back({from, from, to, to});
  }
  pwm_.unseen(from, to);
  ddc_.interrupt();
}

bool ConnectorChecks::is_all_on(Femtoseconds now) const {
  return link_.is_running() && (!settings_.has(kBacklightPwm) || pwm_.has_shown_itself(now)) &&
         std::all_of(kPowerSignals.begin(), kPowerSignals.end(),
                     [&](Sideband signal) { return !settings_.has(signal) || is_on(signal, now); });
}

bool ConnectorChecks::is_all_off(Femtoseconds now) const {
  return !link_.is_running() && std::none_of(kPowerSignals.begin(), kPowerSignals.end(),
                                             [&](Sideband signal) { return is_on(signal, now); });
}

std::vector<std::string> ConnectorChecks::signals_that_are(bool on, Femtoseconds now) const {
  std::vector<std::string> names;
  if (link_.is_running() == on) {
    names.emplace_back("the link's clock");
  }
  for (const Sideband signal : kPowerSignals) {
    if (settings_.has(signal) && is_on(signal, now) == on) {
      names.emplace_back(kSidebandNames[signal]);
    }
  }
  return names;
}

Femtoseconds ConnectorChecks::last_switched(Femtoseconds now) const {
  return std::max({last_switched_, link_.last_switched(), pwm_.last_switched(now)});
}

PowerHistory ConnectorChecks::sideband_history(Femtoseconds end) const {
  PowerHistory history{.unseen = unseen_, .end = end};
  // The link's start and stop are known to a word or two; a microsecond also covers a reset.
  history.resolution =
      kMicrosecond + 2 * std::min(link_.longest_period(), 10 * kMicrosecond) + resolution_;
  for (unsigned signal = 0; signal < kSidebandSignals; ++signal) {
    history.sideband[signal] =
        settings_.kinds[signal] == Kind::volts
            ? volts_[signal].on_times(end)
            : with_ramp(logic_[signal].on_times(), settings_.ramps[signal].value_or(Ramp()));
    // A register's value before its reset is no power-up.
    if (signal != kLanesDriven) {
      std::erase_if(history.sideband[signal],
                    [](const OnTime& each) { return each.off < kMicrosecond; });
    }
    history.resolution += volts_[signal].resolution();
  }
  history.sideband[kBacklightPwm] = pwm_.bursts(end);
  return history;
}

OnTimes ConnectorChecks::powered_down(Femtoseconds end) const {
  PowerHistory history = sideband_history(end);
  return link_.complete(history, settings_);
}

void ConnectorChecks::report_supplies(Report& report, const PowerHistory& history) const {
  Tally range(rules::kVddRange, panel_.limit("vdd_v"), no_listener());
  Tally absolute(rules::kVddAbsolute, panel_.limit("vdd_absolute_v"), no_listener());
  Tally ripple(rules::kVddRipple, panel_.limit("vdd_ripple_mv"), no_listener());
  Tally backlight(rules::kBacklightSupplyRange, panel_.limit("supply_v"), no_listener());
  volts_[kVdd].check_all(absolute);
  for (const OnTime& on_time : history.sideband[kVdd]) {
    volts_[kVdd].check_while_on(on_time, range, &ripple);
  }
  for (const OnTime& on_time : history.sideband[kBacklightSupply]) {
    volts_[kBacklightSupply].check_while_on(on_time, backlight, nullptr);
  }
  const auto add = [&](const Tally& tally, Sideband supply, const char* what, const char* noun) {
    const Kind kind = settings_.kinds[supply];
    if (!tally.empty() || tally.limit().has_limit()) {
      tally.report(
          report,
          {fmt::format("{} {}", what,
                       format_value(tally.rule(), tally.limit().margin(tally.lowest()) <
                                                          tally.limit().margin(tally.highest())
                                                      ? tally.lowest()
                                                      : tally.highest())),
           "", noun},
          kind == Kind::volts ? fmt::format("{} never settled", kSidebandNames[supply])
          : kind == Kind::logic
              ? fmt::format("{} is a logic enable, not a voltage", kSidebandNames[supply])
              : why_unbound(settings_, supply));
    }
  };
  add(range, kVdd, "VDD reaches", "value");
  add(absolute, kVdd, "VDD reaches", "value");
  add(ripple, kVdd, "VDD swings by", "power-up");
  add(backlight, kBacklightSupply, "the backlight's supply reaches", "value");
}

void ConnectorChecks::report(Report& report, Femtoseconds end) const {
  PowerHistory history = sideband_history(end);
  link_.complete(history, settings_);
  report_supplies(report, history);
  if (settings_.has(kBacklightPwm) || panel_.limits.contains("pwm_hz") ||
      panel_.limits.contains("pwm_duty_percent")) {
    pwm_.report(report, end, why_unbound(settings_, kBacklightPwm));
  }
  for (const Sideband signal : kPowerSignals) {
    if (settings_.has(signal) && history.sideband[signal].empty()) {
      report.add_caveat("panel never lit",
                        fmt::format("{} never went on in this time, so the panel stayed dark",
                                    kSidebandNames[signal]));
    }
  }
  check_power_sequence(report, panel_, settings_, std::move(history));
  levels_.report(report);
  if (settings_.has(kScl) || !panel_.edid.empty()) {
    ddc_.report(report, settings_.has(kScl), end);
  }
}

}  // namespace lvdsim
