#include "models/base/output_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "models/base/error.h"
#include "models/base/input_record.h"

namespace lvdsim {

namespace fs = std::filesystem;

OutputFile::OutputFile(std::string option, std::string name, std::ostream& standard_output)
    : option_(std::move(option)),
      name_(name == "/dev/stdout" ? "-" : std::move(name)),
      standard_output_(standard_output) {
  std::error_code error;
  const fs::file_status status =
      name_ == "-" ? fs::file_status(fs::file_type::fifo) : fs::status(name_, error);
  if (fs::is_directory(status) || name_.ends_with('/')) {
    fail("it is a folder");
  }
  if (status.type() == fs::file_type::none) {
    fail(error.message());
  }
  if (name_ != "-" && fs::exists(status) && access(name_.c_str(), W_OK) != 0) {
    fail(std::strerror(errno));
  }
  if (!fs::exists(status) || fs::is_regular_file(status)) {
    target_ = resolved_path(name_);
  }
  const fs::path folder = target_.empty() ? fs::temp_directory_path(error) : target_.parent_path();
  try {
    draft_.emplace(folder, ".lvdsim-");
  } catch (const std::system_error& failure) {
    fail(failure.code().value() == ENOENT ? "its folder does not exist" : failure.code().message());
  }
  const int descriptor = open(draft().c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    fail(std::strerror(errno));
  }
  close(descriptor);
  if (fs::is_regular_file(status)) {
    fs::permissions(draft(), status.permissions(), error);
  }
}

void OutputFile::fail(const std::string& cause) const {
  throw InputError("{}: cannot write {}: {}", option_, name_ == "-" ? "standard output" : name_,
                   cause);
}

void OutputFile::write(std::string_view content) {
  std::ofstream file(draft(), std::ios::binary);
  file << content;
  file.close();
  if (!file) {
    fail(std::strerror(errno));
  }
}

void OutputFile::commit() {
  if (!target_.empty()) {
    if (std::rename(draft().c_str(), target_.c_str()) != 0) {
      fail(std::strerror(errno));
    }
    return;
  }
  std::ofstream device;
  if (name_ != "-") {
    device.open(name_, std::ios::binary);
  }
  std::ostream& stream = name_ == "-" ? standard_output_ : device;
  std::ifstream written(draft(), std::ios::binary);
  if (!(stream << written.rdbuf() << std::flush) || written.peek() != EOF) {
    fail(std::strerror(errno));
  }
}

OutputFile* Outputs::add(const std::string& option, const std::string& name) {
  if (name.empty()) {
    return nullptr;
  }
  require_free(option, name);
  OutputFile& added = files_.emplace_back(option, name, standard_output_);
  if (!added.target().empty()) {
    InputRecord::add_output(option, added.target());
  }
  return &added;
}

void Outputs::require_free(const std::string& option, const std::string& name) const {
  const bool is_standard = name == "-" || name == "/dev/stdout";
  for (const OutputFile& other : files_) {
    if (is_standard ? other.name() == "-"
                    : !other.target().empty() && other.target() == resolved_path(name)) {
      throw InputError("{} and {} would both write {}", other.option(), option,
                       is_standard ? "standard output" : name);
    }
  }
}

void Outputs::drop(const OutputFile* file) {
  files_.remove_if([&](const OutputFile& each) { return &each == file; });
}

bool Outputs::uses_standard_output() const {
  return std::any_of(files_.begin(), files_.end(),
                     [](const OutputFile& file) { return file.name() == "-"; });
}

void Outputs::commit() {
  InputRecord::check();
  // Streams first: they can still fail, and a rename hardly can.
  for (const bool streams : {true, false}) {
    for (OutputFile& file : files_) {
      if (file.target().empty() == streams) {
        file.commit();
      }
    }
  }
}

}  // namespace lvdsim
