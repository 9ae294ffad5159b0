#include "models/diagnosis/word_capture.h"

#include <algorithm>
#include <utility>

namespace lvdsim {

WordCapture::WordCapture(const VideoChecks& video, std::size_t frame_words, int data_lanes)
    : video_(video),
      overdue_words_(frame_words * 3 / 2),
      budget_(std::clamp<std::size_t>(2 * frame_words, 1 << 13, 1 << 23)),
      data_lanes_(data_lanes) {}

void WordCapture::words_received(const ReceivedWords& words) {
  const bool new_frame = std::exchange(frames_started_, video_.frames_started()) != frames_started_;
  words_since_frame_start_ = (new_frame ? 0 : words_since_frame_start_) + words.size();
  const bool frame_overdue = words_since_frame_start_ > overdue_words_;
  // What was kept while waiting for a frame may be from before the video began.
  if (!std::exchange(in_doubt_, video_.framing_in_doubt()) && in_doubt_) {
    links_.clear();
  }
  if (full() || (links_.empty() && !frame_overdue && !in_doubt_)) {
    return;
  }
  if (links_.empty()) {
    first_clock_ = static_cast<double>(words.time(0)) / words.period_fs;
    for (int link = 0; link < words.links(); ++link) {
      links_.emplace_back(slot_bits(data_lanes_), budget_ + (1 << 16));
    }
  }
  for (int link = 0; link < std::ssize(links_); ++link) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      links_[link].add(link < words.links() ? words.words[link][i] : 0);
    }
  }
}

std::optional<SlotHistory> WordCapture::finish() {
  if (links_.empty() || links_.front().size() <= 64) {
    return std::nullopt;
  }
  std::vector<std::vector<BitRow>> rows;
  for (BitRowWriter& link : links_) {
    rows.push_back(link.finish());
  }
  return SlotHistory(std::move(rows), data_lanes_, first_clock_);
}

void WordCapture::lock_lost() {
  if (!full()) {
    links_.clear();
  }
}

void WordCapture::start_up_ended() {
  if (std::exchange(in_doubt_, false)) {
    links_.clear();
  }
}

}  // namespace lvdsim
