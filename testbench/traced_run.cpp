#include "testbench/traced_run.h"

#include <algorithm>

namespace lvdsim {

TracedOutcome simulate_with_trace(const Scenario& scenario, const TraceSettings& settings,
                                  Instruments instruments) {
  // A wire that nothing drives would read back as one that is held low.
  const std::vector<int> wires = wires_of(scenario.source->links(), scenario.source->data_lanes());
  TraceRecorder recorder(settings, scenario.panel, wires, nullptr);
  instruments.observers.push_back(&recorder);
  TracedOutcome result{simulate(scenario, instruments), recorder.finish()};
  if (!settings.rtl) {
    return result;
  }

  // RTL with every signal visible runs slowly, and its past cannot be kept cheaply. So the verdict
  // and the window come from the run above, and a second run goes only as far as the window.
  TraceSettings replay = settings;
  replay.window = {
      .kind = TraceWindow::Kind::times, .from = result.trace.from, .to = result.trace.to};
  const auto line =
      static_cast<Femtoseconds>(result.trace.period_fs * std::max(scenario.panel.width, 64));
  Probes probes(replay.window.from - line, replay.window.to);
  TraceRecorder replay_recorder(replay, scenario.panel, wires, &probes);
  simulate(scenario, {{&replay_recorder}, &probes, replay.window.to + 2 * line});
  result.trace.signals = replay_recorder.finish().signals;
  return result;
}

}  // namespace lvdsim
