#include "sim/sweep/sweep_report.h"

#include <algorithm>
#include <set>

#include "models/base/error.h"
#include "models/base/input_file.h"

namespace lvdsim {
namespace {

/// The axes along which, with all else equal, some case passes and another fails.
Json dependences(const Json& report) {
  Json found = Json::array();
  for (const auto& [axis, values] : report.at("axes").items()) {
    std::map<std::string, std::map<std::string, std::set<std::string>>> groups;
    for (const Json& each : report.at("cases")) {
      Json others = each.at("point");
      others.erase(axis);
      groups[Json{each.at("panel"), each.at("corner"), others}.dump()][each.at("verdict")].insert(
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

/// Sets the cases, and everything that follows from them.
Json with_cases(Json report, const CaseResults& results) {
  report["cases"] = Json::array();
  for (auto& limits : report.at("coverage")) {
    for (auto& covered : limits) {
      covered = false;
    }
  }
  bool passed = true;
  for (const auto& [number, each] : results) {
    report["cases"].push_back(each);
    passed &= each.at("as_expected").get<bool>();
    for (const Json& limit : each.at("covers")) {
      report["coverage"][each.at("panel").get<std::string>()][limit.get<std::string>()] = true;
    }
  }
  report["verdict"] = passed ? "pass" : "fail";
  report["depends_on"] = dependences(report);
  return report;
}

class Merger {
 public:
  void add(const std::string& file) {
    const Json report = parse_json(decode_text(read_binary_file(file, std::size_t{1} << 30), file));
    if (!report.contains("sweep") || !report.contains("cases")) {
      throw InputError("{} is not the JSON report of a sweep", file);
    }
    if (report.at("schema") != 1) {
      throw InputError("{} needs a later lvdsim; this one reads schema 1", file);
    }
    const Shard shard{report.at("shard").at("index"), report.at("shard").at("count")};
    if (files_.empty()) {
      first_ = report;
      count_ = shard.count;
    } else if (report.at("sweep") != first_.at("sweep") || shard.count != count_) {
      throw InputError("{} and {} are shards of different sweeps", files_.begin()->second, file);
    }
    if (shard.index < 1 || shard.index > shard.count) {
      throw InputError("{} is damaged: there is no shard {}/{}", file, shard.index, shard.count);
    }
    if (const auto [earlier, added] = files_.emplace(shard.index, file); !added) {
      throw InputError("{} and {} are both shard {}/{}", earlier->second, file, shard.index,
                       count_);
    }
    for (const Json& each : report.at("cases")) {
      const auto number = each.at("number").get<std::size_t>();
      if (number < 1 || number > first_.at("case_count") || !shard.has_case(number) ||
          !results_.emplace(number, each).second) {
        throw InputError("{} is damaged: case {} does not belong in it", file, number);
      }
    }
  }

  Json finish() {
    for (std::size_t index = 1; index <= count_; ++index) {
      if (!files_.contains(index)) {
        throw InputError("shard {}/{} is missing ({} given)", index, count_, files_.size());
      }
    }
    if (results_.size() != first_.at("case_count")) {
      throw InputError("the shards hold {} of the sweep's {} cases", results_.size(),
                       first_.at("case_count").dump());
    }
    first_["shard"] = {{"index", 1}, {"count", 1}};
    return with_cases(first_, results_);
  }

 private:
  Json first_;
  std::size_t count_ = 0;
  std::map<std::size_t, std::string> files_;
  CaseResults results_;
};

}  // namespace

Json sweep_report(const SweepPlan& plan, const Shard& shard, const CaseResults& results) {
  Json report{{"schema", 1},
              {"verdict", nullptr},
              {"sweep", plan.id},
              {"shard", {{"index", shard.index}, {"count", shard.count}}},
              {"case_count", plan.cases.size()},
              {"axes", Json::object()},
              {"depends_on", nullptr},
              {"coverage", Json::object()},
              {"notes", plan.notes}};
  for (const SweepAxis& axis : plan.axes) {
    report["axes"][axis.name] = axis.values;
  }
  for (const auto& [panel, limits] : plan.limits) {
    report["coverage"][panel] = Json::object();
    for (const std::string& limit : limits) {
      report["coverage"][panel][limit] = false;
    }
  }
  return with_cases(report, results);
}

Json merge_reports(const std::vector<std::string>& files) {
  Merger merger;
  std::string current;
  try {
    for (const std::string& file : files) {
      merger.add(current = file);
    }
    current = "a shard";
    return merger.finish();
  } catch (const Json::exception& error) {
    throw InputError("{} is damaged: {}", current, error.what());
  }
}

}  // namespace lvdsim
