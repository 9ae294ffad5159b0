// Transactions from a source to a cable, signals in the middle where RTL could sit, and a panel.
#include <lvdsim/systemc.h>

#include <iostream>

int sc_main(int /*argc*/, char** /*argv*/) {
  lvdsim::CableOptions skewed;
  skewed.skew_fs["odd.d1"] = 200'000;
  lvdsim::MonitorOptions options;
  options.pattern = "noise";

  lvdsim::sc::VideoSource source("source", "panel.toml");
  lvdsim::sc::Transmitter transmitter("transmitter", "panel.toml");
  lvdsim::sc::Cable cable("cable", skewed);
  lvdsim::sc::ToPins<> to_pins("to_pins");
  lvdsim::sc::FromPins<> from_pins("from_pins");
  lvdsim::sc::Panel panel("panel", "panel.toml", options);
  sc_core::sc_signal<bool> odd_clk, even_clk;
  sc_core::sc_signal<std::uint32_t> odd_data, even_data;

  source.out(transmitter.in);
  transmitter.out(cable.in);
  cable.out(to_pins.in);
  const auto connect = [&](auto& pins) {
    pins.odd_clk(odd_clk);
    pins.odd_data(odd_data);
    pins.even_clk(even_clk);
    pins.even_data(even_data);
  };
  connect(to_pins);
  connect(from_pins);
  from_pins.out(panel.in);

  sc_core::sc_start(100, sc_core::SC_US);
  const lvdsim::Result result = panel.monitor.finish();
  std::cout << result.text;
  return result.passed ? 0 : 1;
}
