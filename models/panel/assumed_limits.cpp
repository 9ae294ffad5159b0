#include "models/panel/assumed_limits.h"

#include <cmath>

namespace lvdsim {
namespace {

Limit own_or_assumed(const Panel& panel, std::string_view key, double centre, double reach,
                     const char* source) {
  Limit limit = panel.limit(key);
  if (!limit.has_limit()) {
    limit.min = centre - reach;
    limit.typ = centre;
    limit.max = centre + reach;
    limit.source = source;
    limit.assumed = "the panel states none";
  }
  return limit;
}

}  // namespace

Limit sample_window_ps(const Panel& panel, double link_clock_hz) {
  // To the kilohertz, so that a clock right on a step is not moved across it by rounding.
  const double kilohertz = std::round(link_clock_hz / 1e3);
  const double reach = kilohertz < 65'000 ? 600 : kilohertz <= 90'000 ? 400 : 240;
  return own_or_assumed(panel, "sample_window_ps", 0, reach, "LG LP097X02");
}

Limit channel_skew_ps(const Panel& panel, double link_clock_hz) {
  const double slot_ps = std::round(1e14 / link_clock_hz / kSlots) / 100;
  return own_or_assumed(panel, "channel_skew_ps", 0, slot_ps, "LG: one slot");
}

Limit clock_duty_percent(const Panel& panel) {
  constexpr double kSlotPercent = 100.0 / kSlots;
  return own_or_assumed(panel, "clock_duty_percent", kClockHighSlots * kSlotPercent,
                        kSlotPercent / 4, "4 of 7 slots, ±¼ slot");
}

}  // namespace lvdsim
