#pragma once

#include <vector>

#include "models/checks/wire_faults.h"
#include "testbench/drive/running_design.h"

namespace lvdsim {

/// Logs the edges on a design's lanes, and checks that each N is its P's complement.
class LaneCapture {
 public:
  LaneCapture(const RunningDesign& design, const Binding& binding, PanelInput& panel);

  /// Runs the design for a batch, which lasts until the next call. `feed` acts before each look.
  template <typename Feed>
  EdgeBatch capture(RunningDesign& design, Feed& feed) {
    Edge* next = edges_.data();
    Levels previous = levels_;
    design.run([&](Femtoseconds time) {
      feed.after_step();
      const auto levels = static_cast<Levels>(reader_.read());
      *next = {time, levels};
      next += levels != previous ? 1 : 0;
      previous = levels;
    });
    return finish_batch({edges_.data(), next}, design.now());
  }

  /// Call after the panel has had the batch, so that it is known what was start-up.
  void judge_pairs();

  void annotate(Report& report) const;

 private:
  /// Above this, a level says that a wire's N equals its P.
  static constexpr int kFaultShift = 16;

  EdgeBatch finish_batch(std::span<Edge> edges, Femtoseconds now);
  void note_drive(const Edge& edge);

  PanelInput& panel_;
  PinReader reader_;
  Levels paired_ = 0;
  bool watches_drive_;
  bool driven_ = false;
  std::vector<Edge> edges_;
  Levels levels_ = 0;

  /// This batch's instants with a fault; `levels` holds the wires.
  std::vector<Edge> faults_;
  WireFaults pair_faults_;
};

}  // namespace lvdsim
