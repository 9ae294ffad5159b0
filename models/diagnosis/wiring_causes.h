#pragma once

#include <set>

#include "models/diagnosis/cause_wording.h"
#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// What the slots show of the wiring.
struct WiringVerdict {
  /// Those that every likely explanation has.
  std::vector<Cause> causes;
  /// What only some of them have, and the slots that nothing explains.
  std::vector<std::string> notes;

  // Of the simplest explanation:
  /// Whether it accounts for every slot.
  bool complete = false;
  /// The ids of its causes, as far as they harm the picture.
  std::set<std::string> kinds{};
  /// Whether whole colours are early or late, and whether all are alike in that.
  bool has_colour_offset = false;
  bool only_de_differs = false;
  /// How many slots it has to explain one by one.
  std::size_t single_slots = 0;

  bool explains_a_fault() const { return complete && !kinds.empty(); }
};

/// `clock_inverted` says whether the clock lanes are high for three slots.
WiringVerdict judge_wiring(const WireEvidence& evidence, const CauseWording& wording,
                           bool clock_inverted);

}  // namespace lvdsim
