#pragma once

#include "models/diagnosis/raster_finder.h"
#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// Correlates every slot with every bit of the expected picture, in either polarity and at each
/// offset within reach, and adds what fits. Of `frames`, the one that fits best is used.
void match_colours(const SlotHistory& history, const FoundRaster& raster, const Panel& panel,
                   const Stimulus& stimulus, const FrameRange& frames, WireEvidence& evidence);

}  // namespace lvdsim
