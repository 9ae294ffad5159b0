#pragma once

#include <array>
#include <vector>

#include "testbench/binding/binding.h"
#include "testbench/binding/port_names.h"

namespace lvdsim {

/// Signals inside a design whose names make them the colours of a pixel, or of two.
struct ColourSignals {
  using Pixel = std::array<PortBits, 3>;

  /// Red, green and blue of each.
  std::vector<Pixel> pixels;
  /// The name's other words, such as "lcd" and "i", by which its DE is known.
  NameWords mark{};
  bool colours_are_named = true;
  bool order_is_named = true;
};

/// `signals` are named by their paths. Sets of two pixels come first.
std::vector<ColourSignals> find_colour_signals(const Ports& signals);

inline std::string_view scope_of(const Port& signal) {
  return std::string_view(signal.name).substr(0, signal.scope_length);
}
inline std::string_view own_name_of(const Port& signal) {
  return std::string_view(signal.name).substr(signal.scope_length);
}

}  // namespace lvdsim
