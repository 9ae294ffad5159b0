#pragma once

#include <optional>

#include "testbench/sources/source.h"

namespace lvdsim {

/// How long a user's design runs.
struct RunLength {
  bool has_power = false;
  /// Of the inputs that --set drives.
  Femtoseconds last_change = 0;
  std::optional<Femtoseconds> duration{};
  /// The run ends when nothing new has happened for this long.
  Femtoseconds timeout = 0;
  /// Whether it goes on after its frames, until the power sequence is at rest.
  bool follows_power = false;
  /// Then, a guess at its end.
  Femtoseconds likely_end = 0;
};

/// Decides during one run whether it goes on.
class RunLimit {
 public:
  RunLimit(const RunLength& length, const RunContext& run) : length_(length), run_(run) {}

  bool may_continue(Femtoseconds now);
  /// Says if the power sequence was not followed to its end.
  void annotate(Report& report, Femtoseconds end) const;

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
