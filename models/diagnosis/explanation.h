#pragma once

#include <vector>

#include "models/diagnosis/cause_wording.h"
#include "models/diagnosis/rewiring.h"

namespace lvdsim {

/// One rewiring in words.
struct Explanation {
  /// From the panel back to the source, which is the order in which their fixes apply.
  std::vector<Cause> causes;
  /// Slots that do not carry what they should, without the evidence saying more.
  std::vector<Slot> unknown;
};

/// `clock_inverted` says whether the clock lanes are high for three slots.
Explanation explain_rewiring(const Rewiring& rewiring, const WireEvidence& evidence,
                             const CauseWording& wording, bool clock_inverted);

}  // namespace lvdsim
