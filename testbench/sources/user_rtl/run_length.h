#pragma once

#include <optional>

#include "testbench/sources/source.h"

namespace lvdsim {

/// How long a user's design runs.
struct RunLength {
  /// Whether any power or backlight signal is bound.
  bool has_power = false;
  /// When the last of the inputs that --set drives changes.
  Femtoseconds last_change = 0;
  std::optional<Femtoseconds> duration{};
  /// The run ends when nothing new has happened for this long.
  Femtoseconds timeout = 0;
  /// Whether it goes on after its frames, until the power sequence is at rest.
  bool follows_power = false;
  /// Estimated end of a power-sequence run, for the progress bar.
  Femtoseconds likely_end = 0;
};

/// Fills in follows_power and likely_end, and the timeout if it is 0. `fed` is the mode of a core's
/// video.
RunLength complete_run_length(RunLength length, const Panel& panel, const std::optional<Mode>& fed,
                              bool frames_given);

/// Decides during one run whether it goes on.
class RunLimit {
 public:
  RunLimit(const RunLength& length, const RunContext& run) : length_(length), run_(run) {}

  bool may_continue(Femtoseconds now);
  /// Says if the power sequence was not followed to its end.
  void add_own_checks(Report& report, Femtoseconds end) const;

 private:
  bool is_at_rest(Femtoseconds now) const;

  RunLength length_;
  RunContext run_;
  std::int64_t progress_ = 0;
  Femtoseconds progress_time_ = 0;
  /// How things stood at the last timed change.
  bool was_all_on_ = false;
  std::int64_t frames_before_ = 0;
};

}  // namespace lvdsim
