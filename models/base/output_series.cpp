#include "models/base/output_series.h"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "models/base/error.h"
#include "models/base/input_record.h"

namespace lvdsim {

OutputSeries::OutputSeries(std::string option, NumberedName name, const Outputs& others)
    : option_(std::move(option)), name_(std::move(name)), others_(others) {
  try {
    drafts_.emplace(resolved_path(name_.at(0)).parent_path(), ".lvdsim-");
    std::filesystem::create_directory(drafts_->path());
  } catch (const std::system_error& failure) {
    fail(0,
         failure.code().value() == ENOENT ? "its folder does not exist" : failure.code().message());
  }
}

std::filesystem::path OutputSeries::draft_of(std::int64_t number) const {
  return drafts_->path() / std::to_string(number);
}

void OutputSeries::fail(std::int64_t number, const std::string& cause) const {
  throw InputError("{}: cannot write {}: {}", option_, name_.at(number), cause);
}

void OutputSeries::write(std::int64_t number, std::string_view content) {
  const std::string name = name_.at(number);
  others_.require_free(option_, name);
  std::error_code ignored;
  if (const auto status = std::filesystem::status(name, ignored);
      exists(status) && (!is_regular_file(status) || access(name.c_str(), W_OK) != 0)) {
    fail(number, "it is not a file that may be replaced");
  }
  InputRecord::add_output(option_, resolved_path(name));
  std::ofstream file(draft_of(number), std::ios::binary);
  file << content;
  file.close();
  if (!file) {
    fail(number, std::strerror(errno));
  }
  numbers_.push_back(number);
}

void OutputSeries::commit() {
  for (const std::int64_t number : numbers_) {
    if (std::rename(draft_of(number).c_str(), resolved_path(name_.at(number)).c_str()) != 0) {
      fail(number, std::strerror(errno));
    }
  }
}

std::string OutputSeries::describe() const {
  return numbers_.empty()       ? ""
         : numbers_.size() == 1 ? name_.at(numbers_.front())
                                : name_.at(numbers_.front()) + " to " + name_.at(numbers_.back());
}

}  // namespace lvdsim
