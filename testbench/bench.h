#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "models/display/display.h"
#include "models/link/cable_model.h"
#include "testbench/sources/source.h"

namespace lvdsim {

/// Everything that decides a run's result.
struct Scenario : Criteria {
  std::shared_ptr<const Source> source;
  CableSettings cable{};
  /// Frame the strobed bits with the RTL deserializer.
  bool rtl_receiver = false;

  // As many as either end has.
  int data_lanes() const { return std::max(panel.mapping.data_lanes(), source->data_lanes()); }
  std::vector<int> wires() const;
  /// The whole frames that the panel may wait for: skipped, checked and injected ones.
  std::int64_t most_frames() const {
    return checks.skip_frames + checks.frames +
           static_cast<std::int64_t>(
               tap.inject ? NoiseSchedule::kFramesForEachBus * tap.buses.size() + 1 : 0);
  }
};

/// Ways to watch a run that do not change it.
struct Instruments {
  std::vector<PanelObserver*> observers{};
  Probes* probes = nullptr;
  Femtoseconds stop_time = kForever;
};

/// Joins source, cable and panel under the SystemC kernel, and runs them.
Outcome simulate(const Scenario& scenario, const Instruments& instruments = {});

}  // namespace lvdsim
