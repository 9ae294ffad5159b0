#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lvdsim {

/// The cores that this process may use.
int available_cores();

/// Where a program is on PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

/// How a program ended.
struct ProcessResult {
  bool ok = false;
  std::string out;
  std::string err;
  /// By SIGKILL, which is how the kernel ends a program when memory runs out.
  bool killed = false;
};

/// A running program. No shell is involved. It and its own children end with this object, or when
/// lvdsim is interrupted.
class Process {
 public:
  /// Runs in `folder`, which also takes its temporary files; if that is empty, where lvdsim does.
  /// Throws SimulationError.
  Process(const std::vector<std::string>& command, const std::filesystem::path& folder);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Whether wait() would return at once.
  bool has_ended() const;
  /// Kills it and its own children.
  void stop() const;
  /// Throws SimulationError if the program ran out of memory or was killed, since the design is
  /// not at fault then.
  ProcessResult wait();
  /// The same, but it never throws.
  ProcessResult result();

 private:
  std::string name_;
  int out_;
  int err_;
  pid_t pid_ = 0;
};

inline ProcessResult run_process(const std::vector<std::string>& command,
                                 const std::filesystem::path& folder) {
  return Process(command, folder).wait();
}

}  // namespace lvdsim
