#pragma once

#include <chrono>
#include <vector>

#include "sim/io/console.h"
#include "sim/sweep/journal.h"
#include "sim/sweep/sweep_plan.h"

namespace lvdsim {

/// Runs the cases with these indices that `done` lacks, `jobs` at a time, and returns them
/// all.
CaseResults run_cases(const SweepPlan& plan, const std::vector<std::size_t>& indices,
                      const CaseResults& done, int jobs, std::chrono::milliseconds time_limit,
                      Journal& journal, Console& console);

}  // namespace lvdsim
