#pragma once

#include <chrono>
#include <cstdint>
#include <ostream>

#include "testbench/bench.h"

namespace lvdsim {

/// One terminal line that shows how far a run is. It is wiped at the end.
class ProgressLine final : public PanelObserver {
 public:
  ProgressLine(std::ostream& terminal, const Scenario& scenario);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() override { wipe(); }

  void line_started(const Place& place) override { place_ = place; }
  void received_until(Femtoseconds time) override;
  void wipe();

 private:
  using Clock = std::chrono::steady_clock;

  std::optional<double> share_done(Femtoseconds now) const;

  std::ostream& terminal_;
  const Scenario& scenario_;
  Place place_;
  Clock::time_point started_at_ = Clock::now();
  Clock::time_point drawn_at_ = started_at_;
  bool drawn_ = false;
};

}  // namespace lvdsim
