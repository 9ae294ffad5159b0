#pragma once

#include "sim/io/console.h"
#include "sim/options/options.h"
#include "sim/sweep/sweep_report.h"

namespace lvdsim {

/// Submits the sweep's shards as a Slurm job array, waits for it, and merges them. The working
/// folder and lvdsim itself must be on a file system that the nodes share.
Json run_on_slurm(const Options& options, const SweepPlan& plan, Console& console);

}  // namespace lvdsim
