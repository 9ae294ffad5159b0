#include "models/checks/frame_recorder.h"

#include <algorithm>
#include <utility>

namespace lvdsim {
namespace {

/// A frame that never ends must not fill the memory.
constexpr std::size_t kMostWords = std::size_t{1} << 24;

}  // namespace

int ReceivedFrame::whole_lines() const {
  const bool last_is_cut = !whole && lines.back().start + lines.back().clocks == words[kOdd].size();
  const auto end = lines.end() - (last_is_cut ? 1 : 0);
  const bool even = std::all_of(
      lines.begin(), end, [&](const Line& line) { return line.clocks == lines.front().clocks; });
  return even && lines.front().clocks > 0 && lines.front().clocks * links() <= kMaxPictureSide
             ? static_cast<int>(end - lines.begin())
             : 0;
}

void ReceivedFrame::decode(const Line& line, const WordDecoder& decoder,
                           std::vector<Pixel>& row) const {
  row.resize(line.clocks * links());
  decoder.fill_row(std::span(words[kOdd]).subspan(line.start, line.clocks),
                   links() == 2 ? std::span(words[kEven]).subspan(line.start, line.clocks)
                                : std::span<const Word>(),
                   links(), row.data());
}

FrameRecorder::FrameRecorder(const VideoChecks& video, std::size_t frame_words, Keep keep,
                             Sink sink)
    : video_(video),
      room_(std::min(frame_words + frame_words / 4, kMostWords)),
      keep_(keep),
      sink_(std::move(sink)),
      de_bit_(video.panel().mapping.bits_carrying({.control = kDe})) {}

void FrameRecorder::forget_lines() {
  frame_.lines.clear();
  for (std::vector<Word>& words : frame_.words) {
    words.clear();
  }
}

void FrameRecorder::line_started(const Place& place) {
  const std::int64_t wrong = video_.scoreboard().wrong().count();
  if (place.line == 0) {
    wrong_before_ = wrong;
  }
  if (place.line == 0 || (keep_ == Keep::from_first_mismatch && wrong == 0)) {
    forget_lines();
    frame_.number = place.frame;
    frame_.first_line = static_cast<int>(place.line);
  }
  if (frame_.lines.size() < kMaxPictureSide) {
    frame_.lines.push_back({.start = frame_.words[kOdd].size(), .time = place.time});
  }
}

void FrameRecorder::words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                                 const Place& /*place*/) {
  if (frame_.lines.empty() || frame_.lines.size() == kMaxPictureSide ||
      frame_.words[kOdd].size() > kMostWords) {
    return;
  }
  frame_.period_fs = words.period_fs;
  frame_.lines.back().clocks += (words.words[kOdd][begin] & de_bit_) != 0 ? end - begin : 0;
  for (int link = 0; link < video_.panel().links; ++link) {
    std::vector<Word>& kept = frame_.words[link];
    kept.reserve(room_);
    if (link < words.links()) {
      const auto run = words.words[link].subspan(begin, end - begin);
      kept.insert(kept.end(), run.begin(), run.end());
    } else {
      kept.resize(kept.size() + end - begin);
    }
  }
}

void FrameRecorder::frame_ended() { hand_on(true); }

void FrameRecorder::hand_on_unfinished() {
  if (video_.frame_is_trusted()) {
    hand_on(false);
  }
  forget_lines();
}

void FrameRecorder::hand_on(bool whole) {
  if (!frame_.lines.empty()) {
    frame_.whole = whole;
    frame_.source_frame = video_.scoreboard().source_frame();
    frame_.has_mismatch = video_.scoreboard().wrong().count() > wrong_before_;
    sink_(frame_);
  }
  forget_lines();
}

}  // namespace lvdsim
