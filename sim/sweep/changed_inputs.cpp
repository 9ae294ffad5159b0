#include "sim/sweep/changed_inputs.h"

#include <algorithm>
#include <set>

#include "models/base/units.h"
#include "sim/options/run_options.h"
#include "sim/options/scenario_options.h"
#include "testbench/hdl/build/build_cache.h"
#include "testbench/sources/user_rtl/user_rtl_source.h"

namespace lvdsim {
namespace {

class StalenessCheck {
 public:
  explicit StalenessCheck(const SweepPlan& plan) : plan_(plan) {}

  /// Empty if the result still holds.
  std::string why_stale(std::size_t number, const Json& entry) {
    if (number < 1 || number > plan_.cases.size() ||
        entry.at("name") != plan_.cases[number - 1].name ||
        entry.at("panel") != plan_.bases[plan_.cases[number - 1].base].panel) {
      return "the journal is damaged";
    }
    if (!entry.contains("inputs")) {
      return plan_.has_design ? "an earlier lvdsim did not record which files the design read"
             : plan_.strict   ? "an earlier lvdsim did not record warnings, which --strict needs"
                              : "";
    }
    for (const auto& [path, key] : entry.at("inputs").items()) {
      if (!keys_.contains(path)) {
        keys_[path] = file_key(path);
      }
      if (key != keys_[path]) {
        return path + " has changed";
      }
    }
    return !plan_.has_design || entry.value("design", "") == design_of(plan_.cases[number - 1])
               ? ""
               : "the design has changed";
  }

 private:
  /// The files that GHDL reads show only in the design that it makes of them.
  const std::string& design_of(const SweepCase& each) {
    const Options run(run_option_specs(),
                      plan_.arguments(each, plan_.search ? plan_.search->values.front() : ""));
    std::string build;
    for (const char* option : kBuildOptions) {
      build += join(run.list(option), "\n") + '\0';
    }
    if (!designs_.contains(build)) {
      designs_[build] = scenario_from(run).source->design()->design.fingerprint;
    }
    return designs_[build];
  }

  const SweepPlan& plan_;
  std::map<std::string, std::string> keys_;
  std::map<std::string, std::string> designs_;
};

/// The checksums of a report's inputs by file name, without folders.
std::map<std::string, std::set<std::string>> keys_by_name(const Json& inputs) {
  std::map<std::string, std::set<std::string>> keys;
  for (const auto& [path, key] : inputs.items()) {
    keys[std::filesystem::path(path).filename()].insert(key.get<std::string>());
  }
  return keys;
}

}  // namespace

std::vector<std::string> drop_stale_results(CaseResults& results, const SweepPlan& plan) {
  StalenessCheck check(plan);
  std::map<std::string, std::int64_t> counts;
  std::erase_if(results, [&](const auto& result) {
    const std::string reason = check.why_stale(result.first, result.second);
    return !reason.empty() && ++counts[reason] > 0;
  });
  std::vector<std::string> sentences;
  sentences.reserve(counts.size());
  for (const auto& [reason, count] : counts) {
    sentences.push_back(fmt::format("Running {} again: {}.", format_count(count, "case"), reason));
  }
  return sentences;
}

Json inputs_of(const CaseResults& results) {
  std::map<std::string, std::string> keys;
  for (const auto& [number, entry] : results) {
    const Json inputs = entry.value("inputs", Json::object());
    for (const auto& [path, key] : inputs.items()) {
      if (std::string& known = keys.emplace(path, key).first->second; key != known) {
        known = kChangedInput;
      }
    }
  }
  // These were looked for in vain.
  std::erase_if(keys, [](const auto& file) { return file.second.empty(); });
  return keys;
}

std::string differing_input(const Json& shard, const Json& other) {
  const Json ours = shard.value("inputs", Json::object());
  const Json theirs = other.value("inputs", Json::object());
  for (const auto& [path, key] : ours.items()) {
    if (theirs.value(path, key) != key) {
      return path;
    }
  }
  // Shards may have run on copies in different folders. Files of one name are then the same file,
  // unless an axis chooses between them.
  for (const auto& [axis, values] : shard.at("axes").items()) {
    if (may_choose_files(axis)) {
      return "";
    }
  }
  auto their_keys = keys_by_name(theirs);
  for (const auto& [name, keys] : keys_by_name(ours)) {
    const std::set<std::string>& others = their_keys[name];
    if (!std::includes(keys.begin(), keys.end(), others.begin(), others.end()) &&
        !std::includes(others.begin(), others.end(), keys.begin(), keys.end())) {
      return name;
    }
  }
  return "";
}

}  // namespace lvdsim
