#pragma once

#include <filesystem>
#include <list>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>

#include "models/base/temporary_path.h"

namespace lvdsim {

/// A file that appears whole or not at all: it is written under another name and renamed.
/// Standard output, devices and pipes cannot be replaced, so they get a copy at the end.
class OutputFile {
 public:
  /// Throws InputError at once if `name` could not be written. "-" is `standard_output`.
  OutputFile(std::string option, std::string name, std::ostream& standard_output);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  const std::string& option() const { return option_; }
  const std::string& name() const { return name_; }
  /// The file that will be replaced; empty for a stream.
  const std::filesystem::path& target() const { return target_; }
  /// Where to write until commit().
  const std::filesystem::path& draft() const { return draft_->path(); }

  void write(std::string_view content);
  void commit();

 private:
  [[noreturn]] void fail(const std::string& cause) const;

  std::string option_;
  std::string name_;
  std::ostream& standard_output_;
  std::filesystem::path target_;
  std::optional<TemporaryPath> draft_;
};

/// A command's outputs. None appears until all have been written.
class Outputs {
 public:
  explicit Outputs(std::ostream& standard_output) : standard_output_(standard_output) {}

  /// Null if `name` is empty. Throws InputError if it cannot be written, is taken, or is in the
  /// InputRecord. A file that is read later is refused then, or by commit() at the latest.
  OutputFile* add(const std::string& option, const std::string& name);
  /// Throws InputError if an output has taken `name`, which `option` writes in its own way.
  void require_free(const std::string& option, const std::string& name) const;
  /// Leaves a file as it is after all.
  void drop(const OutputFile* file);
  bool uses_standard_output() const;
  void commit();

 private:
  std::ostream& standard_output_;
  std::list<OutputFile> files_;
};

}  // namespace lvdsim
