#include "sim/sweep/sweep_report.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "sim/sweep/changed_inputs.h"
#include "sim/sweep/sweep_summary.h"

namespace lvdsim {
namespace {

class Merger {
 public:
  void add(const std::string& file) {
    const Json report =
        parse_saved_json(decode_text(read_binary_file(file, std::size_t{1} << 30), file));
    if (!report.contains("sweep") || !report.contains("cases")) {
      throw InputError("{} is not the JSON report of a sweep{}", file,
                       report.is_string() ? ": " + report.get<std::string>() : "");
    }
    if (!report.at("schema").is_number() || !report.at("case_count").is_number_unsigned() ||
        !report.at("shard").at("index").is_number_unsigned() ||
        !report.at("shard").at("count").is_number_unsigned()) {
      throw InputError("{} is damaged: its schema, shard and case_count must be whole numbers",
                       file);
    }
    if (report.at("schema") != 1) {
      throw InputError("{} needs a later lvdsim; this one reads schema 1", file);
    }
    const Shard shard{report.at("shard").at("index"), report.at("shard").at("count")};
    if (files_.empty()) {
      first_ = report;
      count_ = shard.count;
    } else if (report.at("sweep") != first_.at("sweep") || shard.count != count_) {
      throw InputError(
          "{} and {} are shards of different sweeps{}", files_.begin()->second, file,
          report.contains("inputs") != first_.contains("inputs")
              ? "; they are from different releases of lvdsim, so run the older one again"
              : ", or an input changed between them");
    }
    if (shard.index < 1 || shard.index > shard.count) {
      throw InputError("{} is damaged: there is no shard {}/{}", file, shard.index, shard.count);
    }
    if (const auto [earlier, added] = files_.emplace(shard.index, file); !added) {
      throw InputError("{} and {} are both shard {}/{}", earlier->second, file, shard.index,
                       count_);
    }
    add_inputs(file, report);
    strict_ |= report.value("strict", false);
    for (const Json& each : report.at("cases")) {
      if (const std::string damage = damage_in(each); !damage.empty()) {
        throw InputError("{} has a damaged case: {}", file, damage);
      }
      const std::string panel = each.at("panel");
      if (!first_.at("coverage").contains(panel)) {
        throw InputError("{} has a damaged case: the sweep has no panel '{}'", file, panel);
      }
      const auto number = each.at("number").get<std::size_t>();
      if (number < 1 || number > first_.at("case_count") || !shard.has_case(number) ||
          !results_.emplace(number, each).second) {
        throw InputError("{} is damaged: case {} does not belong in it", file, number);
      }
    }
  }

  Json finish(bool strict) {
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
    first_["strict"] = strict || strict_;
    first_["inputs"] = inputs_;
    return with_cases(first_, results_);
  }

 private:
  void add_inputs(const std::string& file, const Json& report) {
    const Json inputs = report.value("inputs", Json::object());
    for (const auto& [earlier, seen] : seen_) {
      if (const std::string path = differing_input(report, seen); !path.empty()) {
        throw InputError("{} and {} read different contents of {}; run the stale shard again",
                         earlier, file, path);
      }
    }
    // Most shards read the same files.
    if (std::none_of(seen_.begin(), seen_.end(),
                     [&](const auto& seen) { return seen.second.at("inputs") == inputs; })) {
      seen_.emplace(file, Json{{"inputs", inputs}});
    }
    inputs_.merge(inputs.get<std::map<std::string, std::string>>());
  }

  bool strict_ = false;
  std::map<std::string, Json> seen_;
  std::map<std::string, std::string> inputs_;
  Json first_;
  std::size_t count_ = 0;
  std::map<std::size_t, std::string> files_;
  CaseResults results_;
};

}  // namespace

Json sweep_report(const SweepPlan& plan, const Shard& shard, const CaseResults& results) {
  Json report{{"schema", 1},
              {"verdict", nullptr},
              {"strict", plan.strict},
              {"left_open", nullptr},
              {"sweep", plan.id},
              {"shard", {{"index", shard.index}, {"count", shard.count}}},
              {"case_count", plan.cases.size()},
              {"axes", Json::object()},
              {"depends_on", nullptr},
              {"no_effect", nullptr},
              {"coverage", Json::object()},
              {"notes", plan.notes},
              {"inputs", inputs_of(results)}};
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

Json merge_reports(const std::vector<std::string>& files, bool strict) {
  Merger merger;
  std::string current;
  try {
    for (const std::string& file : files) {
      merger.add(current = file);
    }
    current = "a shard";
    return merger.finish(strict);
  } catch (const Json::exception& error) {
    throw InputError("{} is damaged: {}", current, error.what());
  }
}

}  // namespace lvdsim
