#include "testbench/hdl/projects/data_folders.h"

#include <algorithm>

#include "models/base/input_record.h"
#include "testbench/system/paths.h"

namespace lvdsim {

namespace fs = std::filesystem;

/// Tools run from a project's root, which is usually at or a little above its sources.
DataFolders::DataFolders(const HdlProject& sources) : folders_{fs::current_path()} {
  for (const char* climb : {".", "..", "../..", "../../.."}) {
    std::vector<fs::path> near =
        *(climb + 1) == '\0' ? sources.include_folders : std::vector<fs::path>{};
    for (const fs::path& file : sources.files) {
      near.push_back(file.parent_path() / climb);
    }
    for (const fs::path& folder : near) {
      // A file that is missing is reported when it is read.
      std::error_code missing;
      if (const fs::path real = fs::canonical(folder, missing);
          !missing && std::count(folders_.begin(), folders_.end(), real) == 0) {
        folders_.push_back(real);
      }
    }
  }
}

std::string DataFolders::find(const std::string& name) const {
  // A path from another machine still ends in the right file name.
  for (const std::string& wanted : {name, name.substr(name.find_last_of("/\\") + 1)}) {
    for (const fs::path& folder : folders_) {
      const auto found = find_loosely(folder, wanted);
      // A file that appears here later would change the run too.
      InputRecord::add_unchecked(found.value_or(folder / wanted));
      if (found) {
        return *found;
      }
    }
  }
  return name;
}

}  // namespace lvdsim
