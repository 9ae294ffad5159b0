#include "models/diagnosis/timing_causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "models/base/units.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

/// The values that a designer might have copied from the datasheet or the EDID, per link.
std::vector<double> stated(const Panel& panel, const Limit& limit,
                           const std::function<double(const Mode&)>& of_mode) {
  std::vector<double> values;
  for (const std::optional<double>& value : {limit.min, limit.typ, limit.max}) {
    if (value) {
      values.push_back(*value);
    }
  }
  for (const NamedMode& named : panel_modes(panel)) {
    values.push_back(of_mode(named.mode) / panel.links);
  }
  return values;
}

/// A DE slot that carries something else has no timing to correct.
bool de_is_steady(const Report& report, bool de_in_place) {
  const auto& widths = report.check(rules::kHActive)->range;
  const auto misplaced = [](const LaneMap& lane) {
    return std::any_of(lane.slots.begin(), lane.slots.end(), [](const LaneMap::Slot& slot) {
      return slot.expected == "DE" && slot.wrong;
    });
  };
  return de_in_place && widths && widths->first == widths->second &&
         std::none_of(report.wire_map.begin(), report.wire_map.end(), misplaced);
}

class TimingDoctor {
 public:
  TimingDoctor(Report& report, const Panel& panel)
      : report_(report),
        panel_(panel),
        active_(1.0 * panel.width / panel.links),
        totals_(stated(panel, panel.h_total_clocks(),
                       [](const Mode& mode) { return mode.h_px.total; })) {}

  void diagnose(bool de_in_place) {
    if (failed(rules::kLinkCount)) {
      explain_link_count();
      return;
    }
    explain_clock();
    if (!de_is_steady(report_, de_in_place)) {
      return;
    }
    explain_off_by_one(rules::kHTotal, "a line", "clock", "line");
    explain_off_by_one(rules::kVTotal, "a frame", "line", "frame");
    explain_active(rules::kHActive, "clock", "x", "width");
    explain_active(rules::kVActive, "line", "y", "height");
    if (panel_.links == 2) {
      explain_line_units();
    }
  }

 private:
  bool failed(const Rule& rule) const { return report_.check(rule)->status == Status::fail; }

  /// Whether the frame rate is outside its limit or, without one, far from typical.
  bool rate_is_off() const {
    return failed(rules::kFrameRate) || report_.finding(rules::kFarFromTypical) != nullptr;
  }

  /// The value of a failed rule, if it was the same every time.
  std::optional<double> steady_failure(const Rule& rule) const {
    const auto& range = report_.check(rule)->range;
    return failed(rule) && range && range->first == range->second ? std::optional(range->first)
                                                                  : std::nullopt;
  }

  void explain_link_count() {
    if (const auto links = steady_failure(rules::kLinkCount)) {
      report_.drop_hint(rules::kLinkCount);
      report_.causes.push_back(
          {"wrong-link-count",
           fmt::format("{} sent to a panel with {}", *links == 1 ? "one link is" : "two links are",
                       *links == 1 ? "two" : "one"),
           *links == 1 ? fmt::format("send each pair's first pixel on the odd link and its second "
                                     "on the even, with DE high for {} clocks",
                                     active_)
                       : "send every pixel on the odd link, at the full pixel clock"});
    }
  }

  void explain_off_by_one(const Rule& rule, const char* what, const char* unit,
                          const char* counter) {
    const Check& check = *report_.check(rule);
    if (const auto value = steady_failure(rule); value && check.margin() == -1) {
      report_.drop_hint(rule);
      const bool over = value > check.limit.max && check.limit.max;
      report_.causes.push_back(
          {"total-off-by-one",
           fmt::format("{} is one {} {} its limit", what, unit, over ? "over" : "under"),
           fmt::format("let the {} counter run from 0 to total - 1{}", counter,
                       over ? "; wrapping at == total adds one" : "")});
    }
  }

  void explain_active(const Rule& rule, const char* unit, const char* counter, const char* size) {
    const Check& check = *report_.check(rule);
    if (const auto value = steady_failure(rule); value && check.margin() == -1) {
      report_.drop_hint(rule);
      report_.causes.push_back(
          {"active-off-by-one",
           fmt::format("DE lasts one {} too {}", unit, value > check.limit.max ? "long" : "short"),
           fmt::format("make DE {0} < {1}, with {0} counting from 0", counter, size)});
    }
  }

  void add_units_cause(const std::string& what, bool too_much) {
    report_.causes.push_back(
        {"dual-link-units",
         fmt::format("{} is {} what the panel needs: {}", what, too_much ? "twice" : "half",
                     too_much ? "a value in whole pixels was used per link"
                              : "a per-link value was used as whole pixels"),
         fmt::format("{} it; one link clock carries two pixels, and datasheets count per link "
                     "where EDID and modelines "
                     "count pixels",
                     too_much ? "halve" : "double")});
  }

  void explain_line_units() {
    const auto is_stated = [&](double total) {
      return std::count(totals_.begin(), totals_.end(), total) > 0;
    };
    const auto active = steady_failure(rules::kHActive);
    const auto total = steady_failure(rules::kHTotal);
    for (const double factor : {2.0, 0.5}) {
      // With a total below the width, DE never falls and a whole frame is one pulse.
      if (active == active_ * factor) {
        add_units_cause("the active width", factor > 1);
      } else if (active ? factor < 1 && is_stated(*active / panel_.height / factor)
                        : total && is_stated(*total / factor)) {
        add_units_cause("the line's total", factor > 1);
      } else if (!active && total && is_stated((*total - active_) / factor + active_) &&
                 report_.check(rules::kHTotal)->margin() != -1) {
        add_units_cause("the horizontal blanking", factor > 1);
      }
    }
    // Without an upper limit on the line, a doubled total shows only in the frame rate.
    const auto& range = report_.check(rules::kHTotal)->range;
    if (!active && !total && rate_is_off() && range && is_stated(range->first / 2)) {
      add_units_cause("the line's total", true);
    }
  }

  void explain_clock() {
    const auto hertz = report_.measured.link_clock_hz;
    if (!hertz || !(failed(rules::kClock) || rate_is_off())) {
      return;
    }
    Limit typical = panel_.link_clock_hz();
    typical.min = typical.max = std::nullopt;
    const auto clocks =
        stated(panel_, typical, [](const Mode& mode) { return mode.pixel_clock_hz.to_double(); });
    const auto is_usual = [&](double value) {
      return std::any_of(clocks.begin(), clocks.end(),
                         [&](double usual) { return std::abs(value / usual - 1) < 0.08; });
    };
    for (const double factor : {2.0, 0.5, 7.0, 1 / 7.0, 3.5, 1 / 3.5}) {
      if (is_usual(*hertz) || !is_usual(*hertz / factor)) {
        continue;
      }
      const double ratio = std::max(factor, 1 / factor);
      if (ratio == 2 && panel_.links == 2) {
        add_units_cause("the link clock", factor > 1);
      } else {
        report_.causes.push_back(
            {"clock-ratio",
             fmt::format("the link clock is {} times too {}", format_number(ratio),
                         factor > 1 ? "fast" : "slow"),
             fmt::format("for a link clock of {}, a serializer needs {} on one edge, or {} on both",
                         format_frequency(*hertz / factor), format_frequency(*hertz / factor * 7),
                         format_frequency(*hertz / factor * 3.5))});
      }
    }
  }

  Report& report_;
  const Panel& panel_;
  double active_;
  std::vector<double> totals_;
};

/// Moves each value inside its limits; then, for the frame rate, the clock first and the totals
/// after.
std::optional<Mode> nearest_legal_mode(const Measured& measured, const Panel& panel) {
  const Limit clock = panel.link_clock_hz();
  const Limit h_total = panel.h_total_clocks();
  const Limit v_total = panel.v_total_lines();
  const Limit rate = panel.frame_rate_hz();
  const auto inside = [](double value, const Limit& limit, double floor) {
    return std::min(std::max({value, limit.min.value_or(0), floor}), limit.max.value_or(HUGE_VAL));
  };
  const int active = panel.width / panel.links;
  double hertz = inside(*measured.link_clock_hz, clock, 1);
  double line = inside(std::round(static_cast<double>(*measured.h_total_px) / panel.links), h_total,
                       active + 1);
  double frame = inside(static_cast<double>(*measured.v_total_lines), v_total, panel.height + 1);
  const double wanted = inside(hertz / line / frame, rate, 0);
  const bool slow = wanted > hertz / line / frame;
  const auto towards = [](double value, bool up) {
    return up ? std::ceil(value) : std::floor(value);
  };
  if (!rate.allows(hertz / line / frame)) {
    hertz = inside(towards(wanted * line * frame / 1e3, slow) * 1e3, clock, 1);
  }
  if (!rate.allows(hertz / line / frame)) {
    frame = inside(towards(hertz / wanted / line, !slow), v_total, panel.height + 1);
  }
  if (!rate.allows(hertz / line / frame)) {
    line = inside(towards(hertz / wanted / frame, !slow), h_total, active + 1);
  }
  if (!rate.allows(hertz / line / frame) || line * panel.links > kMaxTotal || frame > kMaxTotal) {
    return std::nullopt;
  }
  return Mode{Ratio::nearest(hertz * panel.links, 1),
              {.active = panel.width, .total = static_cast<int>(line) * panel.links},
              {.active = panel.height, .total = static_cast<int>(frame)}};
}

}  // namespace

void add_timing_causes(Report& report, const Panel& panel, bool de_in_place) {
  TimingDoctor(report, panel).diagnose(de_in_place);
  const Measured& measured = report.measured;
  const bool broke_limit =
      std::any_of(report.checks.begin(), report.checks.end(), [](const Check& check) {
        return check.status == Status::fail && check.rule->id.starts_with("timing.");
      });
  if (broke_limit && measured.link_clock_hz && measured.h_total_px && measured.v_total_lines &&
      de_is_steady(report, de_in_place)) {
    report.nearest_mode = nearest_legal_mode(measured, panel);
  }
}

}  // namespace lvdsim
