#pragma once

#include <lvdsim/monitor.h>

#include <deque>
#include <sstream>

#include "models/api/lag_watch.h"
#include "models/display/wire_faults.h"
#include "models/trace/trace_files.h"
#include "models/trace/wire_snapshot.h"

namespace lvdsim {

/// What is behind a PanelMonitor: a Display, and the batching of single samples for it.
class PanelMonitor::State {
 public:
  /// For a user's test bench.
  State(const std::string& panel, const MonitorOptions& options);
  /// For the program, which watches the pins and finishes the display itself.
  State(Criteria criteria, Deserializer* deserializer)
      : display_(std::move(criteria), deserializer) {}

  Display& display() { return display_; }
  void sample(Femtoseconds time, Levels levels, Levels unknown);
  bool take(const detail::LaneView& lanes);
  void arrived(Femtoseconds start);
  void set(const SidebandChange& change);
  Result finish();

  /// See PanelMonitor::follow_kernel().
  Femtoseconds (*kernel_now)() = nullptr;
  bool has_ports = false;
  bool has_sideband = false;

 private:
  struct Sample {
    Femtoseconds time;
    Levels levels;
    Levels unknown;
  };

  void apply(const Sample& sample);
  void catch_up_with_the_kernel();
  void require_time(Femtoseconds time, Femtoseconds before) const;
  void advance_to(Femtoseconds time);
  void note_drive(Femtoseconds time, Levels high);
  void flush();
  /// Lets the lanes run to the end of the simulation, or else returns a note that they did not.
  std::string reach_the_end();

  Display display_;
  std::optional<StrobedFaults> unknown_;
  /// Only a panel with VDD cares whether the lanes are driven.
  std::optional<DriveDetector> drive_;
  std::optional<WireSnapshotter> snapshotter_;
  std::ostringstream no_stream_;
  Outputs outputs_{no_stream_};
  std::optional<TraceFiles> trace_files_;
  std::optional<TraceRecorder> recorder_;

  LagWatch lag_;
  std::deque<Sample> ahead_of_the_kernel_;
  /// How far the lanes have been sent.
  Femtoseconds reached_ = 0;
  /// Silence from a source that runs ahead means that the lanes stand still. One that reports the
  /// past, as FromPins does, may just not have reported yet.
  std::optional<bool> source_runs_ahead_;

  std::vector<Edge> edges_;
  std::size_t other_changes_ = 0;
  Femtoseconds now_ = 0;
  std::array<Femtoseconds, kSidebandSignals> sideband_times_{};
  Levels levels_ = 0;
  Levels latest_ = 0;
  Levels now_unknown_ = 0;
  bool finished_ = false;
};

}  // namespace lvdsim
