#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "models/api/writers/json_values.h"

namespace lvdsim {

// A worker is lvdsim itself, running one case for a sweep. Besides the report, it tells the sweep
// of each file as it reads it, so that the sweep knows them even if the design crashes.

/// The command that starts a worker. Users have `run` instead.
inline constexpr const char* kWorkerCommand = "sweep-worker";

/// The path of the running lvdsim, which workers run too.
std::string own_program();
/// The command line of a worker for these arguments of `run`.
std::vector<std::string> worker_command(const std::vector<std::string>& arguments);
/// The worker's side: takes what follows kWorkerCommand, and writes to standard output.
void run_worker(const std::vector<std::string>& arguments);

/// What a worker wrote.
struct WorkerOutput {
  explicit WorkerOutput(std::string_view bytes);

  /// The file_key() of each file that it read or looked for, by its path from the working folder.
  std::map<std::string, std::string> inputs;
  /// The JSON report of the run; null if there is none.
  Json report;
  /// The design's fingerprint; empty for the built-in source.
  std::string design;
  /// idle_axes() of the run.
  std::map<std::string, std::string> idle_axes;
};

}  // namespace lvdsim
