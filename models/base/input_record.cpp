#include "models/base/input_record.h"

#include <algorithm>
#include <utility>

#include "models/base/error.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

InputRecord* newest_record = nullptr;

}  // namespace

fs::path resolved_path(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  return resolved.empty() ? path : resolved;
}

fs::path from_working_folder(const fs::path& resolved) {
  std::error_code ignored;
  return resolved.lexically_proximate(fs::current_path(ignored));
}

bool is_same_file(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  return one == other || fs::equivalent(one, other, ignored);
}

InputRecord::InputRecord(Listener listener)
    : previous_(std::exchange(newest_record, this)), listener_(std::move(listener)) {}

InputRecord::~InputRecord() { newest_record = previous_; }

void InputRecord::add_unchecked(const fs::path& file) {
  // A pipe or a device cannot be replaced.
  std::error_code ignored;
  if (newest_record == nullptr ||
      (fs::exists(file, ignored) && !fs::is_regular_file(file, ignored))) {
    return;
  }
  const fs::path resolved = resolved_path(file);
  const std::lock_guard lock(newest_record->mutex_);
  if (newest_record->known_.insert(resolved).second) {
    newest_record->inputs_.push_back(resolved);
    if (newest_record->listener_) {
      newest_record->listener_(resolved);
    }
  }
}

void InputRecord::add(const fs::path& file) {
  add_unchecked(file);
  if (newest_record != nullptr) {
    const std::lock_guard lock(newest_record->mutex_);
    newest_record->check_from(newest_record->checked_);
  }
}

void InputRecord::add_output(const std::string& option, const fs::path& file) {
  if (newest_record != nullptr) {
    const std::lock_guard lock(newest_record->mutex_);
    newest_record->outputs_.push_back({option, resolved_path(file)});
    newest_record->check_from(0);
  }
}

void InputRecord::check() {
  if (newest_record != nullptr) {
    const std::lock_guard lock(newest_record->mutex_);
    newest_record->check_from(0);
  }
}

void InputRecord::check_from(std::size_t first) {
  for (checked_ = first; checked_ < inputs_.size(); ++checked_) {
    for (const Output& output : outputs_) {
      if (is_same_file(inputs_[checked_], output.file)) {
        throw InputError("{} would overwrite the input file {}", output.option,
                         from_working_folder(inputs_[checked_]).string());
      }
    }
  }
}

bool InputRecord::has(const fs::path& file) {
  if (newest_record == nullptr) {
    return false;
  }
  const fs::path resolved = resolved_path(file);
  const std::lock_guard lock(newest_record->mutex_);
  return std::any_of(newest_record->inputs_.begin(), newest_record->inputs_.end(),
                     [&](const fs::path& input) { return is_same_file(input, resolved); });
}

std::vector<fs::path> InputRecord::outputs() {
  std::vector<fs::path> files;
  if (newest_record != nullptr) {
    const std::lock_guard lock(newest_record->mutex_);
    for (const Output& output : newest_record->outputs_) {
      files.push_back(output.file);
    }
  }
  return files;
}

}  // namespace lvdsim
