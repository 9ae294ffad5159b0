#pragma once

#include <vector>

#include "models/display/wire_faults.h"
#include "testbench/sources/sideband_sink.h"
#include "testbench/sources/user_rtl/running_design.h"

namespace lvdsim {

/// Logs the edges on a design's lanes, and checks that each N is its P's complement.
class LaneCapture {
 public:
  LaneCapture(const RunningDesign& design, const Binding& binding, Display& display,
              SidebandSink& sideband);

  /// Call from the SystemC thread, before the first batch.
  void start() { send_drive({0, 0}); }

  /// What the design did over some batches.
  struct Log {
    struct Batch {
      /// Into `edges`.
      std::size_t end = 0;
      Femtoseconds last_step = 0;
    };

    std::vector<Edge> edges;
    std::vector<Batch> batches;
  };

  /// Runs the design for one more batch. `feed` acts before each look. It does not touch the panel.
  template <typename Feed>
  void capture(RunningDesign& design, Feed& feed, Log& log) {
    Edge* next = scratch_.data();
    Levels previous = levels_;
    design.run([&](Femtoseconds time) {
      feed.after_step();
      const auto levels = static_cast<Levels>(reader_.read());
      *next = {time, levels};
      next += levels != previous ? 1 : 0;
      previous = levels;
    });
    levels_ = previous;
    log.edges.insert(log.edges.end(), scratch_.data(), next);
    log.batches.push_back({log.edges.size(), design.now()});
  }

  /// One batch of a log, for the panel, cut at `until`. It lasts until the next call.
  EdgeBatch take(const Log& log, std::size_t batch, Femtoseconds until);
  /// Call after the panel has had the batch, so that it is known what was start-up.
  void check_pairs();

  void add_own_checks(Report& report) const;

 private:
  /// Above this, a level says that a wire's N equals its P.
  static constexpr int kFaultShift = 16;

  void send_drive(const Edge& edge);

  PinReader reader_;
  Levels levels_ = 0;
  /// Edges are gathered here and then copied to the log at once. Storing them one by one into
  /// memory that the other core has read would stall the design.
  std::vector<Edge> scratch_ = std::vector<Edge>(RunningDesign::kMostSteps);

  // Only the SystemC thread uses the members below.
  alignas(128) SidebandSink& sideband_;
  Levels paired_ = 0;
  bool watches_drive_;
  std::vector<Edge> edges_;

  /// This batch's instants with a fault; `levels` holds the wires.
  std::vector<Edge> faults_;
  WireFaults pair_faults_;
};

}  // namespace lvdsim
