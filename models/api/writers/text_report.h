#pragma once

#include <string>
#include <vector>

#include "models/report/report.h"

namespace lvdsim {

struct TextOptions {
  bool colour = false;
  /// Otherwise the rules that were not run share a line, and so do those that found no fault to
  /// count.
  bool all_rules = false;
};

/// The report for a terminal or a log.
std::string text_report(const Report& report, const TextOptions& options);

// Its parts, which the other reports word the same way.

/// "PASS", "FAIL", or "MEASURED" without a panel.
const char* verdict_word(const Report& report);
/// What follows that word.
std::string describe_verdict(const Report& report);
/// "pixels not compared; 1 warning"; empty if nothing is left open.
std::string describe_left_open(const Report& report);
/// The source, its ports and what was measured, each with a label.
Assignments summary_rows(const Report& report);
struct CheckRow {
  const Check* check;
  /// Status, rule and value; then limit, margin and source, or else why it was not run.
  std::vector<std::string> cells;
};
/// A family of checks that are all not run, for one reason, shares a row.
std::vector<CheckRow> check_rows(const Report& report);
/// The lines that go under a finding's message.
std::vector<std::string> details_of(const Finding& finding);
std::string describe_margins(const LaneEdges& lane);
/// Empty if there is none.
std::string describe_nearest_mode(const Report& report);

inline constexpr const char* kSlotLegend =
    "! is inverted, @-1 is from the pixel before, 0 and 1 are stuck, ? cannot be told, x is unused";

}  // namespace lvdsim
