#include "models/api/page/timeline_drawing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "models/api/page/markup.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

constexpr double kLeft = 70;
constexpr double kWidth = 1050;
constexpr int kTop = 62;
constexpr int kSignalRow = 32;
constexpr int kIntervalRow = 20;

/// Where each event is drawn. Steps range from microseconds to seconds, so each takes room by its
/// cube root.
std::map<Femtoseconds, double> place_events(const Timeline& timeline) {
  std::map<Femtoseconds, double> places{{0, 0}, {timeline.end, 0}};
  for (const Timeline::Row& row : timeline.rows) {
    for (const OnTime& on_time : row.on_times) {
      places.insert(
          {{on_time.rise_start, 0}, {on_time.on, 0}, {on_time.off, 0}, {on_time.fall_end, 0}});
    }
  }
  for (const Timeline::Interval& interval : timeline.intervals) {
    places.insert({{interval.from, 0}, {interval.to, 0}});
  }
  places.erase(kForever);
  double total = 0;
  Femtoseconds previous = 0;
  for (auto& [time, place] : places) {
    place = total += std::cbrt(static_cast<double>(time - previous));
    previous = time;
  }
  for (auto& [time, place] : places) {
    place = kLeft + kWidth * place / std::max(total, 1.0);
  }
  places[kForever] = kLeft + kWidth;
  return places;
}

}  // namespace

std::string timeline_drawing(const Report& report) {
  const Timeline& timeline = report.timeline;
  const std::map<Femtoseconds, double> x = place_events(timeline);
  std::map<const Rule*, int> row_of;
  for (const Timeline::Interval& interval : timeline.intervals) {
    row_of.emplace(interval.rule, row_of.size());
  }
  const int signals_end = kTop + kSignalRow * static_cast<int>(timeline.rows.size());
  const int height = signals_end + kIntervalRow * static_cast<int>(row_of.size()) + 16;
  std::string svg = fmt::format(
      R"(<svg class="timeline" viewBox="0 0 {} {}" role="img" aria-label="the power sequence">)",
      kLeft + kWidth + 10, height);

  double labelled = -HUGE_VAL;
  for (const auto& [time, place] : x) {
    if (time != kForever && place - labelled >= 11) {
      svg += fmt::format(
          R"svg(<line class="axis" x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/><text class="time" transform="translate({3:.1f} {4}) rotate(-90)">{5} ms</text>)svg",
          labelled = place, kTop, height, place + 3, kTop - 3,
          format_number(static_cast<double>(time) / kMillisecond, 2));
    }
  }
  int bottom = kTop;
  for (const Timeline::Row& row : timeline.rows) {
    bottom += kSignalRow;
    std::string path = fmt::format("M{} {}", kLeft, bottom);
    for (const OnTime& on_time : row.on_times) {
      path += fmt::format("H{:.1f}L{:.1f} {}H{:.1f}", x.at(on_time.rise_start), x.at(on_time.on),
                          bottom - 20, x.at(on_time.off));
      path += on_time.fall_end != kForever
                  ? fmt::format("L{:.1f} {}", x.at(on_time.fall_end), bottom)
                  : "";
    }
    svg += fmt::format(R"(<text y="{}">{}</text><path d="{}H{}"/>)", bottom - 5, row.signal, path,
                       kLeft + kWidth);
  }
  for (const Timeline::Interval& interval : timeline.intervals) {
    const Rule& rule = *interval.rule;
    const auto [left, right] = std::minmax(x.at(interval.from), x.at(interval.to));
    const int y = signals_end + kIntervalRow * (row_of[&rule] + 1);
    const bool room_right = right < kLeft + kWidth - 210;
    svg += fmt::format(
        R"(<g class="{0}"><title>{1}</title><path d="M{2:.1f} {3}v10m0 -5H{4:.1f}m0 -5v10"/><text class="label" x="{5:.1f}" y="{6}" text-anchor="{7}">T{8} {9} ({10})</text></g>)",
        interval.within_limits ? "pass" : "fail", html_escaped(interval.span), left, y - 5, right,
        room_right ? right + 6 : left - 6, y + 4, room_right ? "start" : "end",
        rule.id.substr(rule.id.find(".t") + 2),
        format_value(
            rule,
            std::round(static_cast<double>(interval.to - interval.from) / kMicrosecond) / 1e3),
        format_limit(rule, report.check(rule)->limit));
  }
  return svg + "</svg>\n";
}

}  // namespace lvdsim
