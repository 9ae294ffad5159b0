#pragma once

#include <optional>
#include <span>
#include <vector>

#include "models/tap/noise_schedule.h"
#include "models/tap/tap_outcome.h"

namespace lvdsim {

/// Holds each received frame against the video buses inside the design: pixel.mismatch without an
/// expected picture. A bus that was only found fails a run just if a rewiring explains the
/// difference; from then on it is held to like one that the user named.
class TapChecks {
 public:
  /// `data_lanes` are as many as either end has.
  TapChecks(const TapSettings& settings, VideoChecks& video, const CheckSettings& checks,
            int data_lanes);

  /// A bus's changes come in order of time, and before the wires of that time.
  void add_changes(std::size_t bus, std::span<const TapChange> changes) {
    candidates_[bus].reader().add(changes, video_.period_fs());
  }
  void add_frame(ReceivedFrame& frame);
  /// What the source should force on the design now.
  std::optional<Injection> injection() const { return noise_.injection(); }
  /// Keeps the frames that a bus has carried lately, for a diagnosis of captured words.
  void keep_recent_frames();

  /// Call once; see report_tap().
  Reference report(Report& report);

 private:
  DecodedLines decode(const ReceivedFrame& frame);
  /// Returns the first bus that shows the frame, or else their number.
  std::size_t match(const ReceivedFrame& frame, DecodedLines lines);
  void note_match(std::size_t bus, const TapCandidate::Picture& picture);
  bool is_due_for_judging(std::size_t bus, bool matched);
  void look_for_fault(ReceivedFrame& frame, DecodedLines lines, std::size_t first_match);
  void note_doubt(TapOutcome::Doubt doubt, const ReceivedFrame& frame, DecodedLines lines);
  /// Counts a frame that differs from a bus, which is held to from now on.
  void score(std::size_t bus, ReceivedFrame& frame, DecodedLines lines,
             TapCandidate::Picture picture);
  std::vector<Injection> noise_choices() const;
  void steer_noise(bool is_enough);

  TapSettings settings_;
  VideoChecks& video_;
  WordDecoder decoder_;
  std::vector<TapCandidate> candidates_;
  /// By bus, the frames that it did not match.
  std::vector<std::uint64_t> misses_;
  std::vector<std::vector<Pixel>> decoded_;
  std::int64_t right_pixels_ = 0;
  bool to_the_end_;
  NoiseSchedule noise_;
  TapOutcome outcome_;
};

}  // namespace lvdsim
