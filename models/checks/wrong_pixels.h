#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "models/panel/panel.h"
#include "models/report/tally.h"
#include "models/video/pixel_match.h"

namespace lvdsim {

/// Dither and rounding move a colour by no more steps than this.
inline constexpr int kDitherSteps = 3;

/// Counts the pixels that differ from their reference, for the rule pixel.mismatch.
class WrongPixels {
 public:
  WrongPixels(const Panel& panel, const PixelMatch& match, ViolationListener& listener)
      : panel_(&panel), match_(match), listener_(&listener) {}

  /// `start` is where the line's first pixel arrived, and `last_time` when its last did.
  void add_line(std::span<const Pixel> received, std::span<const Pixel> expected,
                const Place& start, Femtoseconds last_time);

  /// Pixels that are known to be right.
  void add_right(std::int64_t pixels) { compared_ += pixels; }

  const PixelMatch& match() const { return match_; }
  std::int64_t compared() const { return compared_; }
  std::int64_t count() const { return count_; }
  const Place& first_place() const { return first_place_; }
  /// How far off the worst pixel is, in steps at the panel's depth.
  int largest_steps() const { return largest_steps_; }

  /// The check, once a pixel has been compared. `reference` names what it was compared with.
  Check check(const std::string& reference) const;
  /// Only if a pixel is wrong. `whose` goes before the expected value: "the tap's ".
  Finding finding(std::string_view whose = "") const;

 private:
  const Panel* panel_;
  PixelMatch match_;
  ViolationListener* listener_;
  std::int64_t compared_ = 0;
  std::int64_t count_ = 0;
  int largest_steps_ = 0;
  Place first_place_;
  Pixel first_expected_ = 0;
  Pixel first_received_ = 0;
};

}  // namespace lvdsim
