#pragma once

#include <string>
#include <vector>

#include "models/report/report.h"

namespace lvdsim {

struct Waiver {
  const Rule* rule = nullptr;
  std::string reason;
};

/// From RULE=REASON pairs. Throws InputError for an unknown rule, an empty reason, or a rule that
/// cannot be waived.
std::vector<Waiver> parse_waivers(const Assignments& assignments);

/// Marks what the waivers cover as waived, and warns of those that cover nothing.
void apply_waivers(Report& report, const std::vector<Waiver>& waivers);

}  // namespace lvdsim
