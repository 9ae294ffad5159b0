#pragma once

#include <string>
#include <vector>

#include "sim/sweep/case_entry.h"
#include "sim/sweep/sweep_plan.h"

namespace lvdsim {

// A sweep's report is its JSON: every other form is made from that, so a merged sweep and a whole
// one cannot differ. See docs/sweeps.md.

/// Part `index` of `count`, from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  /// Cases are dealt out in turn, so that each shard gets its share of the slow ones.
  bool has_case(std::size_t number) const { return (number - 1) % count == index - 1; }
};

Json sweep_report(const SweepPlan& plan, const Shard& shard, const CaseResults& results);

/// Joins the reports of all the shards of one sweep. Throws InputError for a shard that is missing,
/// repeated, foreign or damaged, and for shards that read different inputs. The result is strict
/// if any shard is.
Json merge_reports(const std::vector<std::string>& files, bool strict);

}  // namespace lvdsim
