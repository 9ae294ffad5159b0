#include "testbench/bench.h"

#include <algorithm>

#include "models/checks/panel_match.h"
#include "models/tlm/cable.h"
#include "models/tlm/panel_receiver.h"
#include "testbench/diagnosis/diagnosis.h"
#include "testbench/kernel.h"
#include "testbench/reference/rtl_deserializer.h"

namespace lvdsim {

namespace {

Picture frame_of(const Stimulus& stimulus, const Panel& panel, std::int64_t frame) {
  Picture picture(panel.width, panel.height);
  for (int y = 0; y < panel.height; ++y) {
    stimulus.fill_row(frame, y, picture.row(y));
  }
  return picture;
}

}  // namespace

std::vector<int> Scenario::wires() const {
  return wires_of(std::max(panel.links, source->links()), data_lanes());
}

Outcome simulate(const Scenario& scenario, const Instruments& instruments) {
  const std::unique_ptr<Deserializer> deserializer =
      scenario.rtl_receiver ? make_rtl_deserializer(instruments.probes) : nullptr;
  PanelInput panel(scenario.panel, scenario.monitor, deserializer.get());
  for (PanelObserver* observer : instruments.observers) {
    panel.add_observer(*observer);
  }

  const std::optional<Mode> sent = scenario.source->mode();
  WordCapture capture(panel, expected_frame_words(scenario.panel, sent), scenario.data_lanes());
  if (scenario.diagnose) {
    panel.add_observer(capture);
  }

  Kernel kernel;
  Cable cable("cable", scenario.cable);
  PanelReceiver receiver("panel", panel);
  cable.out.bind(receiver.in);
  const std::unique_ptr<SourceInstance> source = scenario.source->elaborate(
      cable, {panel, scenario.monitor.frames, instruments.stop_time, instruments.probes});
  kernel.run();

  Outcome outcome{panel.finish(), panel.take_picture()};
  outcome.report.source = scenario.source->description();
  for (const std::string& warning : scenario.panel.warnings) {
    outcome.report.notes.push_back(scenario.panel.name + ": " + warning);
  }
  outcome.report.notes.insert(outcome.report.notes.end(), scenario.panel.notes.begin(),
                              scenario.panel.notes.end());
  outcome.report.ports = scenario.source->port_use();
  check_lane_count(outcome.report, scenario.panel, scenario.source->data_lanes());
  source->annotate(outcome.report);
  if (scenario.panel.name.empty()) {
    outcome.report.accepted_by = accepting_panels(outcome.report);
  }
  if (scenario.diagnose) {
    diagnose(outcome.report, {scenario.panel, scenario.monitor, sent, capture.finish()});
  }
  apply_waivers(outcome.report, scenario.waivers);
  outcome.report.sort();
  if (instruments.keep_expected && scenario.monitor.expected) {
    outcome.expected =
        frame_of(*scenario.monitor.expected, scenario.panel, panel.shown_source_frame());
  }
  return outcome;
}

}  // namespace lvdsim
