#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include "sim/sweep/case_entry.h"

namespace lvdsim {

/// A sweep's results as they come: a line that names the sweep, then a line of JSON for each case.
/// Each resumption adds another such heading.
class Journal {
 public:
  /// With `resume`, what the file holds is kept. Throws InputError if that is another sweep's, or
  /// if the file is no journal or cannot be written.
  Journal(const std::filesystem::path& file, const std::string& sweep, bool resume);

  /// The cases of this sweep that had a verdict when it was opened.
  const CaseResults& earlier() const { return earlier_; }
  /// Whether it ended with results of an earlier release that cannot be matched to this sweep.
  bool was_outdated() const { return was_outdated_; }
  std::int64_t damaged_lines() const { return damaged_lines_; }
  void add(const Json& result);

 private:
  void read_results(const std::vector<std::string>& lines, const std::string& sweep);

  std::filesystem::path file_;
  std::ofstream stream_;
  CaseResults earlier_;
  bool was_outdated_ = false;
  std::int64_t damaged_lines_ = 0;
};

}  // namespace lvdsim
