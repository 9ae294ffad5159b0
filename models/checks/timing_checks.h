#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "models/panel/panel.h"
#include "models/report/tally.h"

namespace lvdsim {

/// A frame as far as it has come.
struct UnfinishedFrame {
  std::int64_t lines = 0;
  /// Since DE last rose.
  std::int64_t line_clocks = 0;
  Femtoseconds duration = 0;
  bool de_is_high = false;
  /// DE has been low for a line's time, so no more lines belong to this frame.
  bool in_vertical_blanking = false;
};

/// The timing.* rules on the clock, lines and frames. Lengths are link clocks.
class TimingChecks {
 public:
  /// Times are known to `resolution`. A test bench's delays are multiples of `tick`, unless that is
  /// 0.
  TimingChecks(const Panel& panel, Femtoseconds resolution, Femtoseconds tick,
               ViolationListener& listener);

  /// Either end of a measurement may be off by the clock's jitter.
  void allow_for_jitter(double peak_fs) { resolution_fs_ = std::max(resolution_fs_, 2 * peak_fs); }
  /// A window of `clocks` clock periods has ended.
  void add_clocks(std::int64_t clocks, Femtoseconds duration, const Place& place);
  void add_line_active(std::int64_t clocks, const Place& place);
  void add_line_total(std::int64_t clocks, const Place& place);
  /// `last_line_clocks` reaches from the last line's start to the next frame's. Returns the
  /// frame's mean line length.
  double add_frame(std::int64_t lines, std::int64_t last_line_clocks, Femtoseconds duration,
                   const Place& place);

  /// The frame under way will not be seen to end. These count what is already past its limit: its
  /// lines if they are too many; its size; and its length.
  void add_surplus_lines(std::int64_t lines, const Place& place);
  void add_unfinished_size(const UnfinishedFrame& frame, bool saw_its_start, const Place& place);
  void add_unfinished_length(const UnfinishedFrame& frame, const Place& place);
  /// In what way the frame under way is too long, in words; empty if it is not.
  std::string describe_excess(const UnfinishedFrame& frame) const;

  /// The frame under way will not end.
  void abandon_frame() { lines_ = {}; }

  bool has_uneven_lines() const { return uneven_lines_.violations() > 0; }
  bool has_wrong_size() const { return h_active_.violations() + v_active_.violations() > 0; }
  /// `links` is how many were measured. `if_unfinished` is the hint for a line or frame that was
  /// past its limit when the run ended.
  void report(Report& report, int links, const std::string& if_unfinished) const;

 private:
  /// The lines of the frame under way.
  struct Lines {
    std::int64_t count = 0;
    std::int64_t clocks = 0;
    std::int64_t shortest = 0;
    std::int64_t longest = 0;
  };

  /// The least lines that the frame has lasted, blanking included; 0 if no line's length is known.
  double lines_so_far(const UnfinishedFrame& frame) const;
  void report_measured(Measured& measured, int links) const;

  double rounded_share(std::int64_t clocks, Femtoseconds duration) const;

  double resolution_fs_;

  Femtoseconds tick_;
  /// How far rounded delays may have moved the clock, as a share of it; and whether that alone
  /// broke a limit.
  double rounded_share_ = 0;
  bool outside_by_rounding_ = false;
  Tally clock_;
  Tally h_active_;
  Tally h_total_;
  Tally v_active_;
  Tally v_total_;
  Tally frame_rate_;
  Tally uneven_lines_;
  Tally uneven_frames_;
  Lines lines_;
  std::optional<std::int64_t> first_line_clocks_;
  std::optional<std::int64_t> first_frame_clocks_;
  double all_clocks_ = 0;
  double all_clocks_fs_ = 0;
  double all_frames_ = 0;
  double all_frames_fs_ = 0;
};

}  // namespace lvdsim
