#pragma once

#include <Vcontroller.h>
#include <lvdsim/monitor.h>

/// An ordinary Verilator loop, with a panel on the design's pins.
inline lvdsim::Result simulate(bool invert) {
  constexpr std::int64_t kHalfPeriodFs = 952'000;
  constexpr std::int64_t kTimeLimitFs = 1'000'000'000'000;
  lvdsim::MonitorOptions options;
  options.expect = "picture.png";
  options.frames = 2;
  lvdsim::PanelMonitor panel("panel.toml", options);

  Vcontroller design;
  design.invert = invert ? 1 : 0;
  for (std::int64_t time_fs = 0; time_fs < kTimeLimitFs && !panel.done();
       time_fs += kHalfPeriodFs) {
    design.clk_bit ^= 1;
    design.eval();
    panel.sample(time_fs, {design.lvds_clk != 0, design.lvds_d});
  }
  return panel.finish();
}
