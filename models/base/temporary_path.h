#pragma once

#include <filesystem>
#include <string>

namespace lvdsim {

/// A fresh name for a working file or folder, which is removed with this object. A lock file beside
/// it shows that its run is alive, so that what a killed run leaves can be removed by the next.
class TemporaryPath {
 public:
  /// First removes what dead runs left in `folder` under `prefix`. Throws std::system_error if the
  /// folder cannot be written.
  TemporaryPath(const std::filesystem::path& folder, const std::string& prefix);
  TemporaryPath(const TemporaryPath&) = delete;
  TemporaryPath& operator=(const TemporaryPath&) = delete;
  ~TemporaryPath();

  /// Nothing is there yet. After a kill, this name with any extension is removed too.
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace lvdsim
