#pragma once

#include <optional>
#include <vector>

#include "models/diagnosis/slots.h"
#include "models/panel/panel.h"
#include "models/video/stimulus.h"

namespace lvdsim {

/// Where one frame lies in a capture. Lengths are clocks.
struct FoundRaster {
  /// Where each line starts, from `first_line` on.
  std::vector<std::int64_t> line_starts;
  std::int64_t active = 0;
  std::int64_t period = 0;
  /// The slot whose DE shows it; empty if the pixels did.
  std::optional<Slot> de_slot{};
  bool de_inverted = false;
  int first_line = 0;
};

/// The frames of the stimulus that a capture may hold.
struct FrameRange {
  std::int64_t first = 0;
  std::int64_t last = 0;
};

/// Looks for DE in every slot and either polarity, preferring its rightful place.
std::optional<FoundRaster> find_raster_by_de(const SlotHistory& history, const Panel& panel);

/// Without a DE: looks in every slot for the bits of two lines of the picture.
std::optional<FoundRaster> find_raster_by_pixels(const SlotHistory& history, const Panel& panel,
                                                 const Stimulus& stimulus,
                                                 const FrameRange& frames);

}  // namespace lvdsim
