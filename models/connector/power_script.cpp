#include "models/connector/power_script.h"

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

using Lengths = std::map<std::string, Femtoseconds>;

constexpr int kPwmPeriodsLit = 8;
constexpr double kMostPwmPeriods = 2e6;

/// The typical value, or else one a little way inside the limits.
double comfortable(const Limit& limit) {
  const double least = limit.min.value_or(0);
  return limit.typ.value_or(limit.max ? least + (*limit.max - least) / 10 : 1.05 * least);
}

Lengths span_lengths(const Panel& panel, const PowerRequest& request) {
  if (panel.power.empty()) {
    throw InputError("{} states no power sequence", panel.name);
  }
  Lengths lengths;
  for (const auto& [number, interval] : panel.power) {
    lengths[interval.span] = std::llround(std::min(comfortable(interval.ms), 1e5) * kMillisecond);
  }
  for (const auto& [number, length] : request.intervals) {
    if (!panel.power.contains(number)) {
      throw InputError("{} has no T{}; `lvdsim panels show` lists its intervals", panel.name,
                       number);
    }
    const std::string& span = panel.power.at(number).span;
    const bool ramp = span.ends_with("rise") || span.ends_with("fall") || span == "off-time";
    if ((ramp && length < 0) || std::abs(length) > 100 * kSecond) {
      throw InputError("T{} cannot last {}", number, format_time(length));
    }
    lengths[span] = length;
  }
  return lengths;
}

/// It rises at `from`, and its last pulse lasts until `to`.
void add_pwm(std::vector<SidebandChange>& changes, Femtoseconds from, Femtoseconds to, double hertz,
             double duty_percent) {
  const double periods = static_cast<double>(to - from) / kSecond * hertz;
  if (periods > kMostPwmPeriods) {
    throw InputError("a PWM of {} is too fast to script", format_frequency(hertz));
  }
  const auto at = [&](double period) { return from + std::llround(period / hertz * kSecond); };
  changes.push_back({from, kBacklightPwm, duty_percent > 0 ? 1.0 : 0.0});
  for (int period = 1; period < periods && duty_percent > 0 && duty_percent < 100; ++period) {
    changes.push_back({at(period - 1 + duty_percent / 100), kBacklightPwm, 0});
    changes.push_back({at(period), kBacklightPwm, 1});
  }
}

}  // namespace

PowerScript script_power_cycle(const Panel& panel, const PowerRequest& request) {
  Lengths span = span_lengths(panel, request);
  const Limit rates = panel.limit("pwm_hz");
  const double hertz = std::max(
      1.0, request.pwm_hz.value_or(!rates.typ && rates.allows(1000) ? 1000 : comfortable(rates)));
  PowerScript script;
  for (const Sideband signal : {kVdd, kBacklightEnable, kBacklightPwm, kBacklightSupply}) {
    script.connector.kinds[signal] = ConnectorSettings::Kind::logic;
  }
  script.connector.ramps[kVdd] = {span["supply-rise"], span["supply-fall"]};
  script.connector.ramps[kBacklightSupply] = {span["led-supply-rise"], 0};

  // From VDD's enable.
  const Femtoseconds data_on = span["supply-rise"] + span["supply-to-data"];
  const Femtoseconds light_on = data_on + span["data-to-backlight"];
  const Femtoseconds pwm_on = light_on - span["pwm-to-enable"];
  const Femtoseconds led_on = pwm_on - span["led-supply-to-pwm"] - span["led-supply-rise"];
  const Femtoseconds light_off =
      std::max({light_on, pwm_on, data_on + request.video}) +
      std::llround(kPwmPeriodsLit / hertz * kSecond) -
      std::min({Femtoseconds{0}, span["backlight-off-to-data-off"], span["enable-off-to-pwm-off"]});
  const Femtoseconds pwm_off = light_off + span["enable-off-to-pwm-off"];
  const Femtoseconds data_off = light_off + span["backlight-off-to-data-off"];
  const Femtoseconds vdd_off = data_off + span["data-off-to-supply-off"];
  const Femtoseconds led_off = pwm_off + span["pwm-off-to-led-supply-off"];
  const Femtoseconds cycle = vdd_off + span["supply-fall"] + span["off-time"];

  const Femtoseconds first =
      kMillisecond - std::min({Femtoseconds{0}, data_on, light_on, pwm_on, led_on});
  script.end = first + cycle + light_off;
  const auto add = [&](Sideband signal, Femtoseconds on, Femtoseconds off) {
    if (off <= on || off >= cycle + on) {
      throw InputError("with these intervals, {} does not go on, off and on again",
                       signal == kLanesDriven ? "the data" : kSidebandNames[signal]);
    }
    if (signal == kLanesDriven) {
      script.data = {{first + on, first + on, first + off, first + off},
                     {first + cycle + on, first + cycle + on, script.end, script.end}};
    } else if (signal == kBacklightPwm) {
      add_pwm(script.changes, first + on, first + off, hertz,
              request.pwm_duty_percent.value_or(50));
      script.changes.push_back({first + off, signal, 0});
      add_pwm(script.changes, first + cycle + on, script.end, hertz,
              request.pwm_duty_percent.value_or(50));
    } else {
      script.changes.insert(
          script.changes.end(),
          {{first + on, signal, 1}, {first + off, signal, 0}, {first + cycle + on, signal, 1}});
    }
  };
  add(kVdd, 0, vdd_off);
  add(kLanesDriven, data_on, data_off);
  add(kBacklightSupply, led_on, led_off);
  add(kBacklightPwm, pwm_on, pwm_off);
  add(kBacklightEnable, light_on, light_off);
  std::stable_sort(
      script.changes.begin(), script.changes.end(),
      [](const SidebandChange& a, const SidebandChange& b) { return a.time < b.time; });
  return script;
}

}  // namespace lvdsim
