#pragma once

#include <optional>

#include "models/base/output_series.h"
#include "models/trace/trace_files.h"
#include "models/trace/wire_snapshot.h"
#include "sim/io/console.h"
#include "sim/options/options.h"
#include "testbench/traced_run.h"

namespace lvdsim {

/// The files and the table that a run leaves.
class RunOutputs : public PanelObserver {
 public:
  /// Throws InputError for anything that could not be written, so call it before the run.
  RunOutputs(const Options& options, Console& console);

  const std::optional<TraceSettings>& trace() const { return trace_settings_; }
  /// Call before the run. Throws InputError if the trace window cannot come up in the scenario.
  void fit_to(const Scenario& scenario, const Options& options);
  bool wants_page() const { return html_ != nullptr; }
  /// Whether it must observe the run, to write each frame.
  bool wants_each_frame() const { return pngs_.has_value(); }
  void frame_shown(std::int64_t number, const std::function<Picture()>& picture) override;
  /// `snapshot` is needed only for the page.
  void write(const Scenario& scenario, TracedOutcome result, const WireSnapshot& snapshot);

 private:
  void add_trace(const Options& options);

  Console& console_;
  Outputs outputs_;
  bool all_rules_;
  OutputFile* json_ = nullptr;
  OutputFile* junit_ = nullptr;
  OutputFile* html_ = nullptr;
  OutputFile* png_ = nullptr;
  std::optional<OutputSeries> pngs_;
  int depth_bits_ = 0;
  std::optional<TraceFiles> trace_files_;
  std::optional<TraceSettings> trace_settings_;
};

}  // namespace lvdsim
