#pragma once

#include <memory>
#include <optional>
#include <string>

#include "models/checks/sync_scoreboard.h"
#include "models/link/sideband.h"
#include "models/panel/panel.h"
#include "models/video/pixel_match.h"
#include "models/video/stimulus.h"

namespace lvdsim {

/// What the checks compare with, and what they can know. It is all declared before the run.
struct CheckSettings {
  /// Stop after this many whole frames.
  std::int64_t frames = 1;
  /// What the pixels should be, at the panel's size; may be null.
  std::shared_ptr<const Stimulus> expected{};
  bool keep_picture = false;
  /// Count every data edge, for whole histograms.
  bool count_edges = false;
  /// The bits of each pixel that the source can set.
  Pixel compared_bits = kWhite;
  /// How well the time of an edge is known.
  Femtoseconds resolution = 1;
  /// What another simulator rounds a test bench's delays to; 0 if there is none.
  Femtoseconds delay_tick = 0;
  /// Check all that comes; `frames` is then the least that must.
  bool to_the_end = false;
  ConnectorSettings connector{};
  /// Set for a core, whose syncs must be those that it is fed.
  std::optional<FedSyncs> fed{};
  /// Set where lvdsim's own transmitter drives the lanes, so that their edges prove nothing.
  std::string edges_unchecked_because{};
  /// The option that sets `frames`, for advice; empty if there is none.
  std::string frames_option{};
  /// So many whole frames come before the first that is checked.
  std::int64_t skip_frames = 0;
  /// How many steps a colour may be off, at the panel's depth.
  int tolerance = 0;

  PixelMatch pixel_match(const Panel& panel) const {
    return {panel.mapping.depth_bits(), compared_bits, tolerance};
  }
  /// Whether advice may name the program's options.
  bool has_options() const { return !frames_option.empty(); }

  /// The hint for a fault that only the end of the run shows.
  std::string how_to_end_sooner() const {
    return frames_option.empty()
               ? ""
               : "if that is meant, " + frames_option + " ends the check before it";
  }
};

/// Hints that only the source can give, for findings about how the run ended. Any may be empty.
struct EndAdvice {
  /// Why the source stopped before it was asked to.
  std::string ended_early{};
  /// For frames that did not come although the clock never failed.
  std::string if_no_frame{};
  /// For lines that came without making the frames whole.
  std::string if_frame_unfinished{};
  /// For a clock that stopped after whole frames.
  std::string if_clock_stops{};
};

}  // namespace lvdsim
