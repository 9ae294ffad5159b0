#pragma once

#include "testbench/hdl/projects/hdl_project.h"

namespace lvdsim {

/// Where a file that a design reads, as with $readmemh, may be.
class DataFolders {
 public:
  DataFolders() = default;
  explicit DataFolders(const HdlProject& sources);

  /// In the order in which they are searched.
  const std::vector<std::filesystem::path>& all() const { return folders_; }
  /// The file's real path, or else `name`. It goes into the InputRecord.
  std::string find(const std::string& name) const;

 private:
  std::vector<std::filesystem::path> folders_;
};

}  // namespace lvdsim
