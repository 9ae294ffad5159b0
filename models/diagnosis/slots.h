#pragma once

#include <compare>
#include <utility>
#include <vector>

#include "models/diagnosis/bit_row.h"
#include "models/link/mapping.h"

namespace lvdsim {

/// One slot of one lane of one link.
struct Slot {
  int link = 0;
  int lane = 0;
  int slot = 0;

  int wire() const { return wire_of(link, lane); }
  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 in a defaulted <=> for a pointer
  friend auto operator<=>(const Slot&, const Slot&) = default;
};

/// Where a mapping has a control on the odd link.
inline Slot rightful_slot(const Mapping& mapping, Controls control) {
  const int position = __builtin_ctzll(mapping.bits_carrying({.control = control}));
  return {kOdd, position % kLanesPerLink, position / kLanesPerLink};
}

/// Every slot of an interface, by link, then lane.
inline std::vector<Slot> slots_of(int links, int data_lanes) {
  std::vector<Slot> slots;
  slots.reserve(links * data_lanes * kSlots);
  for (int index = 0; index < links * data_lanes * kSlots; ++index) {
    slots.push_back({index / kSlots / data_lanes, index / kSlots % data_lanes, index % kSlots});
  }
  return slots;
}

/// The bits of a Word that are slots of data lanes.
inline Word slot_bits(int data_lanes) {
  Word slots = 0;
  for (int lane = 0; lane < data_lanes; ++lane) {
    slots |= lane_word(lane, 0x7F);
  }
  return slots;
}

/// What each slot carried, clock by clock.
class SlotHistory {
 public:
  /// `rows` are by link, and then by the bit of a Word.
  SlotHistory(std::vector<std::vector<BitRow>> rows, int data_lanes, double first_clock)
      : rows_(std::move(rows)), data_lanes_(data_lanes), first_clock_(first_clock) {}

  /// About how many clocks of the run came before it.
  double first_clock() const { return first_clock_; }
  int links() const { return static_cast<int>(rows_.size()); }
  int data_lanes() const { return data_lanes_; }
  std::vector<Slot> slots() const { return slots_of(links(), data_lanes_); }
  std::int64_t size() const { return rows_[kOdd].front().size(); }
  const BitRow& operator[](const Slot& slot) const {
    return rows_[slot.link][slot.slot * kLanesPerLink + slot.lane];
  }

 private:
  std::vector<std::vector<BitRow>> rows_;
  int data_lanes_;
  double first_clock_;
};

}  // namespace lvdsim
