#pragma once

#include <array>
#include <csignal>
#include <vector>

#include "models/base/time_grid.h"

namespace lvdsim {

/// While users' code runs in this process: what it prints goes to standard error, and a crash or an
/// evaluation that never returns ends the program with exit code 3.
class DesignGuard {
 public:
  /// `now` is the simulated time, which must keep moving.
  explicit DesignGuard(const Femtoseconds& now);
  DesignGuard(const DesignGuard&) = delete;
  DesignGuard& operator=(const DesignGuard&) = delete;
  ~DesignGuard();

  /// Lets a crash on the calling thread be reported even if its stack is full.
  static void cover_this_thread();

 private:
  static constexpr std::array kSignals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGVTALRM};

  int saved_output_;
  std::vector<char> signal_stack_;
  stack_t previous_stack_{};
  std::array<struct sigaction, kSignals.size()> previous_{};
};

}  // namespace lvdsim
