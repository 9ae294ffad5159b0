#pragma once

#include <vector>

#include "models/checks/panel_observer.h"
#include "models/connector/power_sequence.h"

namespace lvdsim {

/// When the link ran, and which of its stops were part of a power sequence.
class LinkActivity final : public PanelObserver {
 public:
  void words_received(const ReceivedWords& words) override;
  void line_started(const Place& place) override;
  void lock_lost() override;

  bool is_running() const { return !bursts_.empty() && bursts_.back().stop == kForever; }
  /// When it last started or stopped.
  Femtoseconds last_switched() const;
  Femtoseconds longest_period() const { return longest_period_; }

  /// Fills in `data` and `video` from the rest. Returns the times during which the link was meant
  /// to be off.
  OnTimes complete(PowerHistory& history, const ConnectorSettings& settings) const;

 private:
  struct Burst {
    Femtoseconds start = 0;
    Femtoseconds stop = kForever;
    Femtoseconds first_line = kForever;
    Femtoseconds last_line = 0;
  };

  std::vector<Burst> bursts_;
  Femtoseconds last_word_end_ = 0;
  Femtoseconds longest_period_ = 0;
  Femtoseconds frame_start_ = kForever;
  Femtoseconds longest_frame_ = 0;
};

}  // namespace lvdsim
