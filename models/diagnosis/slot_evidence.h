#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "models/diagnosis/picture_planes.h"
#include "models/diagnosis/slots.h"
#include "models/link/mapping.h"

namespace lvdsim {

/// Signals by number: the bits of a Pixel, then these.
inline constexpr int kDeSignal = kPixelBits;
inline constexpr int kHsSignal = kPixelBits + 1;
inline constexpr int kVsSignal = kPixelBits + 2;
inline constexpr int kSignals = kPixelBits + 3;
/// What an unused slot carries.
inline constexpr int kNoSignal = -1;

int signal_number(const Signal& signal);
/// "R5" or "DE". A bit below the panel's depth is numbered for a deeper colour: "R1/8".
std::string signal_label(int signal, int depth_bits);

/// Signals are looked for up to this many clocks early or late.
inline constexpr int kReachClocks = 8;

/// One thing that a slot may carry.
struct Carried {
  int signal = kNoSignal;
  /// In pixels; -1 is the pixel before the slot's own.
  int offset = 0;
  bool inverted = false;

  friend bool operator==(const Carried&, const Carried&) = default;
};

/// "!R5@-1".
std::string carried_label(const Carried& carried, int depth_bits);

/// All that a slot's bits are consistent with.
class SlotEvidence {
 public:
  void allow(const Carried& carried) {
    offsets_[carried.inverted][carried.signal] |= offset_bit(carried.offset);
  }
  void allow_any_offset(int signal, bool inverted) {
    offsets_[inverted][signal] = ~std::uint64_t{0};
  }
  bool allows(const Carried& carried) const {
    return (offsets_[carried.inverted][carried.signal] & offset_bit(carried.offset)) != 0;
  }
  /// Each signal that fits, with the polarity and offset that are nearest to plain.
  std::vector<Carried> choices() const;
  /// In how many polarities and offsets a signal fits.
  int ways(int signal) const {
    return std::popcount(offsets_[0][signal]) + std::popcount(offsets_[1][signal]);
  }

  /// Its level, if that never changes while pixels are sent and it is not DE, HS or VS.
  std::optional<bool> level;
  /// Whether it changes at all, in the blanking too.
  bool toggles = true;

 private:
  static std::uint64_t offset_bit(int offset) {
    return offset < -32 || offset >= 32 ? 0 : std::uint64_t{1} << (offset + 32);
  }

  std::array<std::array<std::uint64_t, kSignals>, 2> offsets_{};
};

struct WireEvidence {
  int links = 1;
  int data_lanes = 3;
  std::map<Slot, SlotEvidence> slots;
  /// The bits of a Pixel that change within the expected picture.
  Pixel moving_bits = 0;
  /// The bits of a Pixel that the source can set.
  Pixel compared_bits = kWhite;

  bool moves(int signal) const { return signal >= kPixelBits || (moving_bits >> signal & 1) != 0; }
  /// Whether the picture leaves it open what some slot carries: it holds a bit still, has two bits
  /// alike, or repeats within the offsets that are tried.
  bool is_thin(int depth_bits) const;
  /// The one thing that a slot carries, if the evidence leaves no choice.
  std::optional<Carried> certain(const Slot& slot, int depth_bits) const;
  /// The same for a slot that should carry `wanted`. In a colour's place, DE cannot be told from a
  /// colour bit that is always on.
  std::optional<Carried> certain_in_place_of(int wanted, const Slot& slot, int depth_bits) const;
};

}  // namespace lvdsim
