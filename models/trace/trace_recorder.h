#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "models/checks/panel_observer.h"
#include "models/trace/link_history.h"
#include "models/trace/probes.h"
#include "models/trace/trace_window.h"
#include "models/trace/wave_file.h"

namespace lvdsim {

struct TraceSettings {
  /// Overwritten, perhaps more than once.
  WaveTarget target;
  TraceWindow window{};
  /// Add the RTL's own signals.
  bool rtl = false;
  ConnectorSettings connector{};
};

/// What a finished trace holds.
struct TraceSummary {
  Femtoseconds from = 0;
  Femtoseconds to = 0;
  /// Where a viewer should look first.
  Femtoseconds focus = 0;
  double period_fs = 0;
  /// False if the run ended before the window asked for; the trace then holds the run's end.
  bool window_reached = true;
  std::vector<WaveSignal> signals{};
};

/// Writes a window of a run to a waveform file while the run goes on.
class TraceRecorder final : public PanelObserver {
 public:
  /// `probes` may be null. They need a window of times.
  TraceRecorder(TraceSettings settings, const Panel& panel, std::vector<int> wires, Probes* probes);

  void wires(const WireBatch& batch) override;
  void sideband_changed(const SidebandChange& change) override { history_.add_sideband(change); }
  void words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                    const Place& place) override;
  void line_started(const Place& place) override;
  void violation(Femtoseconds time) override;
  void start_up_ended() override;
  void received_until(Femtoseconds time) override;

  TraceSummary finish();

 private:
  Femtoseconds lines(double count) const;
  /// Whether nothing that is still to come can belong in the trace.
  bool satisfied() const;
  void open(Femtoseconds from, Femtoseconds to, Femtoseconds focus);
  void collect();

  TraceSettings settings_;
  LinkHistory history_;
  Probes* probes_;
  double line_clocks_;
  /// Until one is measured, a common one.
  double period_fs_ = 15e6;
  Femtoseconds now_ = 0;
  bool violated_ = false;
  bool first_frame_ended_ = false;
  std::optional<WaveFile> file_;
  Femtoseconds written_until_ = 0;
  TraceSummary summary_;
};

}  // namespace lvdsim
