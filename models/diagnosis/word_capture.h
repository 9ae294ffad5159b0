#pragma once

#include <optional>
#include <vector>

#include "models/checks/video_checks.h"
#include "models/diagnosis/slots.h"

namespace lvdsim {

/// Keeps two frames' worth of raw words from when the framing first comes into doubt, and prolongs
/// the run until it has them. A healthy run costs it nothing.
class WordCapture final : public PanelObserver {
 public:
  /// A frame lasts about `frame_words`.
  WordCapture(const VideoChecks& video, std::size_t frame_words, int data_lanes);

  void words_received(const ReceivedWords& words) override;
  void lock_lost() override;
  void start_up_ended() override;
  bool wants_more() const override { return video_.framing_in_doubt() && !(in_doubt_ && full()); }

  /// Call once. Empty if next to nothing was kept.
  std::optional<SlotHistory> finish();
  bool full() const { return !links_.empty() && links_.front().size() >= budget_; }

 private:
  const VideoChecks& video_;
  std::size_t overdue_words_;
  std::size_t budget_;
  bool in_doubt_ = false;
  std::int64_t frames_started_ = 0;
  std::size_t words_since_frame_start_ = 0;
  int data_lanes_;
  double first_clock_ = 0;
  std::vector<BitRowWriter> links_;
};

}  // namespace lvdsim
