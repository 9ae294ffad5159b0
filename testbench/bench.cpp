#include "testbench/bench.h"

#include <algorithm>

#include "models/tlm/cable.h"
#include "models/tlm/panel_receiver.h"

#include "testbench/kernel.h"
#include "testbench/sources/built_in/rtl_deserializer.h"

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
  Examination examination(scenario, scenario.source->data_lanes(), scenario.source->mode(),
                          deserializer.get());
  PanelInput& panel = examination.panel();
  for (PanelObserver* observer : instruments.observers) {
    panel.add_observer(*observer);
  }

  Kernel kernel;
  Cable cable("cable", scenario.cable);
  PanelReceiver receiver("panel", panel);
  cable.out.bind(receiver.in);
  const std::unique_ptr<SourceInstance> source = scenario.source->elaborate(
      cable, {panel, scenario.checks.frames, instruments.stop_time, instruments.probes});
  kernel.run();
  if (instruments.stop_time == kForever) {
    source->finish();
  }

  const auto annotate = [&](Report& report) {
    report.source = scenario.source->description();
    report.ports = scenario.source->port_use();
    source->annotate(report);
  };
  Outcome outcome{examination.finish(annotate), panel.take_picture()};
  if (instruments.keep_expected && scenario.checks.expected) {
    outcome.expected =
        frame_of(*scenario.checks.expected, scenario.panel, panel.shown_source_frame());
  }
  return outcome;
}

}  // namespace lvdsim
