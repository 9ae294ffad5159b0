#include "testbench/system/forked_job.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include "models/base/error.h"
#include "models/base/interrupt.h"

namespace lvdsim {
namespace {

constexpr int kChannel = 3;
constexpr int kFailedOtherwise = 255;

[[noreturn]] void exit_with_errno() { _exit(is_shortage(errno) ? errno : kFailedOtherwise); }

[[noreturn]] void run_in_child(int channel, const ForkedJob::Job& job) {
  for (int signal = 1; signal < NSIG; ++signal) {
    std::signal(signal, SIG_DFL);
  }
  // A crash often follows a failed allocation or write, so errno is worth passing on.
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT}) {
    std::signal(signal, [](int /*signal*/) { exit_with_errno(); });
  }
  std::signal(SIGXFSZ, [](int /*signal*/) { _exit(EFBIG); });
  std::set_new_handler([] { _exit(ENOMEM); });
  std::atexit(exit_with_errno);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  dup2(channel, kChannel);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  // The parent's locks and pipes must end when the parent does.
  closefrom(kChannel + 1);
  errno = 0;
  try {
    if (job(kChannel)) {
      _exit(0);
    }
  } catch (...) {
    // It must not unwind into the copy of the parent.
  }
  exit_with_errno();
}

}  // namespace

bool is_shortage(int error) {
  return error == ENOMEM || error == ENOSPC || error == EDQUOT || error == EFBIG || error == EIO;
}

ForkedJob::ForkedJob(int channel, const Job& job) : child_(fork()) {
  if (child_ == 0) {
    run_in_child(channel, job);
  }
  const int error = errno;
  close(channel);
  if (child_ < 0) {
    throw SimulationError("cannot start a process: {}", std::strerror(error));
  }
  setpgid(child_, child_);
  kill_on_signal(child_);
}

ForkedJob::~ForkedJob() {
  if (child_ > 0) {
    kill(child_, SIGKILL);
    wait();
  }
}

ForkedJob::End ForkedJob::wait() {
  if (child_ > 0) {
    int status = -1;
    TEMP_FAILURE_RETRY(waitpid(child_, &status, 0));
    spare_on_signal(std::exchange(child_, 0));
    const int error = WIFEXITED(status)             ? WEXITSTATUS(status)
                      : WTERMSIG(status) == SIGKILL ? ENOMEM
                                                    : 0;
    end_ = {status == 0, is_shortage(error) ? error : 0};
  }
  return end_;
}

}  // namespace lvdsim
