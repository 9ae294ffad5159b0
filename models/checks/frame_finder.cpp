#include "models/checks/frame_finder.h"

#include <algorithm>

namespace lvdsim {

FrameFinder::Start FrameFinder::de_rose(std::int64_t clock) {
  last_period_ = clock - rise_;
  rise_ = clock;
  if (++lines_ == 1) {
    first_gap_ = clock - fall_;
    return Start::first_line;
  }
  if (is_vertical_blanking(clock)) {
    return Start::next_frame;
  }
  if (lines_ == 2) {
    first_period_ = last_period_;
  }
  periods_[period_count_++ % periods_.size()] = last_period_;
  return Start::next_line;
}

void FrameFinder::de_fell(std::int64_t clock) {
  fall_ = clock;
  if (lines_ == 1) {
    first_active_ = clock - rise_;
  } else if (lines_ == 2) {
    began_evenly_ = clock - rise_ == first_active_;
  }
}

/// The median of the last three lines, so that one odd line does not move the threshold.
std::int64_t FrameFinder::usual_period() const {
  const auto [a, b, c] = periods_;
  if (period_count_ < 3) {
    return periods_[period_count_ - 1];
  }
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

}  // namespace lvdsim
