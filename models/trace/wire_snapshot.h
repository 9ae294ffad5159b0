#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/checks/panel_observer.h"
#include "models/trace/link_history.h"

namespace lvdsim {

/// A few words' time on the wires.
struct WireSnapshot {
  struct Lane {
    std::string name;
    /// The first is the level at `from`.
    std::vector<Edge> edges;
  };

  Femtoseconds from = 0;
  Femtoseconds to = 0;
  Femtoseconds focus = 0;
  /// Otherwise the focus is the first pixel, or the end of the run.
  bool at_violation = false;
  double period_fs = 0;
  std::vector<Lane> lanes{};
};

/// Takes a snapshot around the first violation.
class WireSnapshotter final : public PanelObserver {
 public:
  WireSnapshotter(const Panel& panel, const std::vector<int>& wires);

  void wires(const WireBatch& batch) override;
  void words_received(const ReceivedWords& words) override { period_fs_ = words.period_fs; }
  void line_started(const Place& place) override;
  void violation(Femtoseconds time) override;
  void start_up_ended() override { snapshot_.reset(); }
  void received_until(Femtoseconds time) override;

  WireSnapshot finish();

 private:
  void aim(Femtoseconds focus, bool at_violation);
  void take();

  LinkHistory history_;
  std::vector<int> wires_;
  double line_clocks_;
  /// Until one is measured, a common one.
  double period_fs_ = 15e6;
  Femtoseconds now_ = 0;
  std::optional<WireSnapshot> snapshot_;
};

}  // namespace lvdsim
