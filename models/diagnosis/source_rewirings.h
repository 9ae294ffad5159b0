#pragma once

#include <vector>

#include "models/diagnosis/rewiring.h"

namespace lvdsim {

// Costs, in hundredths of one unexplained slot. A departure must explain two slots to pay.
inline constexpr int kSlotCost = 100;
inline constexpr int kDepartureCost = 150;
/// For each lane that has a departure, unless all have it.
inline constexpr int kLaneCost = 5;

/// The departures before the mapper, each with its cost, the cheapest first.
std::vector<Rewiring> source_rewirings(const WireEvidence& evidence, const Mapping& needed,
                                       const std::vector<int>& colour_offsets);

}  // namespace lvdsim
