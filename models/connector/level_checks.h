#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "models/checks/panel_observer.h"
#include "models/link/sideband.h"
#include "models/panel/panel.h"
#include "models/receiver/strobe_queue.h"

namespace lvdsim {

/// Volts on a lane's P and N; NaN where they are not known.
struct PairVolts {
  double plus = NAN;
  double minus = NAN;
};

using LaneVolts = std::array<PairVolts, kWires>;

/// The level.* rules, on a driver's stated levels and on real-valued lanes.
class LevelChecks final : public PanelObserver {
 public:
  LevelChecks(const Panel& panel, const DriverLevels& driver, ViolationListener& listener);

  /// Call before the panel receives `time`.
  void change(Femtoseconds time, const LaneVolts& volts) { changes_.push(time, volts); }
  void received_until(Femtoseconds time) override { changes_.forget_long_before(time); }

  void words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                    const Place& place) override;
  void start_up_ended() override { tallies_ = stated_; }
  void report(Report& report) const;

 private:
  struct LaneTally {
    Tally tally;
    /// Of the first violation; negative for a stated level.
    int wire = -1;

    void add(double value, const Place& place, int on_wire);
  };
  struct Tallies {
    LaneTally threshold;
    LaneTally swing;
    LaneTally common_mode;
  };

  std::vector<int> wires_;
  Tallies stated_;
  Tallies tallies_;
  StrobeQueue<LaneVolts> changes_;
};

}  // namespace lvdsim
