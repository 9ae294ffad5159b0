#include "sim/sweep/worker.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <memory>

#include "models/api/writers/json_report.h"
#include "models/base/error.h"
#include "models/base/input_record.h"
#include "models/base/text.h"
#include "sim/options/run_options.h"
#include "sim/options/scenario_options.h"
#include "sim/sweep/idle_axes.h"
#include "testbench/hdl/build/build_cache.h"
#include "testbench/sources/user_rtl/user_rtl_source.h"

namespace lvdsim {

std::string own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

// The sweep's outputs come first, as absolute paths, and then "--".
std::vector<std::string> worker_command(const std::vector<std::string>& arguments) {
  std::vector<std::string> command{own_program(), kWorkerCommand};
  const std::vector<std::filesystem::path> outputs = InputRecord::outputs();
  command.insert(command.end(), outputs.begin(), outputs.end());
  command.emplace_back("--");
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

// It writes a kind, a name and a value at a time. Each ends in a zero byte, which no path holds.
void run_worker(const std::vector<std::string>& arguments) {
  const auto divider = std::find(arguments.begin(), arguments.end(), "--");
  // Standard output itself is the design's while it runs.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> out(
      fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3), "w"), &std::fclose);
  if (divider == arguments.end() || !out) {
    throw InputError("{} is for `lvdsim sweep` to start", kWorkerCommand);
  }
  const auto tell = [&](std::string_view kind, std::string_view name, std::string_view value) {
    const std::string bytes = fmt::format("{1}{0}{2}{0}{3}{0}", '\0', kind, name, value);
    std::fwrite(bytes.data(), 1, bytes.size(), out.get());
    std::fflush(out.get());
  };
  const InputRecord inputs([&](const std::filesystem::path& file) {
    if (!BuildCache::holds(file)) {
      tell("input", from_working_folder(file).string(), file_key(file));
    }
  });
  std::for_each(arguments.begin(), divider,
                [](const std::string& output) { InputRecord::add_output("the sweep", output); });

  const Options options(run_option_specs(), {divider + 1, arguments.end()});
  const Scenario scenario = scenario_from(options);
  const Report report = simulate(scenario).report;
  if (const DesignSettings* design = scenario.source->design()) {
    tell("design", "", design->design.fingerprint);
  }
  for (const auto& [axis, reason] : idle_axes(options, scenario, report)) {
    tell("idle", axis, reason);
  }
  tell("report", "", json_report(report));
}

WorkerOutput::WorkerOutput(std::string_view bytes) {
  const std::vector<std::string> fields = split(bytes, '\0');
  for (std::size_t at = 0; at + 3 < fields.size(); at += 3) {
    const std::string& kind = fields[at];
    const std::string& value = fields[at + 2];
    if (kind == "report") {
      report = parse_json(value);
    } else if (kind == "design") {
      design = value;
    } else {
      (kind == "input" ? inputs : idle_axes)[fields[at + 1]] = value;
    }
  }
}

}  // namespace lvdsim
