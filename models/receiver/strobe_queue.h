#pragma once

#include <algorithm>
#include <deque>
#include <utility>

#include "models/receiver/word_sink.h"

namespace lvdsim {

/// Something on the wires that levels cannot carry, kept until the words tell where the strobes
/// were.
template <typename Value>
class StrobeQueue {
 public:
  void push(Femtoseconds time, const Value& value) { changes_.emplace_back(time, value); }
  bool has_changes() const { return !changes_.empty(); }
  /// At the last strobe.
  const Value& value() const { return value_; }

  /// Calls `visit(slot, value)` for each strobe of a word. Words must come in order.
  template <typename Visit>
  void strobe(const ReceivedWords& words, std::size_t word, Visit visit) {
    period_ = static_cast<Femtoseconds>(words.period_fs);
    const Femtoseconds rise = words.time(word);
    for (int slot = 0; slot < kSlots; ++slot) {
      advance_to(rise + period_ / (2 * kSlots) * (2 * (slot - kClockRiseSlot) + 1));
      visit(slot, value_);
    }
  }

  /// Without a lock, no words come to use the changes up.
  void forget_long_before(Femtoseconds time) {
    advance_to(time - std::clamp(period_, kMicrosecond / 8, kMillisecond) * 8);
  }

 private:
  void advance_to(Femtoseconds time) {
    for (; !changes_.empty() && changes_.front().first <= time; changes_.pop_front()) {
      value_ = changes_.front().second;
    }
  }

  Value value_{};
  Femtoseconds period_ = 0;
  std::deque<std::pair<Femtoseconds, Value>> changes_;
};

}  // namespace lvdsim
