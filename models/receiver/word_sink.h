#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "models/link/wires.h"

namespace lvdsim {

/// Edge times are rounded to a femtosecond, and the PLL's estimate with them. An edge this near to
/// its ideal place counts as in place.
inline constexpr double kRoundingFs = 8;

/// The same where times are known only to `resolution`: the edge's own error, and the PLL's.
constexpr double rounding_fs(Femtoseconds resolution) {
  return std::max(kRoundingFs, 1.5 * static_cast<double>(resolution));
}

/// An edge that was not in its ideal place.
struct TimingError {
  enum class Kind : std::uint8_t {
    data_edge,   ///< against the nearest slot boundary
    clock_rise,  ///< against where the PLL expected it
    clock_fall,  ///< against four slots after the rise
    link_skew,   ///< the even clock's rise against the odd clock's
  };

  Femtoseconds time = 0;
  /// Negative when early.
  double late_fs = 0;
  double slot_fs = 0;
  int wire = 0;
  Kind kind = Kind::data_edge;
};

/// Words of consecutive clock periods. The even link's are empty while it has no clock.
struct ReceivedWords {
  std::array<std::span<const Word>, kMaxLinks> words;
  /// Each word's time, or empty when `slots` and `first` give them as in a WordBatch.
  std::span<const Femtoseconds> times;
  TimeGrid slots;
  std::int64_t first = 0;
  double period_fs = 0;

  std::size_t size() const { return words[kOdd].size(); }
  int links() const { return words[kEven].empty() ? 1 : 2; }
  /// When the odd clock rose within a word.
  Femtoseconds time(std::size_t word) const {
    return times.empty()
               ? slots.at((first + static_cast<std::int64_t>(word)) * kSlots + kClockRiseSlot)
               : times[word];
  }
};

/// Takes what a receiver recovers from the wires.
class WordSink {
 public:
  virtual ~WordSink() = default;
  /// In order of time, and before the words that they fall within.
  virtual void timing_errors(std::span<const TimingError> timing_errors) = 0;
  virtual void words(const ReceivedWords& words) = 0;
  /// The odd link's clock stopped or jumped. Words resume once the PLL has locked again.
  virtual void lock_lost(Femtoseconds time) = 0;
};

}  // namespace lvdsim
