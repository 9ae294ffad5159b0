#pragma once

#include <span>
#include <vector>

#include "models/tap/tap_picture.h"

namespace lvdsim {

/// A received frame's whole lines as pixels.
using DecodedLines = std::span<const std::vector<Pixel>>;

/// What has become of a picture's colours on their way, whatever the wires.
struct ColourChange {
  /// Each colour that changes takes so many levels that a curve shows as one.
  bool has_many_levels = false;
  /// Each colour's level depends on its own level before, and nothing else.
  bool is_curve_for_each = false;
  /// That curve is the same for all three, and only rises or only falls: dimming, a negative, or
  /// fewer bits.
  bool is_one_smooth_curve = false;
  /// Nothing is left but shades of grey.
  bool became_grey = false;
};

/// `bits` are those that count.
ColourChange find_colour_change(const TapPicture& before, DecodedLines after, Pixel bits);

}  // namespace lvdsim
