#pragma once

#include "models/diagnosis/slot_evidence.h"
#include "models/panel/panel.h"
#include "models/report/report.h"

namespace lvdsim {

/// Fills the wire map from what the checks saw alone. `verified` are the bits whose slots are
/// proven right, and `unknown` those of which it says nothing that they stand still.
void map_from_checks(Report& report, const Panel& panel, Pixel verified, Pixel unknown);

void map_from_evidence(Report& report, const Panel& panel, const WireEvidence& evidence,
                       bool has_picture);

}  // namespace lvdsim
