#include "models/checks/edge_statistics.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace lvdsim {

EdgeStatistics::EdgeStatistics(int links, int data_lanes, bool always_count)
    : links_(links), data_lanes_(data_lanes), counting_(always_count) {}

void EdgeStatistics::add_timing_error(const TimingError& error) {
  counting_ = true;
  Lane& lane = lanes_[error.wire];
  lane.earliest_fs =
      lane.timing_errors == 0 ? error.late_fs : std::min(lane.earliest_fs, error.late_fs);
  lane.latest_fs =
      lane.timing_errors == 0 ? error.late_fs : std::max(lane.latest_fs, error.late_fs);
  ++lane.timing_errors;
  const auto bin = static_cast<int>((error.late_fs / error.slot_fs + 0.5) * LaneEdges::kBins);
  ++lane.bins[std::clamp(bin, 0, LaneEdges::kBins - 1)];
}

void EdgeStatistics::add_words(const ReceivedWords& words, std::size_t begin, std::size_t end) {
  slot_fs_ = words.period_fs / kSlots;
  for (int link = 0; link < std::min(links_, words.links()) && counting_; ++link) {
    for (const Word word : words.words[link].subspan(begin, end - begin)) {
      const Word flips =
          word ^ (word << kLanesPerLink | slot_levels(last_words_[link], kSlots - 1));
      for (int lane = 0; lane < data_lanes_; ++lane) {
        lanes_[wire_of(link, lane)].edges += std::popcount(flips & lane_word(0, 0x7F) << lane);
      }
      last_words_[link] = word;
    }
  }
}

std::vector<LaneEdges> EdgeStatistics::lanes(int links, const Limit& window_ps) const {
  std::vector<LaneEdges> result;
  for (int index = 0; index < std::min(links, links_) * data_lanes_; ++index) {
    const int wire = wire_of(index / data_lanes_, index % data_lanes_);
    const Lane& lane = lanes_[wire];
    // The two counts start and end a word apart, so a few edges' difference means nothing.
    const std::int64_t in_place =
        lane.edges - lane.timing_errors > 2 * kSlots || lane.timing_errors == 0
            ? lane.edges - lane.timing_errors
            : 0;
    const auto to_ps = [](double fs) { return std::round(fs / 100) / 10; };
    LaneEdges& edges = result.emplace_back();
    edges.name = wire_name(wire);
    edges.earliest_ps = to_ps(in_place > 0 ? std::min(0.0, lane.earliest_fs) : lane.earliest_fs);
    edges.latest_ps = to_ps(in_place > 0 ? std::max(0.0, lane.latest_fs) : lane.latest_fs);
    if (window_ps.min) {
      edges.early_margin_ps = edges.earliest_ps - *window_ps.min;
    }
    if (window_ps.max) {
      edges.late_margin_ps = *window_ps.max - edges.latest_ps;
    }
    edges.slot_ps = slot_fs_ / kPicosecond;
    edges.histogram = lane.bins;
    edges.histogram[LaneEdges::kBins / 2] += in_place;
  }
  return result;
}

}  // namespace lvdsim
