#pragma once

#include <lvdsim/monitor.h>

#include "models/base/error.h"
#include "models/link/sideband.h"
#include "models/link/wires.h"

namespace lvdsim {

/// Runs `work`, and gives its errors the type that users can catch.
template <typename Work>
auto for_users(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw UsageError(error.what());
  }
}

static_assert(static_cast<int>(TimedSignal::Id::ddc_scl) == kScl &&
              static_cast<int>(TimedSignal::Id::ddc_clash) == kSdaClash);

inline TimedSignal timed_signal(const SidebandChange& change) {
  return {change.time, static_cast<TimedSignal::Id>(change.signal), change.value};
}

inline constexpr Levels kDataLanes = (1U << kMaxDataLanes) - 1;

inline Levels levels_of(const Pins& pins) {
  return (pins.odd_data & kDataLanes) | (pins.odd_clk ? wire_bit(kOdd, kClockLane) : 0) |
         (pins.even_data & kDataLanes) << kLanesPerLink |
         (pins.even_clk ? wire_bit(kEven, kClockLane) : 0);
}

inline Pins pins_of(Levels levels) {
  return {(levels & wire_bit(kOdd, kClockLane)) != 0,
          static_cast<std::uint8_t>(levels & kDataLanes),
          (levels & wire_bit(kEven, kClockLane)) != 0,
          static_cast<std::uint8_t>(levels >> kLanesPerLink & kDataLanes)};
}

}  // namespace lvdsim
