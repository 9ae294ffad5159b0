#pragma once

#include <optional>

#include "models/diagnosis/cause_wording.h"
#include "models/diagnosis/diagnosis.h"
#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// Adds the causes and the advice that the wrong frames give. Returns what their slots carry, if
/// that says anything.
std::optional<WireEvidence> add_frame_causes(Report& report, const DiagnosisInput& input,
                                             const CauseWording& wording);

}  // namespace lvdsim
