#include "sim/sweep/sweep_summary.h"

#include <algorithm>
#include <set>

#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

/// The same for cases that differ only along `axis`.
std::string all_but(const Json& each, const std::string& axis) {
  Json others = each.at("point");
  others.erase(axis);
  return Json{each.at("panel"), each.at("corner"), others}.dump();
}

/// The axes along which, with all else equal, some case passes and another fails.
Json dependences(const Json& report) {
  Json found = Json::array();
  for (const auto& [axis, values] : report.at("axes").items()) {
    std::map<std::string, std::map<std::string, std::set<std::string>>> groups;
    for (const Json& each : report.at("cases")) {
      groups[all_but(each, axis)][each.at("verdict")].insert(
          each.at("point").at(axis).get<std::string>());
    }
    std::set<std::string> failing;
    for (auto& [key, by_verdict] : groups) {
      if (by_verdict.contains("pass")) {
        failing.merge(by_verdict["fail"]);
      }
    }
    Json in_order = Json::array();
    std::copy_if(values.begin(), values.end(), std::back_inserter(in_order),
                 [&](const Json& value) { return failing.contains(value.get<std::string>()); });
    if (!failing.empty()) {
      found.push_back({{"axis", axis}, {"fails_at", in_order}});
    }
  }
  return found;
}

/// Whether the cases along an axis are one design, at every value of it.
bool builds_one_design(const Json& cases, const std::string& axis, const Json& values) {
  std::map<std::string, std::set<std::string>> designs;
  std::map<std::string, std::size_t> counts;
  for (const Json& each : cases) {
    designs[all_but(each, axis)].insert(each.value("design", ""));
    ++counts[all_but(each, axis)];
  }
  return !designs.empty() && std::all_of(designs.begin(), designs.end(), [&](const auto& group) {
    return group.second.size() == 1 && !group.second.contains("") && values.size() > 1 &&
           counts[group.first] == values.size();
  });
}

/// The axes that could change none of the cases. One axis can wake another, so every case must
/// agree.
Json axes_without_effect(const Json& report) {
  const Json& cases = report.at("cases");
  Json found = Json::array();
  const Json suspects =
      cases.empty() ? Json::object() : cases.front().value("no_effect", Json::object());
  for (const auto& suspect : suspects.items()) {
    if (std::all_of(cases.begin(), cases.end(), [&](const Json& each) {
          return each.value("no_effect", Json()).contains(suspect.key());
        })) {
      found.push_back({{"axis", suspect.key()}, {"reason", suspect.value()}});
    }
  }
  for (const auto& [axis, values] : report.at("axes").items()) {
    if (to_lower(axis).starts_with("define:") && !suspects.contains(axis) &&
        builds_one_design(cases, axis, values)) {
      found.push_back({{"axis", axis}, {"reason", "the sources come out the same at each value"}});
    }
  }
  return found;
}

/// Of the cases that are meant to pass. What else is wrong with one that must fail says nothing.
Json left_open_by(const Json& cases) {
  bool uncompared = false;
  bool unrecorded = false;
  std::set<std::string> warnings;
  std::set<std::string> waived;
  std::set<std::string> caveats;
  for (const Json& each : cases) {
    unrecorded |= !has_warning_record(each);
    if (is_meant_pass(each) && has_warning_record(each)) {
      uncompared |= each.at("pixels_not_compared").get<bool>();
      const std::vector<std::string> rules = open_warnings(each);
      warnings.insert(rules.begin(), rules.end());
      waived.merge(each.at("waived").get<std::set<std::string>>());
      caveats.merge(each.at("caveats").get<std::set<std::string>>());
    }
  }
  std::vector<std::string> parts{
      uncompared ? "pixels not compared" : "",
      warnings.empty() ? "" : format_count(std::ssize(warnings), "warning"),
      waived.empty() ? "" : format_count(std::ssize(waived), "rule") + " waived",
      unrecorded ? "warnings not recorded" : ""};
  parts.insert(parts.end(), caveats.begin(), caveats.end());
  std::erase(parts, "");
  return {{"pixels_not_compared", uncompared},
          {"warnings", warnings},
          {"waived", waived},
          {"caveats", caveats},
          {"not_recorded", unrecorded},
          {"summary", join(parts, "; ")}};
}

}  // namespace

void mark_inputs_changed(Json& report) {
  const std::string caveat = "an input has changed";
  Json& open = report.at("left_open");
  const std::string summary = open.at("summary");
  open["caveats"].push_back(caveat);
  open["summary"] = summary.empty() ? caveat : summary + "; " + caveat;
  if (report.at("strict") == true) {
    report["verdict"] = "fail";
  }
}

Json with_cases(Json report, const CaseResults& results) {
  report["cases"] = Json::array();
  for (auto& limits : report.at("coverage")) {
    for (auto& covered : limits) {
      covered = false;
    }
  }
  bool passed = true;
  for (const auto& [number, result] : results) {
    Json each = report.at("strict") == true ? made_strict(result) : result;
    // The report lists the inputs once.
    each.erase("inputs");
    passed &= each.at("as_expected").get<bool>();
    for (const Json& limit : each.at("covers")) {
      report["coverage"][each.at("panel").get<std::string>()][limit.get<std::string>()] = true;
    }
    report["cases"].push_back(std::move(each));
  }
  report["verdict"] = passed ? "pass" : "fail";
  report["left_open"] = left_open_by(report.at("cases"));
  report["depends_on"] = dependences(report);
  report["no_effect"] = axes_without_effect(report);
  return report;
}

}  // namespace lvdsim
