// The usual way: verilator --sc, with sc_clock and sc_signal. Nothing is done with the wires.
#include <Vdisplay_sc.h>

#include <deque>
#include <iostream>

#include "models/base/time_grid.h"
#include "tests/benchmark/workload.h"

namespace {

using sc_core::sc_signal;

struct Bench : sc_core::sc_module {
  Bench(const sc_core::sc_module_name& name, const lvdsim::BuiltInSettings& settings,
        const sc_core::sc_time& half_slot)
      : sc_module(name),
        pixel_clock("pixel_clock", half_slot * 14 / settings.links),
        bit_clock("bit_clock", half_slot * 2) {
    const lvdsim::Mode& mode = settings.mode;
    rtl.clk_pix_i(pixel_clock);
    rtl.clk_bit_i(bit_clock);
    rtl.rst_ni(running);
    rtl.x_o(x);
    rtl.y_o(y);
    rtl.rgb_i(rgb);
    for (auto* port : {&rtl.vesa_i, &rtl.mirror_i, &rtl.hs_positive_i, &rtl.vs_positive_i}) {
      (*port)(flags.emplace_back());
    }
    rtl.dual_link_i(flags.emplace_back(sc_core::sc_gen_unique_name("flag"), settings.links == 2));
    for (const auto& [port, value] : {std::pair{&rtl.h_active_i, mode.h_px.active},
                                      {&rtl.h_sync_start_i, mode.h_px.sync_start()},
                                      {&rtl.h_sync_end_i, mode.h_px.sync_end()},
                                      {&rtl.h_total_i, mode.h_px.total},
                                      {&rtl.v_active_i, mode.v_lines.active},
                                      {&rtl.v_sync_start_i, mode.v_lines.sync_start()},
                                      {&rtl.v_sync_end_i, mode.v_lines.sync_end()},
                                      {&rtl.v_total_i, mode.v_lines.total}}) {
      (*port)(numbers.emplace_back(sc_core::sc_gen_unique_name("number"), value));
    }
    rtl.odd_clk_o(flags.emplace_back());
    rtl.even_clk_o(flags.emplace_back());
    rtl.odd_data_o(numbers.emplace_back());
    rtl.even_data_o(numbers.emplace_back());
    SC_METHOD(give_pixel);
    sensitive << pixel_clock.posedge_event();
  }

  void give_pixel() {
    running = ++clocks > 8;
    rgb = (x.read() + y.read()) * 0x9E3779B1 >> 2;
  }

  SC_HAS_PROCESS(Bench);
  sc_core::sc_clock pixel_clock;
  sc_core::sc_clock bit_clock;
  sc_signal<bool> running;
  sc_signal<std::uint32_t> x, y, rgb;
  std::deque<sc_signal<bool>> flags;
  std::deque<sc_signal<std::uint32_t>> numbers;
  std::int64_t clocks = 0;
  Vdisplay_sc rtl{"rtl"};
};

}  // namespace

__attribute__((visibility("default"))) int sc_main(int argc, char** argv) {
  const lvdsim::Workload work({argv, argv + argc});
  sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
  const double pixel_fs = lvdsim::period_fs(work.settings.mode.pixel_clock_hz).to_double();
  const sc_core::sc_time half_slot(pixel_fs * work.settings.links / 14, sc_core::SC_FS);
  const Bench bench("bench", work.settings, half_slot);
  sc_core::sc_start(half_slot * 14 * static_cast<double>(work.words));
  std::cout << "stopped at line " << bench.y.read() << '\n';
  return 0;
}
