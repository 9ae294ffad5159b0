#include "models/display/expected_pictures.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "models/base/error.h"
#include "models/base/input_record.h"
#include "models/picture/picture_file.h"

namespace lvdsim {
namespace {

bool is_there(const std::string& file) {
  std::error_code ignored;
  return std::filesystem::exists(file, ignored);
}

Picture read_picture_for(const Panel& panel, const std::string& file) {
  Picture picture = read_picture(file);
  if (picture.width() != panel.width || picture.height() != panel.height) {
    throw InputError("{} is {}×{}, but {} shows {}×{}; resize the picture", file, picture.width(),
                     picture.height(), panel.name.empty() ? "the first" : panel.name, panel.width,
                     panel.height);
  }
  return picture;
}

class Sequence final : public Stimulus {
 public:
  Sequence(Panel panel, NumberedName name, std::int64_t first, std::int64_t end)
      : panel_(std::move(panel)), name_(std::move(name)), first_(first), end_(end) {
    load(first);
  }

  void fill_row(std::int64_t frame, int y, std::span<Pixel> row) const override {
    if (const std::int64_t number = std::clamp(frame, first_, end_ - 1); number != loaded_) {
      load(number);
    }
    std::copy_n(picture_.row(y).begin(), row.size(), row.begin());
  }
  std::optional<std::int64_t> sequence_end() const override { return end_; }

 private:
  void load(std::int64_t number) const {
    picture_ = read_picture_for(panel_, name_.at(number));
    loaded_ = number;
  }

  Panel panel_;
  NumberedName name_;
  std::int64_t first_;
  std::int64_t end_;
  mutable Picture picture_;
  mutable std::int64_t loaded_ = 0;
};

}  // namespace

std::shared_ptr<const Stimulus> still_for(const Panel& panel, const std::string& file) {
  return make_still(read_picture_for(panel, file));
}

std::optional<NumberedName> sequence_in(const std::string& name) {
  return is_there(name) ? std::nullopt : NumberedName::find(name);
}

std::shared_ptr<const Stimulus> sequence_for(const Panel& panel, const NumberedName& name,
                                             std::int64_t first, std::int64_t frames) {
  std::int64_t end = first;
  for (; is_there(name.at(end)); ++end) {
    InputRecord::add(name.at(end));
  }
  if (end < first + frames) {
    throw InputError("cannot read {}: frames count from 0, and this run checks frames {} to {}",
                     name.at(end), first, first + frames - 1);
  }
  return std::make_shared<Sequence>(panel, name, first, end);
}

}  // namespace lvdsim
