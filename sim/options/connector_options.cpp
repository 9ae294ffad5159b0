#include "sim/options/connector_options.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

/// One voltage, or a range, in units of `unit_v`.
std::optional<std::pair<double, double>> voltages_from(const Options& options,
                                                       std::string_view option, double unit_v) {
  if (!options.has(option)) {
    return std::nullopt;
  }
  const std::string text = options.text(option);
  const auto parse = [&](const std::string& part) {
    const auto quantity = split_quantity(part);
    const std::string unit = quantity ? to_lower(quantity->unit) : "";
    const double volts = unit == "v"    ? quantity->number
                         : unit == "mv" ? quantity->number / 1e3
                                        : -1;
    if (volts < 0 || volts > 100) {
      throw InputError(
          "{}: '{}' is not a voltage such as 350mV or 1.25V, or a range such as 250mV..450mV",
          options.label(option), text);
    }
    return volts / unit_v;
  };
  const std::size_t dots = text.find("..");
  const double first = parse(text.substr(0, dots));
  const double last = dots == std::string::npos ? first : parse(text.substr(dots + 2));
  return std::pair(std::min(first, last), std::max(first, last));
}

Ramp parse_ramp(const std::string& text) {
  const std::vector<std::string> parts = split(text, ',');
  const Ramp ramp{parse_time(parts.front(), "--ramp"), parse_time(parts.back(), "--ramp")};
  if (parts.size() > 2 || ramp.rise < 0 || ramp.fall < 0) {
    throw InputError("--ramp: '{}' must be a rise time, or a rise and a fall such as 2ms,8ms",
                     text);
  }
  return ramp;
}

}  // namespace

ConnectorSettings connector_from(const Options& options, ConnectorSettings source) {
  for (const auto& [name, text] : options.assignments("ramp")) {
    const Sideband supply =
        choose(name, {"vdd", "bl.supply"}, options.label("ramp")) == 0 ? kVdd : kBacklightSupply;
    if (source.kinds[supply] != ConnectorSettings::Kind::logic || source.ramps[supply]) {
      throw InputError("{}: {} is {}", options.label("ramp"), name,
                       source.has(supply) ? "a voltage with a ramp of its own" : "not bound");
    }
    source.ramps[supply] = parse_ramp(text);
  }
  source.driver.swing_mv = voltages_from(options, "swing", 1e-3);
  source.driver.common_mode_v = voltages_from(options, "common-mode", 1);
  if (!source.driver.swing_mv) {
    options.reject({"termination"}, "without --swing");
  } else if (const std::string text = options.text("termination"); !text.empty()) {
    const auto ohms = split_quantity(text);
    const std::string unit = ohms ? to_lower(ohms->unit) : "?";
    if (!(unit.empty() || unit == "ohm" || unit == "ohms" || unit == "Ω") || ohms->number < 1) {
      throw InputError("{}: '{}' is not a resistance such as 100ohm", options.label("termination"),
                       text);
    }
    source.driver.termination_ohm = ohms->number;
  }
  return source;
}

PowerScript power_script_from(const Options& options, const Panel& panel, const Mode& mode) {
  const auto frames = static_cast<double>(options.integer("frames", 1, 1'000'000).value_or(1));
  PowerRequest request{.video = static_cast<Femtoseconds>(
                           std::min((frames + 2) / mode.frame_rate_hz(), 100.0) * kSecond)};
  for (const auto& [name, time] : options.assignments("interval")) {
    const std::string number = name.substr(name[0] == 't' || name[0] == 'T' ? 1 : 0);
    request.intervals[static_cast<int>(parse_integer(
        number, options.label("interval") + ": the number after T", 1, kMaxPowerIntervals))] =
        parse_time(time, options.label("interval"));
  }
  if (options.has("pwm")) {
    const std::vector<std::string> parts = split(options.text("pwm"), '@');
    const auto duty = split_quantity(parts.front());
    request.pwm_hz = parts.size() == 2
                         ? std::optional(parse_hertz(parts.back(), options.label("pwm")))
                         : std::nullopt;
    if (!duty || duty->unit != "%" || duty->number < 0 || duty->number > 100 || parts.size() > 2 ||
        request.pwm_hz.value_or(1) < 1) {
      throw InputError("{}: write a duty, and a rate of 1 Hz or more if you like, as in 50%@1kHz",
                       options.label("pwm"));
    }
    request.pwm_duty_percent = duty->number;
  }
  return script_power_cycle(panel, request);
}

}  // namespace lvdsim
