#include "models/api/writers/junit_report.h"

#include <fmt/core.h>

#include <pugixml.hpp>
#include <sstream>

#include "models/api/writers/text_report.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

// pugixml escapes markup; printable() removes what XML cannot hold at all.
void set(pugi::xml_node node, const char* attribute, std::string_view value) {
  node.append_attribute(attribute) = printable(value).c_str();
}

void set_text(pugi::xml_node node, std::string_view text) { node.text() = printable(text).c_str(); }

pugi::xml_node add_test(pugi::xml_node suite, const Report& report, std::string_view name) {
  const pugi::xml_node test = suite.append_child("testcase");
  set(test, "classname", "lvdsim." + report.panel);
  set(test, "name", name);
  return test;
}

/// Some servers show only an element's attributes and others only its text, so both have the
/// message.
pugi::xml_node add_result(pugi::xml_node test, const char* element, const std::string& message,
                          std::vector<std::string> details = {}) {
  const pugi::xml_node result = test.append_child(element);
  set(result, "message", message);
  details.insert(details.begin(), message);
  set_text(result, join(details, "\n"));
  return result;
}

void add_case(pugi::xml_node suite, const Report& report, const Check& check) {
  const Rule& rule = *check.rule;
  pugi::xml_node test = add_test(suite, report, rule.id);
  if (check.status == Status::not_run || check.status == Status::waived) {
    add_result(test, "skipped", (check.status == Status::waived ? "waived: " : "") + check.reason);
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
    std::vector<std::string> lines = details_of(report, *finding);
    for (const Cause& cause : report.causes) {
      lines.push_back(fmt::format("cause {}: {}; fix: {}", cause.id, cause.message, cause.fix));
    }
    set(add_result(test, "failure", finding->message, lines), "type", rule.id);
  } else if (finding != nullptr) {
    output += fmt::format("\n{}: {}", status_name(check.status), finding->message);
  }
  set_text(test.append_child("system-out"), output);
}

/// A warning's own case passes, which few people would open. This one stands out.
void add_left_open(pugi::xml_node suite, const Report& report) {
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
  add_result(add_test(suite, report, "left-open"), fails ? "failure" : "skipped", summary, details);
}

}  // namespace

std::string junit_report(const Report& report) {
  pugi::xml_document document;
  pugi::xml_node suites = document.append_child("testsuites");
  pugi::xml_node suite = suites.append_child("testsuite");
  set(suite, "name", "lvdsim." + report.panel);
  for (const Check& check : report.checks) {
    add_case(suite, report, check);
  }
  add_left_open(suite, report);
  set_text(suite.append_child("system-out"),
           fmt::format("{} {}", verdict_word(report), describe_verdict(report)));
  for (pugi::xml_node node : {suites, suite}) {
    node.append_attribute("tests") = suite.select_nodes("testcase").size();
    node.append_attribute("failures") = suite.select_nodes("testcase/failure").size();
    node.append_attribute("errors") = 0;
  }
  suite.append_attribute("skipped") = suite.select_nodes("testcase/skipped").size();
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace lvdsim
