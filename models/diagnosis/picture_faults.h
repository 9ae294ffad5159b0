#pragma once

#include <optional>
#include <string>

#include "models/report/report.h"
#include "models/video/picture.h"
#include "models/video/pixel_match.h"

namespace lvdsim {

/// How far a picture lies from its place; right and down are positive.
struct Shift {
  int right_px = 0;
  int down_lines = 0;
  /// What leaves on one side comes back on the other.
  bool wraps = false;

  /// "3 pixels to the right and 1 line down".
  std::string describe() const;
};

/// Compares two pictures of one size as wholes.
class PictureDifference {
 public:
  PictureDifference(const Picture& expected, const Picture& received, const PixelMatch& match);

  bool is_empty() const { return wrong_ == 0; }
  /// The smallest rectangle around the wrong pixels; the ends lie just outside it.
  int first_column() const { return first_column_; }
  int end_column() const { return end_column_; }
  int first_line() const { return wrong_lines_.front(); }
  int end_line() const { return wrong_lines_.back() + 1; }
  bool received_is_flat() const;

  std::optional<Shift> find_shift() const;
  // Each is empty unless it accounts for nearly all the wrong pixels.
  std::optional<Cause> find_mirror() const;
  std::optional<Cause> find_repeated_lines() const;
  std::optional<Cause> find_stale_ends() const;

 private:
  /// The pixels that are still wrong under a shift, if it cures nearly all where it applies.
  std::optional<std::int64_t> errors_under(const Shift& shift) const;
  std::vector<Shift> shifts_that_fit_at(int y) const;
  bool wraps(const Shift& shift) const;
  bool same_lines(std::span<const Pixel> a, std::span<const Pixel> b) const {
    return match_.matches(a, b);
  }

  const Picture& expected_;
  const Picture& received_;
  PixelMatch match_;
  std::int64_t wrong_ = 0;
  std::vector<int> wrong_lines_;
  int first_column_;
  int end_column_ = 0;
};

}  // namespace lvdsim
