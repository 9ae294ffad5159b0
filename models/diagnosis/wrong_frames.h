#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "models/checks/frame_recorder.h"
#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// A received frame beside what it should have shown.
struct ComparedFrame {
  const ReceivedFrame& received;
  const Stimulus& expected;
  std::int64_t source_frame = 0;

  /// False if its lines differ in width, or none is whole.
  bool is_regular() const { return received.whole_lines() > 0; }
  int width() const { return static_cast<int>(received.lines.front().clocks) * received.links(); }
  /// Down to the last whole line.
  int height() const { return received.first_line + received.whole_lines(); }

  /// Of the given size. Lines that were not kept, as they were right or never came, are the
  /// expected ones.
  Picture received_picture(const Mapping& mapping, int width, int height) const;
  /// What the slots carry on the lines from `first_line` to before `end_line`. Empty if too few
  /// words were kept. `sent` is the timing, if lvdsim chose it.
  std::optional<WireEvidence> evidence(const Panel& panel, int data_lanes, Pixel compared_bits,
                                       const std::optional<Mode>& sent, int first_line = 0,
                                       int end_line = kMaxPictureSide) const;
};

/// Which frames had a wrong pixel, and the first two of them.
class WrongFrames {
 public:
  struct Kept {
    ReceivedFrame received;
    std::shared_ptr<const Stimulus> expected;

    ComparedFrame compared() const { return {received, *expected, received.source_frame}; }
  };

  /// A frame that is kept loses its content.
  void add(ReceivedFrame& frame, bool is_wrong, std::shared_ptr<const Stimulus> expected);

  const std::vector<Kept>& kept() const { return kept_; }
  std::int64_t count() const { return count_; }
  /// Numbers of frames.
  std::int64_t first_checked() const { return first_checked_.value_or(0); }
  std::int64_t last_wrong() const { return last_wrong_; }
  /// How many whole frames were right after the last wrong one.
  std::int64_t right_since() const { return right_since_; }

 private:
  std::vector<Kept> kept_;
  std::int64_t count_ = 0;
  std::optional<std::int64_t> first_checked_;
  std::int64_t last_wrong_ = 0;
  std::int64_t right_since_ = 0;
};

}  // namespace lvdsim
