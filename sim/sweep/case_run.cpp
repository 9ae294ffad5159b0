#include "sim/sweep/case_run.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/units.h"

namespace lvdsim {
namespace {

std::string repeating_command(const std::vector<std::string>& arguments, std::size_t index) {
  return fmt::format("lvdsim run {} --trace case-{}.vcd", shell_command(arguments), index + 1);
}

}  // namespace

std::string own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

CaseRun::CaseRun(const SweepPlan& plan, std::size_t index, std::chrono::milliseconds time_limit)
    : plan_(plan), index_(index), case_(plan.cases[index]), time_limit_(time_limit) {
  first_fail_ = searching() ? plan.search->values.size() : 0;
  start(0);
}

void CaseRun::start(std::size_t value) {
  trying_ = value;
  arguments_ = plan_.arguments(case_, plan_.search ? plan_.search->values[value] : "");
  std::vector<std::string> command{own_program(), "run", "--json", "-"};
  command.insert(command.end(), arguments_.begin(), arguments_.end());
  worker_.emplace(command, "");
  deadline_ = std::chrono::steady_clock::now() + time_limit_;
}

CaseRun::Attempt CaseRun::collect() {
  Attempt attempt{.arguments = arguments_};
  if (!worker_->has_ended()) {
    attempt.message = fmt::format("the worker hung: it was stopped after {}",
                                  format_time(time_limit_.count() * kMillisecond));
    return attempt;
  }
  const ProcessResult result = worker_->wait();
  const Json report = Json::parse(result.out, nullptr, false);
  if (!report.contains("verdict")) {
    const std::string_view said = trim(result.err);
    attempt.message =
        fmt::format("the worker gave no verdict: {}",
                    said.substr(said.size() - std::min<std::size_t>(said.size(), 1000)));
    return attempt;
  }
  attempt.verdict = report["verdict"];
  attempt.measured = report["measured"];
  for (const Json& finding : report["findings"]) {
    if (finding["severity"] == "error") {
      attempt.rules.push_back(finding["rule"]);
      attempt.message =
          attempt.message.empty() ? finding["message"].get<std::string>() : attempt.message;
    }
  }
  for (const Json& cause : report["causes"]) {
    attempt.causes.push_back(cause["id"]);
  }
  return attempt;
}

std::optional<Json> CaseRun::poll() {
  if (!worker_->has_ended() && std::chrono::steady_clock::now() < deadline_) {
    return std::nullopt;
  }
  const Attempt attempt = collect();
  worker_.reset();
  if (!searching() || attempt.verdict == "error" || (trying_ == 0 && attempt.verdict == "fail")) {
    return entry(attempt);
  }
  first_ = trying_ == 0 ? attempt : first_;
  beyond_ = attempt.verdict == "fail" ? attempt : beyond_;
  (attempt.verdict == "pass" ? last_pass_ : first_fail_) = trying_;
  if (first_fail_ - last_pass_ > 1) {
    start((last_pass_ + first_fail_) / 2);
    return std::nullopt;
  }
  const std::vector<std::string>& values = plan_.search->values;
  Json result = entry(first_);
  result["edge"] = {
      {"axis", plan_.search->name}, {"last_pass", values[last_pass_]}, {"first_fail", nullptr}};
  if (first_fail_ < values.size()) {
    result["edge"].update({{"first_fail", values[first_fail_]},
                           {"rules", beyond_.rules},
                           {"command", repeating_command(beyond_.arguments, index_)}});
  }
  return result;
}

Json CaseRun::entry(const Attempt& attempt) const {
  const SweepPlan::Base& base = plan_.bases[case_.base];
  const LinkTiming& timing = case_.corner.timing;
  const std::string expected = case_.must_fail ? "fail" : "pass";
  // Failing for another reason does not show that the limit bites.
  const bool as_expected =
      attempt.verdict == expected &&
      std::all_of(case_.corner.breaks.begin(), case_.corner.breaks.end(),
                  [&](const std::string& rule) {
                    return std::count(attempt.rules.begin(), attempt.rules.end(), rule) > 0;
                  });
  const Json& measured = attempt.measured;
  const bool as_planned =
      measured.is_object() && measured["h_total_px"] == timing.line_clocks * base.links &&
      measured["v_total_lines"] == timing.frame_lines && measured["link_clock_hz"].is_number() &&
      std::abs(measured["link_clock_hz"].get<std::int64_t>() - timing.clock_hz) < 100;
  Json point = Json::object();
  for (const auto& [axis, value] : case_.point) {
    point[axis] = value;
  }
  return {{"number", index_ + 1},
          {"name", case_.name},
          {"panel", base.panel},
          {"corner", case_.corner.name},
          {"point", point},
          {"link_clock_hz", timing.clock_hz},
          {"h_total_px", timing.line_clocks * base.links},
          {"v_total_lines", timing.frame_lines},
          {"expected", expected},
          {"expected_rules", case_.corner.breaks},
          {"verdict", attempt.verdict},
          {"rules", attempt.rules},
          {"as_expected", as_expected},
          {"causes", attempt.causes},
          {"message", printable(attempt.message)},
          {"covers", as_expected && as_planned ? case_.corner.covers : std::vector<std::string>{}},
          {"command", repeating_command(attempt.arguments, index_)}};
}

}  // namespace lvdsim
