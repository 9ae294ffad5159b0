#include "testbench/system/watched_tool.h"

#include <sys/inotify.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <map>

#include "models/base/error.h"
#include "models/base/input_record.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

/// Sees which of some files any process opens.
class OpenWatch {
 public:
  explicit OpenWatch(const std::vector<fs::path>& files)
      : events_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
    for (const fs::path& file : files) {
      const int watch = events_ < 0 ? -1 : inotify_add_watch(events_, file.c_str(), IN_OPEN);
      if (watch < 0 && errno != ENOENT && errno != EACCES) {
        const int error = errno;
        close(events_);
        throw InputError(
            "cannot tell whether the design reads {} (inotify: {}); remove it, or name another "
            "output",
            from_working_folder(file).string(), std::strerror(error));
      }
      files_[watch] = file;
    }
  }
  OpenWatch(const OpenWatch&) = delete;
  OpenWatch& operator=(const OpenWatch&) = delete;
  ~OpenWatch() { close(events_); }

  std::vector<fs::path> opened() const {
    std::vector<fs::path> files;
    for (inotify_event event{}; read(events_, &event, sizeof event) == sizeof event;) {
      if ((event.mask & IN_OPEN) != 0) {
        files.push_back(files_.at(event.wd));
      }
    }
    return files;
  }

 private:
  int events_;
  std::map<int, fs::path> files_;
};

}  // namespace

ProcessResult run_watched_tool(const std::vector<std::string>& command, const fs::path& folder) {
  std::vector<fs::path> suspects = InputRecord::outputs();
  std::erase_if(suspects, [](const fs::path& file) { return access(file.c_str(), R_OK) != 0; });
  if (suspects.empty()) {
    return run_process(command, folder);
  }
  // A viewer may happen to open the last run's picture. Only the tool opens a file both times.
  ProcessResult result;
  for (int round = 0; round < 2 && !suspects.empty(); ++round) {
    const OpenWatch watch(suspects);
    result = run_process(command, folder);
    suspects = watch.opened();
  }
  for (const fs::path& file : suspects) {
    InputRecord::add(file);
  }
  return result;
}

}  // namespace lvdsim
