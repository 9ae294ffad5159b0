#pragma once

#include "models/diagnosis/cause_wording.h"
#include "models/diagnosis/raster_finder.h"
#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// Without a picture to compare with: adds what the places of DE, HS and VS prove.
void add_control_causes(Report& report, const WireEvidence& evidence, const SlotHistory& history,
                        const FoundRaster& raster, const CauseWording& wording,
                        bool clock_inverted);

/// Adds what needs no capture: lanes that never move, a DE that never rests, and HS and VS in each
/// other's slots.
void add_activity_causes(Report& report, const CauseWording& wording, bool pixels_verified,
                         bool lacks_vertical_blanking);

}  // namespace lvdsim
