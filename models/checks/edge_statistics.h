#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "models/receiver/word_sink.h"
#include "models/report/report.h"

namespace lvdsim {

/// Where each data lane's edges fall. The receiver reports only those with a timing error, so the
/// rest are counted from the words.
class EdgeStatistics {
 public:
  /// Counting costs time. Unless `always_count`, it starts with the first timing error.
  EdgeStatistics(int links, int data_lanes, bool always_count);

  void add_timing_error(const TimingError& error);
  void add_words(const ReceivedWords& words, std::size_t begin, std::size_t end);

  /// One for each data lane of the first `links` links.
  std::vector<LaneEdges> lanes(int links, const Limit& window_ps) const;

 private:
  struct Lane {
    std::int64_t edges = 0;
    std::int64_t timing_errors = 0;
    double earliest_fs = 0;
    double latest_fs = 0;
    std::array<std::int64_t, LaneEdges::kBins> bins{};
  };

  int links_;
  int data_lanes_;
  bool counting_;
  double slot_fs_ = 0;
  std::array<Lane, kWires> lanes_{};
  std::array<Word, kMaxLinks> last_words_{};
};

}  // namespace lvdsim
