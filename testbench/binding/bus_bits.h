#pragma once

#include "models/tap/tap_bus.h"
#include "testbench/binding/binding.h"

namespace lvdsim {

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

}  // namespace lvdsim
