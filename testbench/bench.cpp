#include "testbench/bench.h"

#include <algorithm>

#include "models/api/link_state.h"
#include "models/api/monitor_state.h"
#include "testbench/kernel.h"
#include "testbench/sources/built_in/rtl_deserializer.h"
#include "testbench/sources/source_module.h"

namespace lvdsim {

std::vector<int> Scenario::wires() const {
  return wires_of(std::max(panel.links, source->links()), data_lanes());
}

Outcome simulate(const Scenario& scenario, const Instruments& instruments) {
  const std::unique_ptr<Deserializer> deserializer =
      scenario.rtl_receiver ? make_rtl_deserializer(instruments.probes) : nullptr;
  Criteria criteria = scenario;
  scenario.source->declare(criteria);
  auto state = std::make_unique<PanelMonitor::State>(std::move(criteria), deserializer.get());
  Display& display = state->display();
  for (PanelObserver* observer : instruments.observers) {
    display.add_observer(*observer);
  }

  Kernel kernel;
  sc::Cable cable("cable", LinkCable(std::make_unique<LinkCable::State>(scenario.cable)));
  sc::Panel panel("panel", PanelMonitor(std::move(state)));
  cable.out.bind(panel.in);
  const std::unique_ptr<SourceInstance> source = scenario.source->elaborate(
      {cable.in, panel.sideband},
      {display, scenario.most_frames(), instruments.stop_time, instruments.probes});
  kernel.run();
  if (instruments.stop_time == kForever) {
    source->finish();
  }
  return display.finish(source->end_advice(), [&](Report& report) {
    report.source = scenario.source->description();
    report.ports = scenario.source->port_use();
    source->add_own_checks(report);
  });
}

}  // namespace lvdsim
