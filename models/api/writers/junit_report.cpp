#include "models/api/writers/junit_report.h"

#include <fmt/core.h>

#include "models/api/writers/junit_suite.h"
#include "models/api/writers/text_report.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

void add_case(JunitSuite& suite, const Report& report, const Check& check) {
  const Rule& rule = *check.rule;
  pugi::xml_node test = suite.add_test(report.panel, rule.id);
  if (check.status == Status::not_run || check.status == Status::waived) {
    JunitSuite::add_result(test, "skipped",
                           (check.status == Status::waived ? "waived: " : "") + check.reason);
    return;
  }
  std::string output;
  if (check.margin()) {
    output = fmt::format("measured {}; limit {}; margin {} ({})",
                         format_value(rule, *check.measured), format_limit(rule, check.limit),
                         format_value(rule, *check.margin()), format_source(check.limit));
  }
  const Finding* finding = report.finding(rule);
  if (check.status == Status::fail) {
    std::vector<std::string> lines = details_of(*finding);
    for (const Cause& cause : report.causes) {
      lines.push_back(fmt::format("cause {}: {}; fix: {}", cause.id, cause.message, cause.fix));
    }
    JunitSuite::set(JunitSuite::add_result(test, "failure", finding->message, lines), "type",
                    rule.id);
  } else if (finding != nullptr) {
    output += fmt::format("\n{}: {}", status_name(check.status), finding->message);
  }
  JunitSuite::add_output(test, output);
}

/// A warning's own case passes, which few people would open. This one stands out.
void add_left_open(JunitSuite& suite, const Report& report) {
  const std::string summary = describe_left_open(report);
  if (summary.empty()) {
    return;
  }
  std::vector<std::string> details;
  for (const Finding& finding : report.findings) {
    if (finding.severity() != "error") {
      details.push_back(
          fmt::format("{} {}: {}", finding.severity(), finding.rule->id, finding.message));
    }
  }
  const bool fails = report.strict && report.left_open().fails_strict();
  JunitSuite::add_result(suite.add_test(report.panel, "left-open"), fails ? "failure" : "skipped",
                         summary, details);
}

}  // namespace

std::string junit_report(const Report& report) {
  JunitSuite suite(report.panel);
  for (const Check& check : report.checks) {
    add_case(suite, report, check);
  }
  add_left_open(suite, report);
  return suite.finish(fmt::format("{} {}", verdict_word(report), describe_verdict(report)));
}

}  // namespace lvdsim
