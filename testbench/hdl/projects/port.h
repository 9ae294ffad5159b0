#pragma once

#include <string>
#include <vector>

namespace lvdsim {

/// A port of a design's top module.
struct Port {
  enum class Direction { input, output, inout };

  std::string name;
  Direction direction = Direction::input;
  int width = 1;
  int lowest_index = 0;
  /// Declared like [0:2], so that the lowest index is the most significant bit.
  bool ascending = false;
  /// In a waveform: how much of the name is its scope's, and the net behind each bit, which aliases
  /// share.
  std::size_t scope_length = 0;
  std::vector<std::size_t> nets{};
  bool real = false;

  /// The bit of the port's value that has an index, and the other way round.
  int bit_of(int index) const {
    return ascending ? width - 1 - (index - lowest_index) : index - lowest_index;
  }
  int index_of(int bit) const { return lowest_index + (ascending ? width - 1 - bit : bit); }
};

using Ports = std::vector<Port>;

}  // namespace lvdsim
