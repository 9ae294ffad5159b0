#include "models/connector/power_sequence.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "models/base/units.h"
#include "models/report/connector_rules.h"
#include "models/report/tally.h"

namespace lvdsim {
namespace {

constexpr std::size_t kMostShown = 100;

/// One occurrence of an interval.
struct Gap {
  Femtoseconds from = 0;
  Femtoseconds to = 0;
  /// One of its events did not come, so it can break a limit but not meet one.
  bool open = false;
};

struct Span {
  const char* first_event;
  const char* second_event;
  /// Why it cannot be measured at all; empty if it can.
  std::string obstacle{};
  std::vector<Gap> gaps{};
};

std::span<const OnTime> overlapping(const OnTimes& all, Femtoseconds from, Femtoseconds to) {
  const auto first = std::partition_point(
      all.begin(), all.end(), [&](const OnTime& each) { return each.fall_end <= from; });
  return {first, std::partition_point(first, all.end(),
                                      [&](const OnTime& each) { return each.rise_start < to; })};
}

/// `inner` should go on after `outer`, and off before it.
void measure_nesting(const OnTimes& outer, const OnTimes& inner, Femtoseconds end, Span& on,
                     Span& off) {
  for (const OnTime& around : outer) {
    const auto within = overlapping(inner, around.rise_start, around.fall_end);
    if (within.empty()) {
      on.gaps.push_back({around.on, std::max(around.on, std::min(around.off, end)), true});
      continue;
    }
    on.gaps.push_back({around.on, within.front().on});
    if (const Femtoseconds last = within.back().off; last != kForever || around.off != kForever) {
      off.gaps.push_back({std::min(last, end), std::min(around.off, end),
                          last == kForever || around.off == kForever});
    }
  }
  for (const OnTime& alone : inner) {
    if (overlapping(outer, alone.rise_start, alone.fall_end).empty()) {
      const auto later = overlapping(outer, alone.fall_end, kForever);
      on.gaps.push_back({later.empty() ? end : later.front().on, alone.on, later.empty()});
    }
  }
}

/// A PWM that pauses at 0 % while the backlight is enabled has not stopped.
OnTimes bridged(const OnTimes& pwm, const OnTimes& enabled) {
  OnTimes joined;
  for (const OnTime& burst : pwm) {
    const auto during = joined.empty() ? std::span<const OnTime>()
                                       : overlapping(enabled, joined.back().off - 1, burst.on + 1);
    if (during.size() == 1 && during[0].on <= joined.back().off && during[0].off >= burst.on) {
      joined.back().off = joined.back().fall_end = burst.off;
    } else {
      joined.push_back(burst);
    }
  }
  return joined;
}

class PowerSequenceCheck {
 public:
  PowerSequenceCheck(const Panel& panel, const ConnectorSettings& settings, PowerHistory history)
      : panel_(panel), settings_(settings), history_(std::move(history)) {
    history_.sideband[kBacklightPwm] = bridged(sideband(kBacklightPwm), sideband(kBacklightEnable));
    const Sideband light = backlight_signal(settings);
    measure_ramps(kVdd, spans_.at("supply-rise"), spans_.at("supply-fall"));
    Span no_limit{"", ""};
    measure_ramps(kBacklightSupply, spans_.at("led-supply-rise"), no_limit);
    for (std::size_t i = 1; i < sideband(kVdd).size(); ++i) {
      spans_.at("off-time")
          .gaps.push_back({sideband(kVdd)[i - 1].fall_end, sideband(kVdd)[i].rise_start});
    }
    spans_.at("off-time").obstacle = why_unbound(settings, kVdd);
    nest(sideband(kVdd), history_.data, {kVdd}, "supply-to-data", "data-off-to-supply-off");
    nest(history_.video, sideband(light), {light}, "data-to-backlight",
         "backlight-off-to-data-off");
    nest(sideband(kBacklightSupply), sideband(kBacklightPwm), {kBacklightSupply, kBacklightPwm},
         "led-supply-to-pwm", "pwm-off-to-led-supply-off");
    // A PWM that stays at 0 % shows no start to measure from.
    nest(sideband(kBacklightPwm),
         sideband(kBacklightPwm).empty() ? OnTimes() : sideband(kBacklightEnable),
         {kBacklightPwm, kBacklightEnable}, "pwm-to-enable", "enable-off-to-pwm-off");
  }

  void report(Report& report) const {
    for (const auto& [number, interval] : panel_.power) {
      report_interval(report, rules::power_interval(number), interval);
    }
    if (!panel_.power.empty() || settings_.has(kVdd)) {
      report_signals_while_off(report);
    }
    if (!settings_.has_power()) {
      return;
    }
    const auto add_row = [&](std::string_view name, const OnTimes& on_times) {
      report.timeline.rows.push_back(
          {std::string(name),
           {on_times.begin(),
            on_times.begin() + std::min(std::ssize(on_times), std::ptrdiff_t{kMostShown})}});
    };
    for (const Sideband signal :
         {kVdd, kLanesDriven, kBacklightSupply, kBacklightPwm, kBacklightEnable}) {
      if (signal == kLanesDriven) {
        add_row("data", history_.data);
      } else if (settings_.has(signal)) {
        add_row(kSidebandNames[signal], sideband(signal));
      }
    }
    report.timeline.end = history_.end;
  }

 private:
  const OnTimes& sideband(Sideband signal) const { return history_.sideband[signal]; }

  void measure_ramps(Sideband supply, Span& rise, Span& fall) const {
    const bool volts = settings_.kinds[supply] == ConnectorSettings::Kind::volts;
    rise.obstacle = why_unbound(settings_, supply);
    if (rise.obstacle.empty() && !volts && !settings_.ramps[supply]) {
      rise.obstacle = fmt::format("{} is a logic enable; --ramp states its rise and fall",
                                  kSidebandNames[supply]);
    }
    fall.obstacle = rise.obstacle;
    for (const OnTime& on_time : sideband(supply)) {
      // A voltage that is there from the start was never seen to rise.
      if (!volts || on_time.on > 0) {
        rise.gaps.push_back({on_time.rise_start, on_time.on});
      }
      if (on_time.off != kForever) {
        const bool open = on_time.fall_end == kForever;
        fall.gaps.push_back({on_time.off, open ? history_.end : on_time.fall_end, open});
      }
    }
  }

  void nest(const OnTimes& outer, const OnTimes& inner, std::initializer_list<Sideband> needed,
            const char* on, const char* off) {
    for (const Sideband signal : needed) {
      if (!settings_.has(signal)) {
        spans_.at(on).obstacle = spans_.at(off).obstacle = why_unbound(settings_, signal);
      }
    }
    measure_nesting(outer, inner, history_.end, spans_.at(on), spans_.at(off));
  }

  bool was_seen(Femtoseconds time) const {
    return overlapping(history_.unseen, time - history_.resolution, time + history_.resolution)
        .empty();
  }

  static std::string describe(const Span& span, const Gap& gap) {
    const std::string time = format_time(std::abs(gap.to - gap.from));
    return fmt::format("{} {}{} {} {}", span.second_event, gap.open ? "at least " : "", time,
                       gap.to < gap.from ? "before" : "after", span.first_event);
  }

  void report_interval(Report& report, const Rule& rule, const PowerInterval& interval) const {
    const Span& span = spans_.at(interval.span);
    const auto to_ms = [](Femtoseconds time) { return static_cast<double>(time) / kMillisecond; };
    Tally tally(rule, interval.ms, no_listener());
    std::string seen;
    std::size_t shown = 0;
    for (const Gap& gap : span.obstacle.empty() ? std::span(span.gaps) : std::span<const Gap>()) {
      const double ms = to_ms(gap.to - gap.from);
      const double doubt = to_ms(history_.resolution);
      const bool broken = ms < -doubt || ms - doubt > interval.ms.max.value_or(HUGE_VAL);
      if ((gap.open && !broken) || !was_seen(gap.from) || !was_seen(gap.to)) {
        continue;
      }
      const std::int64_t before = tally.violations();
      tally.add(ms, outside_video(gap.to), doubt);
      seen = before == 0 ? describe(span, gap) : seen;
      if (shown++ < kMostShown) {
        report.timeline.intervals.push_back(
            {&rule, interval.span, gap.from, gap.to, tally.violations() == before});
      }
    }
    tally.report(report, {seen, "", "occasion"},
                 !span.obstacle.empty() ? span.obstacle : "it was not seen to occur");
  }

  void report_signals_while_off(Report& report) const {
    Check& check = report.checks.emplace_back(Check{
        .rule = &rules::kSignalWhileOff,
        .limit = none_allowed(panel_.inputs_low_while_off ? panel_.datasheet : "usual for panels"),
        .reason = why_unbound(settings_, kVdd)});
    check.limit.assumed = panel_.inputs_low_while_off ? "" : "the panel does not state it";
    OnTimes off_times;
    Femtoseconds from = 0;
    for (const OnTime& powered : sideband(kVdd)) {
      off_times.push_back({from, from, powered.rise_start, powered.rise_start});
      from = powered.fall_end;
    }
    off_times.push_back({from, from, history_.end, history_.end});
    std::erase_if(off_times, [&](const OnTime& off) {
      return off.off - off.on <= history_.resolution || !was_seen(off.on / 2 + off.off / 2);
    });
    if (check.reason.empty() && off_times.empty()) {
      check.reason = "VDD was never off";
    }
    if (!check.reason.empty()) {
      return;
    }
    std::int64_t count = 0;
    Femtoseconds first = kForever;
    std::vector<std::string> names;
    for (const auto& [name, driven] :
         {std::pair{"the lanes",
                    sideband(kLanesDriven).empty() ? &history_.data : &sideband(kLanesDriven)},
          {"bl.enable", &sideband(kBacklightEnable)},
          {"bl.pwm", &sideband(kBacklightPwm)}}) {
      const std::int64_t before = count;
      for (const OnTime& off : off_times) {
        const auto during =
            overlapping(*driven, off.on + history_.resolution, off.off - history_.resolution);
        count += during.empty() ? 0 : 1;
        first = during.empty() ? first : std::min(first, std::max(off.on, during.front().on));
      }
      if (count > before) {
        names.emplace_back(name);
      }
    }
    check.measured = static_cast<double>(count);
    check.status = count == 0 ? Status::pass : Status::fail;
    if (count > 0) {
      report.findings.push_back(
          {.rule = check.rule,
           .message = "VDD is off while the design drives " + join(names),
           .hint = "hold every input low, and switch LVDS buffers off, until VDD is on",
           .count = count,
           .extent = format_count(count, "occasion"),
           .first = outside_video(first)});
    }
  }

  const Panel& panel_;
  const ConnectorSettings& settings_;
  PowerHistory history_;
  /// By power_spans().
  std::map<std::string, Span> spans_{
      {"supply-rise", {"it passes 10 %", "VDD reaches 90 %"}},
      {"supply-to-data", {"VDD is on", "the data starts"}},
      {"data-to-backlight", {"the data is valid", "the backlight goes on"}},
      {"backlight-off-to-data-off", {"the backlight goes off", "the data stops"}},
      {"data-off-to-supply-off", {"the data stops", "VDD goes off"}},
      {"supply-fall", {"it passes 90 %", "VDD falls to 10 %"}},
      {"off-time", {"it went off", "VDD rises again"}},
      {"led-supply-to-pwm", {"the backlight's supply is on", "the PWM starts"}},
      {"pwm-to-enable", {"the PWM starts", "the backlight is enabled"}},
      {"enable-off-to-pwm-off", {"the backlight is disabled", "the PWM stops"}},
      {"pwm-off-to-led-supply-off", {"the PWM stops", "the backlight's supply goes off"}},
      {"led-supply-rise", {"it passes 10 %", "the backlight's supply reaches 90 %"}}};
};

}  // namespace

Sideband backlight_signal(const ConnectorSettings& settings) {
  return settings.has(kBacklightEnable)   ? kBacklightEnable
         : settings.has(kBacklightPwm)    ? kBacklightPwm
         : settings.has(kBacklightSupply) ? kBacklightSupply
                                          : kBacklightEnable;
}

std::string why_unbound(const ConnectorSettings& settings, Sideband signal) {
  return settings.has(signal)   ? ""
         : settings.has_power() ? fmt::format("{} is not bound", kSidebandNames[signal])
                                : "no power or backlight signal is bound";
}

void check_power_sequence(Report& report, const Panel& panel, const ConnectorSettings& settings,
                          PowerHistory history) {
  PowerSequenceCheck(panel, settings, std::move(history)).report(report);
}

}  // namespace lvdsim
