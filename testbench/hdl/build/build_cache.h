#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "models/base/content_key.h"
#include "models/base/temporary_path.h"

namespace lvdsim {

/// Changes with lvdsim's own code for building and reviewing designs. A key that has it never finds
/// what another version made of the same sources.
const char* front_end_checksum();

/// Built things by the key of their content, shared between runs. An entry is a folder that appears
/// by a rename, so it is whole or absent whenever a run is killed.
class BuildCache {
 public:
  using Builder = std::function<void(const std::filesystem::path& folder)>;

  /// In $LVDSIM_CACHE, else the user's cache folder, else the temporary folder.
  BuildCache();
  BuildCache(const BuildCache&) = delete;
  BuildCache& operator=(const BuildCache&) = delete;

  /// A folder for this run's working files.
  const std::filesystem::path& scratch() const { return scratch_.path(); }
  /// The entry's folder. If it is missing, `build` fills one while other runs that need it wait.
  std::filesystem::path entry(const std::string& key, const Builder& build) const;
  void discard(const std::string& key) const;
  /// Whether a resolved path is in an entry, or among any run's working files.
  static bool holds(const std::filesystem::path& file);

 private:
  void remove_unused() const;

  std::filesystem::path root_;
  TemporaryPath scratch_;
};

}  // namespace lvdsim
