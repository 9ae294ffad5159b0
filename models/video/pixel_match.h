#pragma once

#include <algorithm>
#include <cstdlib>
#include <span>

#include "models/video/pixel.h"

namespace lvdsim {

/// When a received pixel counts as the expected one.
class PixelMatch {
 public:
  /// Of the `compared_bits`, those that exist at `depth_bits` count. Each colour may be `tolerance`
  /// steps off at that depth.
  PixelMatch(int depth_bits, Pixel compared_bits, int tolerance)
      : depth_bits_(depth_bits),
        bits_(depth_mask(depth_bits) & compared_bits),
        tolerance_(tolerance) {}

  Pixel bits() const { return bits_; }
  /// How far apart two pixels are, in the colour that differs most.
  int steps(Pixel a, Pixel b) const {
    int most = 0;
    for (const Colour colour : {Colour::red, Colour::green, Colour::blue}) {
      const auto level = [&](Pixel pixel) {
        return static_cast<int>(colour_of(pixel & bits_, colour, depth_bits_));
      };
      most = std::max(most, std::abs(level(a) - level(b)));
    }
    return most;
  }
  bool differs(Pixel a, Pixel b) const {
    return ((a ^ b) & bits_) != 0 && (tolerance_ == 0 || steps(a, b) > tolerance_);
  }
  /// `expected` may be the longer.
  bool matches(std::span<const Pixel> received, std::span<const Pixel> expected) const;

 private:
  int depth_bits_;
  Pixel bits_;
  int tolerance_;
};

}  // namespace lvdsim
