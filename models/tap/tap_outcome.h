#pragma once

#include <optional>
#include <vector>

#include "models/diagnosis/diagnosis.h"
#include "models/tap/tap_candidate.h"

namespace lvdsim {

/// What a run's frames have shown of the buses that may be the tap.
struct TapOutcome {
  struct Bus {
    /// Of the design's own frames.
    bool matched_all = true;
    bool was_lit = false;
    /// The matched frame with the fewest blind spots.
    TapCandidate::Picture busiest{};
    int blind_bits = kPixelBits + 1;
  };
  /// A difference that is no fault.
  struct Doubt {
    std::size_t bus = 0;
    TapCandidate::Judgement judgement{};
    /// Empty if the bus had no frame of that size.
    std::optional<WrongPixels> pixels{};
    bool picture_is_plain = false;
  };

  std::vector<Bus> buses;
  std::int64_t own_frames = 0;
  /// Of the last whole frame.
  int width = 0;
  int height = 0;
  /// The first frame that no bus matched, and the first that only a later bus did.
  std::optional<Doubt> doubt{};
  std::optional<Doubt> earlier_bus_differs{};

  /// The bus that the run is held to, and what has differed from it.
  std::optional<std::size_t> held{};
  std::optional<WrongPixels> wrong{};
  WrongFrames wrong_frames{};
  /// The first frame that differed from it only in size.
  std::optional<Place> wrong_size{};
  /// Why a bus that was only found is held to.
  TapCandidate::Judgement fault{};

  bool noise_was_received = false;
  bool noise_was_wrong = false;
  /// The bus that the last frame of noise matched.
  std::optional<std::size_t> noise_match{};

  /// The frames that one bus carried when the framing came into doubt.
  TapPicture::Frames recent{};
  std::size_t recent_bus = 0;
};

/// Replaces the report's pixel.mismatch, which has not been run. The result refers to `outcome`.
Reference report_tap(Report& report, const TapOutcome& outcome,
                     const std::vector<TapCandidate>& candidates, const TapSettings& settings,
                     const VideoChecks& video);

}  // namespace lvdsim
