#include "sim/sweep/slurm.h"

#include <algorithm>

#include "models/base/error.h"
#include "sim/sweep/worker.h"
#include "testbench/system/paths.h"
#include "testbench/system/process.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

/// Each task makes this file. What sbatch prints depends on the user's `parsable` and `quiet`.
constexpr const char* kStartedFile = "started";

std::string batch_script(Options options, const std::string& folder, std::size_t shards) {
  for (const OptionSpec& spec : options.specs()) {
    // What a plan or project file gave is among the options already.
    if (const std::string name = spec.long_name();
        spec.is_output() || name.starts_with("slurm") || name == "plan" || name == "project") {
      options.replace(name, {});
    }
  }
  const std::string script =
      fmt::format("#!/bin/sh\n: >{}/{}\nexec {} sweep {}", folder, kStartedFile,
                  shell_quoted(own_program()), shell_command(options.arguments()));
  return fmt::format(R"({0} --shard "$SLURM_ARRAY_TASK_ID/{1}" {2} \
  --journal "{3}/$SLURM_ARRAY_TASK_ID.journal" --json "{3}/$SLURM_ARRAY_TASK_ID.json"
)",
                     script, shards,
                     options.has("jobs") ? "" : R"(--jobs "${SLURM_CPUS_PER_TASK:-1}")", folder);
}

}  // namespace

Json run_on_slurm(const Options& options, const SweepPlan& plan, Console& console) {
  options.reject({"shard", "journal"}, "with --slurm");
  const auto sbatch = find_program("sbatch");
  if (!sbatch) {
    throw InputError("--slurm needs sbatch, which is not on PATH");
  }
  const std::size_t shards = std::min<std::size_t>(
      plan.cases.size(), options.integer("slurm-shards", 1, 1000).value_or(8));
  const std::string job = fmt::format("lvdsim-{}-{}", plan.id.substr(0, 12), shards);
  std::vector<std::string> reports;
  for (std::size_t shard = 1; shard <= shards; ++shard) {
    // A report from an earlier try must not stand in for a task that dies in this one.
    fs::remove(reports.emplace_back(fmt::format("{}/{}.json", job, shard)));
  }
  const fs::path started = fs::path(job) / kStartedFile;
  fs::remove(started);
  write_scratch_file(job + "/job.sh", batch_script(options, job, shards));

  std::vector<std::string> command{*sbatch, "--wait", "--job-name=" + job,
                                   fmt::format("--array=1-{}", shards),
                                   "--output=" + job + "/%a.log"};
  for (const std::string& option : options.list("slurm-option")) {
    command.push_back("--" + option);
  }
  command.push_back(job + "/job.sh");
  console.err << fmt::format("Waiting for {} shards; `scancel --name {}` cancels them.\n", shards,
                             job);
  // sbatch also fails when a shard has a case that is not as expected, so the reports decide.
  const ProcessResult submitted = Process(command, "").result();
  if (!fs::exists(started) &&
      std::none_of(reports.begin(), reports.end(),
                   [](const std::string& report) { return fs::exists(report); })) {
    // The folder stays only if it holds an earlier try's results.
    std::error_code not_empty;
    fs::remove(job + "/job.sh");
    fs::remove(job, not_empty);
    throw InputError("sbatch did not take the job, or no task of it started in this folder: {}",
                     trim(submitted.err));
  }
  for (std::size_t shard = 1; shard <= shards; ++shard) {
    if (!fs::exists(reports[shard - 1])) {
      throw SimulationError(
          "shard {0}/{1} left no report; see {2}/{0}.log. --resume finishes the sweep", shard,
          shards, job);
    }
  }
  Json merged = merge_reports(reports, plan.strict);
  if (merged["sweep"] != plan.id) {
    throw SimulationError("the nodes saw other inputs than this machine; their reports are in {}",
                          job);
  }
  fs::remove_all(job);
  return merged;
}

}  // namespace lvdsim
