#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"
#include "models/video/stimulus.h"

namespace lvdsim {

/// Faults of wiring that a picture would not show.
struct BlindSpots {
  /// Bits of a Pixel that never change.
  Pixel still = 0;
  /// Groups of bits that are always equal, or always opposite.
  std::vector<Pixel> alike;
  /// Those differ between two links.
  bool on_one_link = false;
  /// No pixel differs from the one before it.
  bool flat_lines = true;
  /// On two links: each even pixel equals the odd one.
  bool equal_pairs = true;

  /// The bits that cannot be told from any other or from a constant.
  Pixel hidden() const;
  /// A sentence for the report; empty if there is no blind spot.
  std::string describe(const Panel& panel) const;
};

/// Looks at the `bits` of the first frame, only as far as it must.
BlindSpots find_blind_spots(const Stimulus& stimulus, int width, int height, int links, Pixel bits);

}  // namespace lvdsim
