#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "models/panel/panel.h"
#include "models/report/tally.h"
#include "models/video/stimulus.h"

namespace lvdsim {

/// Compares every received pixel with the stimulus: the rule pixel.mismatch.
class Scoreboard {
 public:
  /// Without a stimulus the check is reported as not run.
  Scoreboard(const Panel& panel, std::shared_ptr<const Stimulus> expected, Pixel compared_bits,
             ViolationListener& listener);

  /// The first frame checked may be any of the source's first few, since a link has latency and
  /// start-up loses frames; `likely` is the best guess. Later frames must follow in order.
  void begin_frame(std::int64_t likely);
  /// The start of a line, as far as it came and fits the panel. `start` is where its first pixel
  /// arrived, and `last_time` when its last did.
  void add_line(std::span<const Pixel> pixels, const Place& start, Femtoseconds last_time);
  /// Frames may have been lost, so the next one is looked for afresh.
  void lose_sequence() { in_sequence_ = false; }

  bool has_mismatch() const { return wrong_ > 0; }
  std::int64_t source_frame() const { return source_frame_; }
  void report(Report& report) const;

 private:
  bool matches(std::int64_t frame, int y, std::span<const Pixel> pixels);
  void find_frame(std::span<const Pixel> first_line);

  const Panel* panel_;
  std::shared_ptr<const Stimulus> expected_;
  ViolationListener* listener_;
  Pixel mask_;
  std::vector<Pixel> row_;
  std::int64_t source_frame_ = 0;
  bool in_sequence_ = false;

  std::int64_t compared_ = 0;
  std::int64_t wrong_ = 0;
  Place first_place_;
  Pixel first_expected_ = 0;
  Pixel first_received_ = 0;
};

}  // namespace lvdsim
