#include "testbench/system/design_guard.h"

#include <fcntl.h>
#include <sys/time.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <string_view>

#include "models/base/interrupt.h"
#include "testbench/system/memory.h"

namespace lvdsim {
namespace {

constexpr int kStuckCpuSeconds = 5;

const volatile Femtoseconds* simulated_time = nullptr;
Femtoseconds time_at_last_tick = 0;
int ticks_without_progress = 0;

void on_signal(int signal) {
  if (signal == SIGVTALRM) {
    ticks_without_progress = *simulated_time == time_at_last_tick ? ticks_without_progress + 1 : 0;
    time_at_last_tick = *simulated_time;
    if (ticks_without_progress < kStuckCpuSeconds) {
      return;
    }
  }
  // SystemC and C libraries abort or crash when an allocation fails.
  if (signal != SIGVTALRM && errno == ENOMEM) {
    die_now({kOutOfMemory});
  }
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), *simulated_time / kNanosecond).ptr;
  die_now({signal == SIGVTALRM ? "the design does not settle: a loop in it never ends, at "
           : signal == SIGABRT ? "the design crashed (aborted) at "
           : signal == SIGFPE  ? "the design crashed (arithmetic fault) at "
                               : "the design crashed (bad memory access or instruction) at ",
           {digits.data(), end},
           " ns"});
}

void tick_every(int seconds) {
  const itimerval timer{{seconds, 0}, {seconds, 0}};
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

}  // namespace

DesignGuard::DesignGuard(const Femtoseconds& now)
    : saved_output_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)), signal_stack_(1 << 16) {
  std::fflush(stdout);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  simulated_time = &now;
  ticks_without_progress = 0;
  const stack_t stack{signal_stack_.data(), 0, signal_stack_.size()};
  sigaltstack(&stack, &previous_stack_);
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_ONSTACK | SA_RESTART;
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    sigaction(kSignals[i], &action, &previous_[i]);
  }
  tick_every(1);
}

void DesignGuard::cover_this_thread() {
  struct SignalStack {
    SignalStack() {
      const stack_t stack{memory.data(), 0, memory.size()};
      sigaltstack(&stack, &previous);
    }
    ~SignalStack() { sigaltstack(&previous, nullptr); }

    std::vector<char> memory = std::vector<char>(1 << 16);
    stack_t previous{};
  };
  thread_local const SignalStack stack;
}

DesignGuard::~DesignGuard() {
  tick_every(0);
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    sigaction(kSignals[i], &previous_[i], nullptr);
  }
  sigaltstack(&previous_stack_, nullptr);
  std::fflush(stdout);
  dup2(saved_output_, STDOUT_FILENO);
  close(saved_output_);
}

}  // namespace lvdsim
