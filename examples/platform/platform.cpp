// One platform with a TLM video source, RTL from `verilator --sc`, and the panel.
// Usage: platform PANEL [stall]. It leaves platform.html and platform.fst.
#include <Vboard.h>
#include <lvdsim/systemc.h>

#include <fstream>
#include <iostream>
#include <utility>

namespace {

/// From video transactions to a parallel bus, a pixel a clock. The source's thread waits in here.
struct VideoToBus : sc_core::sc_module {
  explicit VideoToBus(const sc_core::sc_module_name& name) : sc_module(name) {}

  void drive(const lvdsim::VideoSample* samples, std::size_t count, sc_core::sc_time& delay) {
    wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    for (std::size_t i = 0; i < count + stall_clocks; ++i) {
      const lvdsim::VideoSample& sample = samples[std::min(i, count - 1)];
      wait(clk.posedge_event());
      bus = sample.de << 20 | sample.hs << 19 | sample.vs << 18 | sample.r >> 10 << 12 |
            sample.g >> 10 << 6 | sample.b >> 10;
    }
  }

  lvdsim::sc::Input<lvdsim::VideoSample> in{
      "in",
      [this](auto* samples, std::size_t count, auto& delay) { drive(samples, count, delay); }};
  sc_core::sc_in<bool> clk{"clk"};
  sc_core::sc_out<std::uint32_t> bus{"bus"};
  /// A fault to find: so many more clocks after each line.
  std::size_t stall_clocks = 0;
};

}  // namespace

int sc_main(int argc, char** argv) {
  if (argc < 2) {
    std::cerr << "usage: platform PANEL [stall]\n";
    return 2;
  }
  lvdsim::MonitorOptions options;
  options.pattern = "noise";
  options.frames = 2;
  options.html = true;
  options.trace = "platform.fst";

  const sc_core::sc_time slot(1904, sc_core::SC_PS);
  sc_core::sc_clock clk_bit("clk_bit", slot);
  sc_core::sc_clock clk_pix("clk_pix", 7 * slot);
  sc_core::sc_signal<std::uint32_t> video, lvds_d, no_data;
  sc_core::sc_signal<bool> lvds_clk, no_clk;

  lvdsim::sc::VideoSource source("source", argv[1]);
  VideoToBus to_bus("to_bus");
  Vboard board("board");
  lvdsim::sc::FromPins<> from_pins("from_pins");
  lvdsim::sc::Panel panel("panel", argv[1], options);

  source.out(to_bus.in);
  to_bus.stall_clocks = argc > 2 ? 20 : 0;
  to_bus.clk(clk_pix);
  to_bus.bus(video);
  board.clk_pix(clk_pix);
  board.clk_bit(clk_bit);
  board.video(video);
  board.lvds_clk(lvds_clk);
  board.lvds_d(lvds_d);
  from_pins.odd_clk(lvds_clk);
  from_pins.odd_data(lvds_d);
  from_pins.even_clk(no_clk);
  from_pins.even_data(no_data);
  from_pins.out(panel.in);

  sc_core::sc_start(150, sc_core::SC_US);
  const lvdsim::Result result = panel.monitor.finish();
  std::cout << result.text;
  std::ofstream("platform.html") << result.html;
  lvdsim::sc::report_findings(result);
  return result.passed ? 0 : 1;
}
