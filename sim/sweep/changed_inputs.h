#pragma once

#include <string>
#include <vector>

#include "sim/sweep/case_entry.h"
#include "sim/sweep/sweep_plan.h"

namespace lvdsim {

// A sweep's id covers what is known before it runs. What a design reads as it runs, and what only
// some values of an axis bring in, is known from the `inputs` that each case records.

/// Removes the results that cannot be shown to hold for the files as they are now. Returns a
/// sentence for each reason.
std::vector<std::string> drop_stale_results(CaseResults& results, const SweepPlan& plan);

/// Stands for the checksum of a file that cases saw with different contents.
inline constexpr const char* kChangedInput = "changed";

/// A report's `inputs`: the checksum of every file that these cases read, by its path.
Json inputs_of(const CaseResults& results);

/// A file that the cases of two shards' reports saw with different contents; empty if there is
/// none.
std::string differing_input(const Json& shard, const Json& other);

}  // namespace lvdsim
