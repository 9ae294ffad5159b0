#include "models/checks/screen.h"

#include <algorithm>
#include <utility>

namespace lvdsim {

Screen::Screen(const Panel& panel, bool keep_frames)
    : decoder_(panel.mapping),
      links_(panel.links),
      open_(panel.is_open()),
      height_(open_ ? kMaxPictureSide : panel.height),
      keep_frames_(keep_frames),
      row_(open_ ? kMaxPictureSide : panel.width) {}

void Screen::keep_line() {
  if (keep_frames_ && filled_ > 0) {
    current_.resize(y_ + 1);
    current_.back().assign(line().begin(), line().end());
  }
  filled_ = 0;
}

void Screen::begin_line(std::int64_t y) {
  keep_line();
  y_ = y;
}

std::size_t Screen::add(const ReceivedWords& words, std::size_t begin, std::size_t end) {
  const std::size_t count =
      y_ < height_ ? std::min(end - begin, (row_.size() - filled_) / links_) : 0;
  decoder_.fill_row(
      words.words[kOdd].subspan(begin, count),
      words.words[kEven].subspan(words.links() == 2 ? begin : 0, words.links() == 2 ? count : 0),
      links_, row_.data() + filled_);
  filled_ += count * links_;
  return begin + count;
}

void Screen::end_frame(bool whole) {
  keep_line();
  Lines shown = std::exchange(current_, {});
  if (whole) {
    last_whole_ = std::move(shown);
  }
}

Picture Screen::picture() {
  keep_line();
  if (!keep_frames_) {
    return {};
  }
  const Lines& lines = last_whole_.empty() ? current_ : last_whole_;
  std::size_t width = open_ ? 1 : row_.size();
  for (const std::vector<Pixel>& pixels : lines) {
    width = std::max(width, pixels.size());
  }
  Picture picture(static_cast<int>(width),
                  open_ ? std::max(1, static_cast<int>(lines.size())) : height_);
  for (int y = 0; y < std::ssize(lines); ++y) {
    std::copy(lines[y].begin(), lines[y].end(), picture.row(y).begin());
  }
  return picture;
}

}  // namespace lvdsim
