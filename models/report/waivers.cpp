#include "models/report/waivers.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/report/tally.h"

namespace lvdsim {

std::vector<Waiver> parse_waivers(const Assignments& assignments) {
  std::vector<Waiver> waivers;
  for (const auto& [id, reason] : assignments) {
    const Rule& rule = find_rule(id);
    if (&rule == &rules::kNoFrame || &rule == &rules::kUnusedWaiver) {
      throw InputError("{} cannot be waived", rule.id);
    }
    if (trim(reason).empty()) {
      throw InputError("the waiver of {0} needs a reason: --waive '{0}=why'", rule.id);
    }
    waivers.push_back({&rule, reason});
  }
  return waivers;
}

void apply_waivers(Report& report, const std::vector<Waiver>& waivers) {
  std::vector<std::string> unused;
  for (const Waiver& waiver : waivers) {
    const auto finding =
        std::find_if(report.findings.begin(), report.findings.end(),
                     [&](const Finding& other) { return other.rule == waiver.rule; });
    if (finding == report.findings.end()) {
      unused.emplace_back(waiver.rule->id);
      continue;
    }
    finding->waived_because = waiver.reason;
    for (Check& check : report.checks) {
      if (check.rule == waiver.rule) {
        check.status = Status::waived;
        check.reason = waiver.reason;
      }
    }
  }
  if (!waivers.empty()) {
    report.checks.push_back({&rules::kUnusedWaiver, unused.empty() ? Status::pass : Status::warn,
                             static_cast<double>(unused.size()), none_allowed()});
  }
  if (!unused.empty()) {
    report.findings.push_back(
        {.rule = &rules::kUnusedWaiver,
         .message = "there was nothing to waive for " + join(unused),
         .hint = "remove the waiver, or it will hide the fault when that comes back",
         .count = std::ssize(unused)});
  }
}

}  // namespace lvdsim
