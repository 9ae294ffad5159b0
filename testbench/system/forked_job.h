#pragma once

#include <sys/types.h>

#include <functional>
#include <string>

namespace lvdsim {

/// Runs a function in a child process, for a library that exits or crashes when things go wrong.
/// The child prints nothing, and ends with this object or when lvdsim is interrupted.
class ForkedJob {
 public:
  /// Gets the one descriptor that the child keeps. False if it failed; errno may then say why.
  using Job = std::function<bool(int channel)>;

  /// Hands `channel` over to the child. Throws SimulationError.
  ForkedJob(int channel, const Job& job);
  ForkedJob(const ForkedJob&) = delete;
  ForkedJob& operator=(const ForkedJob&) = delete;
  ~ForkedJob();

  struct End {
    bool ok = false;
    /// ENOMEM, ENOSPC or the like if the machine was at fault, else 0. The kernel kills for lack of
    /// memory, so a kill counts as ENOMEM.
    int shortage = 0;
  };
  /// May be called again.
  End wait();

 private:
  pid_t child_;
  End end_;
};

/// Whether an errno value tells of a full disk, a limit or a lack of memory.
bool is_shortage(int error);

}  // namespace lvdsim
