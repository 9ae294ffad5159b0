#pragma once

#include "models/diagnosis/cause_wording.h"
#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// Adds the fewest causes that explain the evidence. What only some of the simplest explanations
/// hold, and slots that nothing explains, become notes. `clock_inverted` is by link: whether its
/// clock is high for three slots.
void add_wiring_causes(Report& report, const WireEvidence& evidence, const CauseWording& wording,
                       const std::array<bool, kMaxLinks>& clock_inverted);

}  // namespace lvdsim
