#include "models/base/temporary_path.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <ctime>
#include <random>
#include <system_error>

#include "models/base/interrupt.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kLockExtension = ".lock";
constexpr std::size_t kTagDigits = 8;
/// Not every shared file system shows one machine's locks to another.
constexpr std::time_t kOtherMachinesGraceSeconds = std::time_t{7} * 24 * 3600;

std::string machine_tag() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return fmt::format("{:08x}", XXH32(name.data(), std::strlen(name.data()), 0));
}

/// Two hexadecimal numbers joined by a dash: the machine's tag and a random one.
bool is_tag_pair(std::string_view text) {
  const std::size_t dash = text.find('-');
  return dash != text.npos && text.size() == dash + 1 + kTagDigits && text.rfind('-') == dash &&
         text.find_first_not_of("0123456789abcdef-") == text.npos;
}

/// A lock file is made before the rest and removed after it, so without one the run is dead too.
void remove_if_abandoned(const fs::path& item, const std::string& lock_file) {
  const int lock = open(lock_file.c_str(), O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (lock < 0 ? errno == ENOENT : flock(lock, LOCK_EX | LOCK_NB) == 0) {
    std::error_code ignored;
    fs::remove_all(item, ignored);
  }
  if (lock >= 0) {
    close(lock);
  }
}

void remove_abandoned(const fs::path& folder, const std::string& prefix) {
  const std::string ours = prefix + machine_tag();
  std::error_code error;
  for (fs::directory_iterator item(folder, error), end; !error && item != end;
       item.increment(error)) {
    const std::string name = item->path().filename();
    const std::string stem = name.substr(0, name.find('.', prefix.size()));
    struct stat status {};
    if (name.starts_with(prefix) && is_tag_pair(stem.substr(prefix.size())) &&
        lstat(item->path().c_str(), &status) == 0 &&
        (name.starts_with(ours) ||
         std::time(nullptr) - status.st_mtime > kOtherMachinesGraceSeconds)) {
      remove_if_abandoned(item->path(), folder / (stem + kLockExtension));
    }
  }
}

}  // namespace

TemporaryPath::TemporaryPath(const fs::path& folder, const std::string& prefix) {
  remove_abandoned(folder, prefix);
  while (lock_ < 0) {
    path_ = folder / fmt::format("{}{}-{:08x}", prefix, machine_tag(), std::random_device()());
    const std::string lock_file = path_.string() + kLockExtension;
    lock_ = open(lock_file.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (lock_ < 0) {
      throw std::system_error(errno, std::generic_category());
    }
    // Where locks do not work, nobody else can take this one either.
    flock(lock_, LOCK_EX);
    // Until it was locked, another run could take it for a dead one's.
    if (access(lock_file.c_str(), F_OK) != 0) {
      close(lock_);
      lock_ = -1;
    }
  }
  remove_on_signal(path_);
  remove_on_signal(path_.string() + kLockExtension);
}

TemporaryPath::~TemporaryPath() {
  for (const fs::path& item : {path_, fs::path(path_.string() + kLockExtension)}) {
    std::error_code ignored;
    fs::remove_all(item, ignored);
    keep_on_signal(item);
  }
  close(lock_);
}

}  // namespace lvdsim
