#pragma once

// GoogleTest matchers for a Result. A failure prints the report, with its causes.

#include <gmock/gmock.h>
#include <lvdsim/monitor.h>

#include <algorithm>
#include <ostream>

namespace lvdsim {

inline void PrintTo(const Result& result, std::ostream* out) { *out << '\n' << result.text; }

/// The frames came, and no error was found.
MATCHER(Passes, negation ? "fails" : "passes") { return arg.passed; }

/// The rule was checked, and holds. One that was not run does not match.
MATCHER_P(Meets, rule, (negation ? "does not meet " : "meets ") + std::string(rule)) {
  const auto check = arg.checks.find(rule);
  return check != arg.checks.end() && check->second.status == "pass";
}

/// The rule has an error or a warning.
MATCHER_P(Breaks, rule, (negation ? "does not break " : "breaks ") + std::string(rule)) {
  const auto finding = arg.findings.find(rule);
  return finding != arg.findings.end() && finding->second.severity != "waived";
}

MATCHER_P(HasCause, id, (negation ? "lacks the cause " : "has the cause ") + std::string(id)) {
  return std::any_of(arg.causes.begin(), arg.causes.end(),
                     [&](const Result::Cause& cause) { return cause.id == id; });
}

}  // namespace lvdsim
