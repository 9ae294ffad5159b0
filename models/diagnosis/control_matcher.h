#pragma once

#include <optional>

#include "models/diagnosis/raster_finder.h"
#include "models/diagnosis/slot_evidence.h"
#include "models/video/mode.h"

namespace lvdsim {

/// Adds DE, HS and VS to the slots that behave like them, and the level of those that stand still.
/// Polarity and offset of HS and VS are known only if the mode that was `sent` is.
void match_controls(const SlotHistory& history, const FoundRaster& raster,
                    const std::optional<Mode>& sent, WireEvidence& evidence);

}  // namespace lvdsim
