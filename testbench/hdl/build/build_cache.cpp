#include "testbench/hdl/build/build_cache.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>

#include "models/base/error.h"
#include "models/base/input_record.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr const char* kScratchPrefix = "work-";
constexpr const char* kEntryPrefix = "built-";

/// Where the newest BuildCache is, resolved.
fs::path root_in_use;

bool make_usable(const fs::path& folder) {
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  return fs::is_directory(folder, ignored) && access(folder.c_str(), W_OK | X_OK) == 0;
}

fs::path cache_root() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return fs::path(value != nullptr ? value : "");
  };
  if (const fs::path chosen = variable("LVDSIM_CACHE"); !chosen.empty()) {
    if (!make_usable(chosen)) {
      throw InputError("LVDSIM_CACHE: cannot write in {}", chosen.string());
    }
    return fs::absolute(chosen);
  }
  for (const fs::path& folder :
       {variable("XDG_CACHE_HOME") / "lvdsim", variable("HOME") / ".cache/lvdsim"}) {
    if (folder.is_absolute() && make_usable(folder)) {
      return folder;
    }
  }
  // Entries are code that gets run, so in a shared folder they must be this user's alone.
  fs::path folder = fs::temp_directory_path() / fmt::format("lvdsim-cache-{}", getuid());
  mkdir(folder.c_str(), 0700);
  struct stat status {};
  if (lstat(folder.c_str(), &status) != 0 || status.st_uid != getuid() ||
      status.st_mode != (S_IFDIR | 0700)) {
    throw InputError("there is no folder to keep builds in; set LVDSIM_CACHE");
  }
  return folder;
}

TemporaryPath make_scratch(const fs::path& root) {
  try {
    return {root, kScratchPrefix};
  } catch (const std::system_error& error) {
    throw InputError("cannot write in {}: {}", root.string(), error.code().message());
  }
}

/// Holds an exclusive lock on a file. The kernel drops it when the process dies.
class FileLock {
 public:
  explicit FileLock(const fs::path& path)
      : descriptor_(open(path.c_str(), O_CLOEXEC | O_CREAT | O_RDWR, 0666)) {
    flock(descriptor_, LOCK_EX);
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { close(descriptor_); }

 private:
  int descriptor_;
};

}  // namespace

BuildCache::BuildCache() : root_(cache_root()), scratch_(make_scratch(root_)) {
  root_in_use = resolved_path(root_);
  if (mkdir(scratch().c_str(), 0700) != 0) {
    throw InputError("cannot write in {}: {}", root_.string(), std::strerror(errno));
  }
}

bool BuildCache::holds(const fs::path& file) {
  const fs::path inside = file.lexically_relative(root_in_use);
  return inside.has_parent_path() &&
         (inside.native().starts_with(kScratchPrefix) || inside.native().starts_with(kEntryPrefix));
}

fs::path BuildCache::entry(const std::string& key, const Builder& build) const {
  fs::path folder = root_ / (kEntryPrefix + key);
  std::error_code error;
  if (!fs::exists(folder)) {
    // The lock only saves work. Without it, the first rename wins.
    const fs::path lock_file = folder.string() + ".lock";
    const FileLock lock(lock_file);
    if (!fs::exists(folder)) {
      remove_unused();
      fs::create_directory(scratch() / key);
      build(scratch() / key);
      fs::rename(scratch() / key, folder, error);
    }
    fs::remove(lock_file, error);
  }
  fs::last_write_time(folder, fs::file_time_type::clock::now(), error);
  return folder;
}

void BuildCache::discard(const std::string& key) const {
  std::error_code ignored;
  fs::rename(root_ / (kEntryPrefix + key), scratch() / ("discarded-" + key), ignored);
}

/// Removes the entries that have not been used for a month.
void BuildCache::remove_unused() const {
  std::error_code ignored;
  for (const auto& item : fs::directory_iterator(root_, ignored)) {
    const std::string name = item.path().filename().string();
    if (fs::file_time_type::clock::now() - item.last_write_time(ignored) < 30 * 24h) {
      continue;
    }
    if (name.starts_with(kEntryPrefix)) {
      discard(name.substr(std::strlen(kEntryPrefix)));
    } else if (name.starts_with("scratch-")) {
      // The first release gave working folders this name.
      fs::remove_all(item.path(), ignored);
    }
  }
}

}  // namespace lvdsim
