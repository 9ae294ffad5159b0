#include "models/base/interrupt.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <mutex>

namespace lvdsim {
namespace {

// A handler may touch only lock-free atomics and memory that does not move.
std::array<std::atomic<char*>, 64> doomed_files{};
/// Among threads; the handler does not take it.
std::mutex doomed_files_mutex;

std::array<std::atomic<pid_t>, 1024> doomed_groups{};

void replace_group(pid_t from, pid_t to) {
  for (std::atomic<pid_t>& slot : doomed_groups) {
    if (pid_t expected = from; slot.compare_exchange_strong(expected, to)) {
      return;
    }
  }
}

void clean_up_and_die(int signal) {
  clean_up_now();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void clean_up_now() {
  for (const std::atomic<pid_t>& slot : doomed_groups) {
    if (const pid_t group = slot.load(); group != 0) {
      kill(-group, SIGKILL);
      waitpid(group, nullptr, 0);
    }
  }
  for (const std::atomic<char*>& file : doomed_files) {
    if (const char* path = file.load()) {
      unlink(path);
    }
  }
}

void die_now(std::initializer_list<std::string_view> message) {
  const auto say = [](std::string_view text) {
    [[maybe_unused]] const auto ignored = write(STDERR_FILENO, text.data(), text.size());
  };
  say("lvdsim: ");
  std::for_each(message.begin(), message.end(), say);
  say("\n");
  clean_up_now();
  _exit(3);
}

void kill_on_signal(pid_t group) { replace_group(0, group); }

void spare_on_signal(pid_t group) { replace_group(group, 0); }

void clean_up_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
    // A signal that the parent ignores, as nohup does, stays ignored.
    if (std::signal(signal, clean_up_and_die) == SIG_IGN) {
      std::signal(signal, SIG_IGN);
    }
  }
  // A file size limit then shows as a write error.
  std::signal(SIGXFSZ, SIG_IGN);
}

void remove_on_signal(const std::filesystem::path& file) {
  const std::lock_guard lock(doomed_files_mutex);
  for (std::atomic<char*>& slot : doomed_files) {
    if (slot.load() == nullptr) {
      slot = strdup(file.c_str());
      return;
    }
  }
}

void keep_on_signal(const std::filesystem::path& file) {
  const std::lock_guard lock(doomed_files_mutex);
  for (std::atomic<char*>& slot : doomed_files) {
    if (slot.load() != nullptr && file.native() == slot.load()) {
      std::free(slot.exchange(nullptr));
    }
  }
}

}  // namespace lvdsim
