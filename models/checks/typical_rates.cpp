#include "models/checks/typical_rates.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "models/base/units.h"
#include "models/panel/panel_modes.h"
#include "models/report/tally.h"

namespace lvdsim {
namespace {

/// 40 Hz for 60 is a usual way to save power. Half or twice the rate is a mistake.
constexpr double kLowestShare = 0.6;
constexpr double kHighestShare = 1.6;

/// What is near the typical value, on the sides that have no limit.
Limit near_typical(std::optional<double> typical, const std::vector<double>& modes, bool has_min,
                   bool has_max) {
  Limit near = none_allowed();
  near.max.reset();
  near.typ = typical || modes.empty() ? typical : modes.front();
  if (!near.typ) {
    return near;
  }
  double low = *near.typ * kLowestShare;
  double high = *near.typ * kHighestShare;
  for (const double mode : modes) {
    low = std::min(low, 0.9 * mode);
    high = std::max(high, 1.1 * mode);
  }
  near.min = has_min ? std::nullopt : std::optional(low);
  near.max = has_max ? std::nullopt : std::optional(high);
  return near;
}

/// The measured clock, line and frame beside the typical ones.
std::string beside_typical(const Measured& measured, const Panel& panel, const Mode& typical) {
  return fmt::format(
      "the link clock is {}, a line {} pixels and a frame {} lines; typical are {}, {} and {}",
      format_frequency(measured.link_clock_hz.value_or(0)), measured.h_total_px.value_or(0),
      measured.v_total_lines.value_or(0),
      format_frequency(typical.pixel_clock_hz.to_double() / panel.links), typical.h_px.total,
      typical.v_lines.total);
}

}  // namespace

void check_typical_rates(Report& report, const Panel& panel) {
  const std::vector<NamedMode> modes = panel_modes(panel);
  std::vector<double> clocks;
  std::vector<double> rates;
  for (const NamedMode& named : modes) {
    clocks.push_back(named.mode.pixel_clock_hz.to_double() / panel.links);
    rates.push_back(named.mode.frame_rate_hz());
  }
  const Limit clock = panel.link_clock_hz();
  const Limit rate = panel.frame_rate_hz();
  // Limits on the clock, the line and the frame together are a limit on the frame rate.
  const bool rate_has_min =
      rate.min || (clock.min && panel.h_total_clocks().max && panel.v_total_lines().max);
  const bool rate_has_max =
      rate.max || (clock.max && panel.h_total_clocks().min && panel.v_total_lines().min);
  const auto failed = [&](const Rule& rule) { return report.check(rule)->status == Status::fail; };
  const bool rates_failed = failed(rules::kClock) || failed(rules::kFrameRate);
  const bool frames_failed = rates_failed || failed(rules::kHActive) || failed(rules::kVActive) ||
                             failed(rules::kHTotal) || failed(rules::kVTotal);

  const struct {
    const char* name;
    Limit near;
    std::optional<double> hertz;
  } quantities[] = {
      {"link clock", near_typical(clock.typ, clocks, clock.min.has_value(), clock.max.has_value()),
       rates_failed ? std::nullopt : report.measured.link_clock_hz},
      {"frame rate", near_typical(rate.typ, rates, rate_has_min, rate_has_max),
       frames_failed ? std::nullopt : report.measured.frame_rate_hz}};
  std::optional<Check> check;
  for (const auto& [name, near, hertz] : quantities) {
    if (!near.has_limit() || !hertz) {
      continue;
    }
    check = {&rules::kFarFromTypical, near.allows(*hertz) ? Status::pass : Status::warn, hertz,
             near};
    if (check->status == Status::warn) {
      report.findings.push_back(
          {.rule = check->rule,
           .message = fmt::format("the {} is {}, {} times the typical {}; {} states no {} for it",
                                  name, format_frequency(*hertz),
                                  format_number(*hertz / *near.typ, 2), format_frequency(*near.typ),
                                  panel.name, *hertz < *near.typ ? "minimum" : "maximum"),
           .hint = modes.empty() || !report.measured.v_total_lines
                       ? ""
                       : beside_typical(report.measured, panel, modes.front().mode)});
      break;
    }
  }
  if (check) {
    report.checks.push_back(*check);
  }
}

}  // namespace lvdsim
