#include "models/diagnosis/wrong_frames.h"

#include <algorithm>
#include <utility>

#include "models/diagnosis/colour_matcher.h"
#include "models/diagnosis/control_matcher.h"

namespace lvdsim {

Picture ComparedFrame::received_picture(const Mapping& mapping, int width, int height) const {
  Picture picture = picture_of(expected, source_frame, width, height);
  const WordDecoder decoder(mapping);
  std::vector<Pixel> row;
  int y = received.first_line;
  for (auto line = received.lines.begin(); line != received.lines.end() && y < height; ++line) {
    received.decode(*line, decoder, row);
    std::copy_n(row.begin(), std::min<std::size_t>(row.size(), width), picture.row(y++).begin());
  }
  return picture;
}

std::optional<WireEvidence> ComparedFrame::evidence(const Panel& panel, int data_lanes,
                                                    Pixel compared_bits,
                                                    const std::optional<Mode>& sent, int first_line,
                                                    int end_line) const {
  const std::vector<ReceivedFrame::Line>& lines = received.lines;
  const auto size = std::ssize(received.words[kOdd]);
  FoundRaster raster{.line_starts = {},
                     .active = static_cast<std::int64_t>(lines.front().clocks),
                     .period = lines.size() > 1 ? static_cast<std::int64_t>(lines[1].start) : size,
                     .de_slot = rightful_slot(panel.mapping, kDe),
                     .first_line = std::max(first_line, received.first_line)};
  for (int y = raster.first_line; y < std::min(end_line, height()); ++y) {
    raster.line_starts.push_back(static_cast<std::int64_t>(lines[y - received.first_line].start));
  }
  if (size <= 4 * kReachClocks || raster.line_starts.empty()) {
    return std::nullopt;
  }
  std::vector<std::vector<BitRow>> rows;
  for (int link = 0; link < received.links(); ++link) {
    BitRowWriter writer(slot_bits(data_lanes), size);
    for (const Word word : received.words[link]) {
      writer.add(word);
    }
    rows.push_back(writer.finish());
  }
  const SlotHistory history(std::move(rows), data_lanes, 0);
  Panel sized = panel;
  sized.width = width();
  sized.height = height();
  WireEvidence seen{.links = history.links(),
                    .data_lanes = data_lanes,
                    .slots = {},
                    .compared_bits = compared_bits};
  match_controls(history, raster, sent, seen);
  match_colours(history, raster, sized, expected, {source_frame, source_frame}, seen);
  return seen;
}

void WrongFrames::add(ReceivedFrame& frame, bool is_wrong,
                      std::shared_ptr<const Stimulus> expected) {
  first_checked_ = first_checked_.value_or(frame.number);
  if (!is_wrong) {
    right_since_ += frame.whole ? 1 : 0;
    return;
  }
  ++count_;
  last_wrong_ = frame.number;
  right_since_ = 0;
  if (kept_.size() < 2) {
    kept_.push_back({std::exchange(frame, {}), std::move(expected)});
  }
}

}  // namespace lvdsim
