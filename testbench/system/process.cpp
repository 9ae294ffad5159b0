#include "testbench/system/process.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

#include "models/base/error.h"
#include "models/base/interrupt.h"
#include "models/base/text.h"
#include "testbench/system/memory.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

std::string contents(int descriptor) {
  std::string bytes(std::max<off_t>(0, lseek(descriptor, 0, SEEK_END)), '\0');
  bytes.resize(std::max<ssize_t>(0, pread(descriptor, bytes.data(), bytes.size(), 0)));
  return bytes;
}

}  // namespace

std::optional<fs::path> find_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  const bool has_folder = name.find('/') != std::string::npos;
  for (const std::string& folder : split(has_folder        ? "."
                                         : path != nullptr ? path
                                                           : "/usr/bin",
                                         ':')) {
    const fs::path candidate = fs::path(folder) / name;
    if (std::error_code ignored;
        fs::is_regular_file(candidate, ignored) && access(candidate.c_str(), X_OK) == 0) {
      return fs::absolute(candidate);
    }
  }
  return std::nullopt;
}

Process::Process(const std::vector<std::string>& command, const fs::path& folder)
    : name_(command.front()),
      out_(memfd_create("out", MFD_CLOEXEC)),
      err_(memfd_create("err", MFD_CLOEXEC)) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& argument : command) {
    arguments.push_back(const_cast<char*>(argument.c_str()));
  }
  arguments.push_back(nullptr);

  // A signal must not come between the fork and the child's registration.
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &previous);
  pid_ = out_ < 0 || err_ < 0 ? -1 : fork();
  if (pid_ == 0) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_SETMASK, &previous, nullptr);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(out_, STDOUT_FILENO);
    dup2(err_, STDERR_FILENO);
    if (folder.empty() || (chdir(folder.c_str()) == 0 && setenv("TMPDIR", ".", 1) == 0)) {
      execvp(arguments.front(), arguments.data());
    }
    std::perror(arguments.front());
    _exit(127);
  }
  const int error = errno;
  if (pid_ > 0) {
    setpgid(pid_, pid_);
    kill_on_signal(pid_);
  }
  sigprocmask(SIG_SETMASK, &previous, nullptr);
  if (pid_ < 0) {
    close(out_);
    close(err_);
    throw SimulationError("cannot start {}: {}", name_, std::strerror(error));
  }
}

Process::~Process() {
  if (pid_ > 0) {
    stop();
    waitpid(pid_, nullptr, 0);
    spare_on_signal(pid_);
  }
  close(out_);
  close(err_);
}

void Process::stop() const { kill(-pid_, SIGKILL); }

bool Process::has_ended() const {
  siginfo_t info{};
  return waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

ProcessResult Process::wait() {
  ProcessResult ended = result();
  const std::string program = fs::path(name_).filename();
  if (ended.killed) {
    throw SimulationError("{} was killed, which usually means that it ran out of memory", program);
  }
  // GHDL reports its own failures on standard output.
  const auto tail = [](const std::string& text) {
    return text.substr(text.size() - std::min<std::size_t>(text.size(), 1000));
  };
  if (!ended.ok &&
      (tells_of_no_memory(ended.err) ||
       (ended.out.find("*** GHDL Bug") != std::string::npos && tells_of_no_memory(ended.out)))) {
    throw SimulationError("{} ran {}:\n{}", program, kOutOfMemory, trim(tail(ended.err)));
  }
  return ended;
}

ProcessResult Process::result() {
  int status = -1;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  spare_on_signal(std::exchange(pid_, 0));
  ProcessResult result{status == 0, contents(out_), contents(err_)};
  // A shell script that wraps a program passes a signal on as an exit code.
  result.killed = (WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128) == SIGKILL;
  if (WIFSIGNALED(status)) {
    result.err += fmt::format("\n{} died: {}", name_, strsignal(WTERMSIG(status)));
  }
  return result;
}

int available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace lvdsim
