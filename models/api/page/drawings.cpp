#include "models/api/page/drawings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lvdsim {

std::string limit_drawing(const Check& check) {
  if (!check.margin()) {
    return "";
  }
  constexpr double kWidth = 200;
  const Limit& limit = check.limit;
  const auto [lowest, highest] = check.range.value_or(std::pair(*check.measured, *check.measured));
  const double low = std::min({lowest, limit.min.value_or(lowest), limit.max.value_or(lowest)});
  const double high = std::max({highest, limit.min.value_or(highest), limit.max.value_or(highest)});
  // An eighth of the width on each side shows which ends are open.
  const auto x = [&](double value) {
    return high > low ? kWidth * (1 + 6 * (value - low) / (high - low)) / 8 : kWidth / 2;
  };
  const double left = limit.min ? x(*limit.min) : 0;
  const double right = limit.max ? x(*limit.max) : kWidth;
  std::string svg = fmt::format(
      R"(<svg class="{}" width="{}" height="18" role="img" aria-label="limit and measured value">)"
      R"(<line class="axis" x2="{}" y1="9" y2="9"/><rect class="window" x="{:.1f}" y="3" width="{:.1f}" height="12"/>)",
      status_name(check.status), kWidth, kWidth, left, right - left);
  for (const std::optional<double>& edge : {limit.min, limit.max}) {
    svg += edge ? fmt::format(R"(<line class="edge" x1="{0:.1f}" x2="{0:.1f}" y2="18"/>)", x(*edge))
                : "";
  }
  // A value just outside a wide window must still be seen outside it.
  const auto shown = [&](double value) {
    return value < limit.min                 ? std::min(x(value), left - 7)
           : limit.max && value > *limit.max ? std::max(x(value), right + 7)
                                             : x(value);
  };
  return svg +
         fmt::format(
             R"(<rect class="marker" x="{:.1f}" y="5" width="{:.1f}" height="8" rx="4"/></svg>)",
             shown(lowest) - 4, shown(highest) - shown(lowest) + 8);
}

std::string histogram_drawing(const LaneEdges& lane, const Limit& window_ps) {
  constexpr double kBar = 5;
  constexpr double kWidth = kBar * LaneEdges::kBins;
  constexpr double kHeight = 70;
  const auto x = [&](double ps) { return kWidth * std::clamp(ps / lane.slot_ps + 0.5, 0.0, 1.0); };
  const double left = x(window_ps.min.value_or(-HUGE_VAL));
  const double right = x(window_ps.max.value_or(HUGE_VAL));
  std::string svg = fmt::format(
      R"(<svg width="{0}" height="{1}" role="img" aria-label="histogram of edges"><rect class="window" x="{2:.1f}" width="{3:.1f}" height="{4}"/>)"
      R"(<line class="axis" x2="{0}" y1="{4}" y2="{4}"/>)",
      kWidth, kHeight + 16, left, right - left, kHeight);
  const double most =
      static_cast<double>(*std::max_element(lane.histogram.begin(), lane.histogram.end()));
  for (int bin = 0; bin < LaneEdges::kBins; ++bin) {
    if (lane.histogram[bin] > 0) {
      const double height =
          kHeight * (1 + std::log(static_cast<double>(lane.histogram[bin]))) / (1 + std::log(most));
      const bool outside = (bin + 1) * kBar <= left || bin * kBar >= right;
      svg += fmt::format(
          R"(<rect class="bar{}" x="{}" y="{:.1f}" width="{}" height="{:.1f}"><title>{} edges</title></rect>)",
          outside ? " fail" : "", bin * kBar, kHeight - height, kBar - 1, height,
          lane.histogram[bin]);
    }
  }
  for (const auto& [anchor, side] : {std::pair{"start", -1}, {"middle", 0}, {"end", 1}}) {
    svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="{}">{:.0f} ps</text>)",
                       kWidth * (side + 1) / 2, kHeight + 13, anchor, side * lane.slot_ps / 2);
  }
  return svg + "</svg>";
}

std::string wires_drawing(const WireSnapshot& snapshot) {
  constexpr double kLeft = 70;
  constexpr double kWidth = 1050;
  constexpr int kRow = 30;
  const int height = kRow * static_cast<int>(snapshot.lanes.size()) + 20;
  const auto x = [&](double time) {
    const double part = (time - static_cast<double>(snapshot.from)) /
                        static_cast<double>(snapshot.to - snapshot.from);
    return kLeft + kWidth * std::clamp(part, 0.0, 1.0);
  };
  std::string svg =
      fmt::format(R"(<svg class="wires" viewBox="0 0 {} {}" role="img" aria-label="the wires">)",
                  kLeft + kWidth, height);

  // Slots are counted from each rise of the first lane, which is the odd clock.
  const double slot_fs = snapshot.period_fs / kSlots;
  const std::vector<Edge>& clock = snapshot.lanes.front().edges;
  for (std::size_t i = 1; i < clock.size(); ++i) {
    const double start = static_cast<double>(clock[i].time) - kClockRiseSlot * slot_fs;
    if (clock[i].levels == 0) {
      continue;
    }
    if (const double into = static_cast<double>(snapshot.focus) - start;
        into >= 0 && into < snapshot.period_fs) {
      svg += fmt::format(R"(<rect class="{}" x="{:.1f}" width="{:.1f}" height="{}"/>)",
                         snapshot.at_violation ? "focus" : "calm", x(start),
                         x(start + snapshot.period_fs) - x(start), height);
    }
    svg +=
        fmt::format(R"(<line class="axis" x1="{0:.1f}" x2="{0:.1f}" y2="{1}"/>)", x(start), height);
    for (int slot = 0; slot < kSlots; ++slot) {
      if (const double middle = x(start + (slot + 0.5) * slot_fs);
          middle > kLeft && middle < kLeft + kWidth) {
        svg +=
            fmt::format(R"(<text class="faint" x="{:.1f}" y="12" text-anchor="middle">{}</text>)",
                        middle, slot);
      }
    }
  }
  int bottom = 10;
  for (const WireSnapshot::Lane& lane : snapshot.lanes) {
    bottom += kRow;
    std::string path;
    for (const Edge& edge : lane.edges) {
      path +=
          fmt::format("{}{:.1f}{}{}", path.empty() ? 'M' : 'H', x(static_cast<double>(edge.time)),
                      path.empty() ? ' ' : 'V', bottom - (edge.levels != 0 ? 18 : 0));
    }
    svg += fmt::format(R"(<text y="{}">{}</text><path d="{}H{}"/>)", bottom - 4, lane.name, path,
                       kLeft + kWidth);
  }
  return svg + "</svg>\n";
}

}  // namespace lvdsim
