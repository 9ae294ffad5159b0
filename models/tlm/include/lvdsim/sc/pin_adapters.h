#pragma once

// Between transactions and sc_signals. Pins cost the kernel an event for each bit.

#include <lvdsim/sc/sockets.h>

namespace lvdsim::sc {

/// From signals to transactions. `Data` is the type of a link's data lanes: uint32_t as Verilator
/// has it, or an sc_uint. On a single link, bind the even ports to signals that stay low.
template <typename Data = std::uint32_t>
class FromPins : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> odd_clk{"odd_clk"};
  sc_core::sc_in<Data> odd_data{"odd_data"};
  sc_core::sc_in<bool> even_clk{"even_clk"};
  sc_core::sc_in<Data> even_data{"even_data"};
  Output<TimedPins> out{"out"};

  explicit FromPins(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_METHOD(sample);
    sensitive << odd_clk << odd_data << even_clk << even_data;
    SC_THREAD(flush);
    set_stack_size(std::size_t{1} << 20);
  }

 private:
  using SC_CURRENT_USER_MODULE = FromPins;

  void sample() {
    lanes_.push_back({now_fs(),
                      {odd_clk.read(), static_cast<std::uint8_t>(odd_data.read()), even_clk.read(),
                       static_cast<std::uint8_t>(even_data.read())}});
  }

  /// By the clock rather than by edges, so that the panel also learns of lanes that stand still.
  [[noreturn]] void flush() {
    while (true) {
      wait(1, sc_core::SC_US);
      sample();
      sc_core::sc_time delay;
      out.write(std::exchange(lanes_, {}), delay);
    }
  }

  std::vector<TimedPins> lanes_;
};

/// From transactions to signals. It waits out each transaction, so a thread must send them.
template <typename Data = std::uint32_t>
class ToPins : public sc_core::sc_module {
 public:
  Input<TimedPins> in{
      "in", [this](const TimedPins* lanes, std::size_t count, sc_core::sc_time& delay) {
        const std::int64_t start_fs = time_fs(delay);
        // Warn only if most edges are past: a cable may hold a few back from before a pause.
        if (lanes[count / 2].time_fs + resolution_fs() < now_fs() &&
            !std::exchange(has_warned_, true)) {
          SC_REPORT_WARNING("lvdsim", (std::string(name()) +
                                       " got edges whose time is past, and cannot drive them")
                                          .c_str());
        }
        std::for_each(lanes, lanes + count, [this](const TimedPins& each) { drive(each); });
        delay = delay_to(start_fs);
      }};
  sc_core::sc_out<bool> odd_clk{"odd_clk"};
  sc_core::sc_out<Data> odd_data{"odd_data"};
  sc_core::sc_out<bool> even_clk{"even_clk"};
  sc_core::sc_out<Data> even_data{"even_data"};

  explicit ToPins(const sc_core::sc_module_name& name) : sc_module(name) {}

 private:
  void drive(const TimedPins& lanes) {
    wait(delay_to(lanes.time_fs));
    odd_clk.write(lanes.pins.odd_clk);
    odd_data.write(lanes.pins.odd_data);
    even_clk.write(lanes.pins.even_clk);
    even_data.write(lanes.pins.even_data);
  }

  bool has_warned_ = false;
};

}  // namespace lvdsim::sc
