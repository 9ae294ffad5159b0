#include "models/diagnosis/slot_evidence.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace lvdsim {
namespace {

bool is_within(int signal, int depth_bits) {
  return signal >= kPixelBits || (depth_mask(depth_bits) >> signal & 1) != 0;
}

}  // namespace

int signal_number(const Signal& signal) {
  if (signal.control != 0) {
    return kPixelBits + std::countr_zero(signal.control);
  }
  return signal.pixel_bit != 0 ? std::countr_zero(signal.pixel_bit) : kNoSignal;
}

std::string signal_label(int signal, int depth_bits) {
  if (signal == kNoSignal || signal >= kPixelBits) {
    return signal_name(
        {.control = static_cast<Controls>(signal < 0 ? 0 : 1 << (signal - kPixelBits))},
        depth_bits);
  }
  const int depth = is_within(signal, depth_bits) ? depth_bits
                    : is_within(signal, 8)        ? 8
                                                  : kColourBits;
  const std::string name = signal_name({.pixel_bit = 1U << signal}, depth);
  return depth == depth_bits ? name : fmt::format("{}/{}", name, depth);
}

std::string carried_label(const Carried& carried, int depth_bits) {
  return fmt::format("{}{}{}", carried.inverted ? "!" : "",
                     signal_label(carried.signal, depth_bits),
                     carried.offset != 0 ? fmt::format("@{:+}", carried.offset) : "");
}

std::vector<Carried> SlotEvidence::choices() const {
  std::vector<Carried> found;
  for (int signal = 0; signal < kSignals; ++signal) {
    // 0, -1, +1, -2, ..., each plain before inverted.
    for (int rank = 0; rank < 128 && (offsets_[0][signal] | offsets_[1][signal]) != 0; ++rank) {
      const Carried carried{signal, (rank / 2 + 1) / 2 * (rank / 2 % 2 == 1 ? -1 : 1),
                            rank % 2 == 1};
      if (allows(carried)) {
        found.push_back(carried);
        break;
      }
    }
  }
  return found;
}

bool WireEvidence::is_thin(int depth_bits) const {
  const Pixel bits = depth_mask(depth_bits) & compared_bits;
  return (bits & ~moving_bits) != 0 ||
         std::any_of(slots.begin(), slots.end(), [&](const auto& entry) {
           int ways = 0;
           for (int signal = 0; signal < kPixelBits; ++signal) {
             ways += (bits >> signal & 1) != 0 ? entry.second.ways(signal) : 0;
           }
           return ways > 1;
         });
}

std::optional<Carried> WireEvidence::certain_in_place_of(int wanted, const Slot& slot,
                                                         int depth_bits) const {
  const auto seen = certain(slot, depth_bits);
  for (int bit = 0; bit < kPixelBits && seen && seen->signal == kDeSignal && wanted < kPixelBits;
       ++bit) {
    if (is_within(bit, depth_bits) && slots.at(slot).allows({bit, 0, seen->inverted})) {
      return std::nullopt;
    }
  }
  return seen;
}

std::optional<Carried> WireEvidence::certain(const Slot& slot, int depth_bits) const {
  std::vector<Carried> choices = slots.at(slot).choices();
  std::erase_if(choices, [&](const Carried& carried) { return !moves(carried.signal); });
  // A picture is widened by repeating its high bits, so low bits may only echo those.
  for (const int depth : {depth_bits, 8}) {
    const auto beyond = [&](const Carried& carried) { return !is_within(carried.signal, depth); };
    if (!std::all_of(choices.begin(), choices.end(), beyond)) {
      std::erase_if(choices, beyond);
      break;
    }
  }
  return choices.size() == 1 ? std::optional(choices.front()) : std::nullopt;
}

}  // namespace lvdsim
