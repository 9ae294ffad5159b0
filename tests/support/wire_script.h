#pragma once

#include <array>
#include <vector>

#include "models/display/display.h"
#include "models/link/word_codec.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {

/// Words written out line by line, so that a test can send any raster, legal or not.
class WireScript {
 public:
  explicit WireScript(Panel panel);

  /// `active` clocks of DE, then blanking up to `total`.
  WireScript& line(int active = 32, int total = 48);
  WireScript& lines(int count, int active = 32, int total = 48);
  WireScript& blank(int clocks) { return line(0, clocks); }
  /// A frame in the small panel's typical timing.
  WireScript& frame() { return lines(12).blank(4 * 48); }
  /// Enough blanking for a receiver to lock and to trust the frame that follows.
  WireScript& lead_in() { return blank(4 * 48); }

  std::vector<Word>& words(int link = kOdd) { return words_[link]; }
  /// The next active line is the first of source frame `frame`.
  void start_source_frame(std::int64_t frame);

  WordBatch batch() const;
  std::vector<Edge> edges() const;
  /// Checks the script, and one more line that closes its last frame.
  Report check(std::int64_t frames = 2);
  Report check(const std::vector<Edge>& edges, std::int64_t frames = 2) const;
  /// Checks the script to its end, as a dump is.
  Report check_to_the_end() const;

  static constexpr std::int64_t kSlotFs = 2'000'000;
  static constexpr std::int64_t kPeriodFs = kSlots * kSlotFs;

 private:
  Panel panel_;
  WordEncoder encoder_;
  std::shared_ptr<const Stimulus> noise_;
  std::array<std::vector<Word>, kMaxLinks> words_;
  std::int64_t frame_ = 0;
  int y_ = 0;
};

/// The ids of a report's findings of one severity.
Names rules_of(const Report& report, Severity severity = Severity::error);

}  // namespace lvdsim::test
