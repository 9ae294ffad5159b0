#pragma once

#include <array>
#include <cstdint>

namespace lvdsim {

/// Tells vertical from horizontal blanking by DE alone: a gap of a line's time or more ends a
/// frame. The line's time is learnt from the signal. All times are link clocks since lock.
class FrameFinder {
 public:
  enum class Start { first_line, next_line, next_frame };

  Start de_rose(std::int64_t clock);
  void de_fell(std::int64_t clock);

  /// False until DE has risen, so also within a line that was under way at lock.
  bool has_line() const { return lines_ > 0; }
  /// Whether DE, which is low, has been so for long enough by `clock` to end the frame.
  bool is_vertical_blanking(std::int64_t clock) const {
    return period_count_ > 0 && clock - fall_ >= usual_period();
  }
  /// Between the last two rises of DE.
  std::int64_t last_period() const { return last_period_; }
  std::int64_t line_start() const { return rise_; }
  /// Whether the first line after lock followed a vertical blanking. Known from the second line.
  bool began_after_blanking() const { return lines_ >= 2 && first_gap_ >= first_period_; }
  /// Whether the first line after lock was like the second, as far as is known yet.
  bool began_evenly() const { return began_evenly_; }

 private:
  std::int64_t usual_period() const;

  std::int64_t lines_ = 0;
  std::int64_t rise_ = 0;
  std::int64_t fall_ = 0;
  std::int64_t last_period_ = 0;
  std::array<std::int64_t, 3> periods_{};
  std::int64_t period_count_ = 0;

  std::int64_t first_gap_ = 0;
  std::int64_t first_active_ = 0;
  std::int64_t first_period_ = 0;
  bool began_evenly_ = true;
};

}  // namespace lvdsim
