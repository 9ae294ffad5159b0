#pragma once

#include <cstdint>

#include "models/display/display.h"
#include "testbench/binding/binding.h"

namespace lvdsim {

/// One clock of parallel video: the first pixel, the second if there are two, then the controls.
using BusWord = std::uint64_t;
inline constexpr int kSecondPixelShift = 3 * kColourBits;
inline constexpr int kControlsShift = 2 * kSecondPixelShift;

/// Calls `visit(port bit, word bit)` for each bit of a BusWord that has a port. A colour port's
/// highest bit is the colour's highest. If `repeat`, a narrow port also fills the bits below it.
template <typename Visit>
void for_each_bus_bit(const Binding& binding, bool repeat, Visit visit) {
  for (const auto& [name, flag] : {std::pair{"rgb.de", 0}, {"rgb.hs", 1}, {"rgb.vs", 2}}) {
    for (const PortBit& bit : binding[name]) {
      visit(bit, kControlsShift + flag);
    }
  }
  for (int pixel = 0; pixel < binding.pixels_per_clock(); ++pixel) {
    for (const auto& [name, colour] :
         {std::pair{"rgb.r", Colour::red}, {"rgb.g", Colour::green}, {"rgb.b", Colour::blue}}) {
      const PortBits& bits = binding[std::string(name) + (pixel == 0 ? "" : "_even")];
      const int width = static_cast<int>(bits.size());
      for (int below_top = (repeat ? kColourBits : std::min(width, kColourBits)) - 1;
           below_top >= 0; --below_top) {
        visit(bits[width - 1 - below_top % width],
              pixel * kSecondPixelShift + shift_of(colour) + kColourBits - 1 - below_top);
      }
    }
  }
}

/// Leaves the colour bits that a parallel bus lacks out of the comparison, with a note.
inline void compare_bound_bits(Criteria& criteria, const Binding& binding,
                               std::vector<std::string>& notes) {
  if (!binding.has_rgb()) {
    return;
  }
  BusWord bits = 0;
  for_each_bus_bit(binding, false,
                   [&](const PortBit& /*port*/, int bit) { bits |= BusWord{1} << bit; });
  criteria.checks.compared_bits = bits & kWhite;
  if (criteria.checks.expected && (depth_mask(criteria.panel.mapping.depth_bits()) & ~bits) != 0) {
    notes.emplace_back("colour bits that the design has no port for are not compared");
  }
}

/// The commonest mapping for so many lanes or colour bits. With four or five lanes, the wires do
/// not say which is meant.
inline Mapping likely_mapping(const Binding& binding) {
  const int lanes = binding.has_lanes() ? binding.data_lanes()
                                        : static_cast<int>(binding["rgb.g"].size() + 1) / 2;
  return Mapping(lanes <= 3 ? "jeida-18" : lanes == 4 ? "vesa-24" : "vesa-30");
}

}  // namespace lvdsim
