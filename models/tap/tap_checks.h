#pragma once

#include <optional>
#include <span>
#include <vector>

#include "models/diagnosis/diagnosis.h"
#include "models/tap/tap_candidate.h"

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
  const std::optional<Injection>& injection() const { return injection_; }
  /// Keeps the frames that the buses have carried lately, for a diagnosis of captured words.
  void keep_recent_frames();

  /// Replaces the report's pixel.mismatch, which has not been run. Call once.
  Reference report(Report& report);

 private:
  struct Record {
    bool matched_all = true;
    bool was_lit = false;
    int times_judged = 0;
    /// The matched frame with the fewest blind spots.
    TapCandidate::Picture busiest{};
    int blind_bits = kPixelBits + 1;
  };
  /// The first difference that is no fault.
  struct Doubt {
    std::size_t bus = 0;
    std::int64_t frame = 0;
    std::optional<WrongPixels> pixels{};
    TapCandidate::Judgement judgement{};
    bool picture_is_plain = false;
  };

  DecodedLines decode(const ReceivedFrame& frame);
  void note_match(std::size_t bus, const TapCandidate::Picture& picture, DecodedLines lines);
  void look_for_fault(ReceivedFrame& frame, DecodedLines lines, std::size_t first_match);
  void hold_to(std::size_t bus);
  void score(ReceivedFrame& frame, DecodedLines lines, TapCandidate::Picture picture);
  void compare(WrongPixels& wrong, const ReceivedFrame& frame, DecodedLines lines,
               const TapPicture& picture) const;
  void steer_injection(bool came_through);
  std::optional<std::size_t> proven_bus() const;
  std::string why_not_compared() const;
  void describe_pass(Report& report, std::size_t bus) const;

  TapSettings settings_;
  VideoChecks& video_;
  const CheckSettings& checks_;
  WordDecoder decoder_;
  std::vector<TapCandidate> candidates_;
  std::vector<Record> records_;
  std::vector<std::vector<Pixel>> decoded_;
  std::int64_t own_frames_ = 0;
  std::int64_t right_pixels_ = 0;
  int width_ = 0;
  int height_ = 0;
  std::optional<Doubt> doubt_;

  /// The bus that the run is held to, and what has differed from it.
  std::optional<std::size_t> held_;
  std::optional<WrongPixels> wrong_;
  WrongFrames wrong_frames_;
  bool colours_seem_swapped_ = false;
  TapPicture::Frames recent_;
  std::size_t recent_bus_ = 0;

  enum class Noise { not_yet, on, draining, over };
  Noise noise_ = Noise::not_yet;
  std::optional<Injection> injection_;
  bool was_injected_ = false;
  bool noise_was_wrong_ = false;
  int noise_frames_ = 0;
  /// The bus that the last frame of noise matched.
  std::optional<std::size_t> noise_match_;
};

}  // namespace lvdsim
