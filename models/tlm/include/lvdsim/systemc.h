#pragma once

// SystemC TLM-2.0 modules, and adapters to and from pins. They are all in this header, so they are
// built against your own SystemC.
//
// A transaction is a generic payload that writes an array: VideoSample into a Transmitter, and
// TimedPins everywhere after it. On return, its delay has grown to where the array ends.

#include <lvdsim/link.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <systemc>
#include <tlm>
#include <utility>

namespace lvdsim::sc {

/// The kernel's resolution.
inline std::int64_t resolution_fs() {
  return std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
}

inline std::int64_t now_fs() {
  return static_cast<std::int64_t>(sc_core::sc_time_stamp().value()) * resolution_fs();
}

/// From now to a time, or zero if that is past.
inline sc_core::sc_time delay_to(std::int64_t time_fs) {
  return sc_core::sc_time::from_value(
      (std::max<std::int64_t>(time_fs - now_fs(), 0) + resolution_fs() / 2) / resolution_fs());
}

/// An initiator socket that writes arrays.
template <typename Item>
class Output : public tlm_utils::simple_initiator_socket<Output<Item>> {
 public:
  using tlm_utils::simple_initiator_socket<Output>::simple_initiator_socket;

  void write(std::vector<Item> items, sc_core::sc_time& delay) {
    if (items.empty()) {
      return;
    }
    tlm::tlm_generic_payload payload;
    payload.set_write();
    payload.set_data_ptr(reinterpret_cast<unsigned char*>(items.data()));
    payload.set_data_length(static_cast<unsigned>(items.size() * sizeof(Item)));
    payload.set_streaming_width(payload.get_data_length());
    (*this)->b_transport(payload, delay);
    if (payload.is_response_error()) {
      SC_REPORT_ERROR("lvdsim", payload.get_response_string().c_str());
    }
  }
};

/// A target socket that takes them.
template <typename Item>
class Input : public tlm_utils::simple_target_socket<Input<Item>> {
 public:
  using Handler = std::function<void(const Item*, std::size_t, sc_core::sc_time&)>;

  Input(const char* name, Handler handler)
      : tlm_utils::simple_target_socket<Input>(name), handler_(std::move(handler)) {
    this->register_b_transport(this, &Input::transport);
  }

 private:
  void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    const std::size_t length = payload.get_data_length();
    if (!payload.is_write() || length == 0 || length % sizeof(Item) != 0) {
      payload.set_response_status(payload.is_write() ? tlm::TLM_BURST_ERROR_RESPONSE
                                                     : tlm::TLM_COMMAND_ERROR_RESPONSE);
      return;
    }
    handler_(reinterpret_cast<const Item*>(payload.get_data_ptr()), length / sizeof(Item), delay);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  Handler handler_;
};

/// Sends a PatternSource for as long as the simulation runs, a line a transaction.
class VideoSource : public sc_core::sc_module {
 public:
  Output<VideoSample> out{"out"};

  VideoSource(const sc_core::sc_module_name& name, const std::string& panel,
              const std::string& pattern = "noise")
      : sc_module(name), source_(panel, pattern) {
    SC_THREAD(run);
    // A panel at the far end does its work on this stack.
    set_stack_size(std::size_t{1} << 20);
  }

 private:
  SC_HAS_PROCESS(VideoSource);

  [[noreturn]] void run() {
    while (true) {
      sc_core::sc_time delay;
      out.write(source_.next_line(), delay);
      wait(delay);
    }
  }

  PatternSource source_;
};

/// A LinkTransmitter.
class Transmitter : public sc_core::sc_module {
 public:
  Input<VideoSample> in{
      "in", [this](const VideoSample* samples, std::size_t count, sc_core::sc_time& delay) {
        out.write(transmitter_.send(samples, count), delay);
      }};
  Output<TimedPins> out{"out"};

  Transmitter(const sc_core::sc_module_name& name, const std::string& panel,
              double pixel_clock_hz = 0)
      : sc_module(name), transmitter_(panel, pixel_clock_hz) {}

 private:
  LinkTransmitter transmitter_;
};

/// A LinkCable.
class Cable : public sc_core::sc_module {
 public:
  Input<TimedPins> in{"in",
                      [this](const TimedPins* lanes, std::size_t count, sc_core::sc_time& delay) {
                        out.write(cable_.pass(lanes, count), delay);
                      }};
  Output<TimedPins> out{"out"};

  Cable(const sc_core::sc_module_name& name, const CableOptions& options)
      : sc_module(name), cable_(options) {}

 private:
  LinkCable cable_;
};

/// A PanelMonitor. Call monitor.finish() after the simulation.
class Panel : public sc_core::sc_module {
 public:
  Input<TimedPins> in{
      "in", [this](const TimedPins* lanes, std::size_t count, sc_core::sc_time& delay) {
        std::for_each(lanes, lanes + count,
                      [&](const TimedPins& each) { monitor.sample(each.time_fs, each.pins); });
        delay = delay_to(lanes[count - 1].time_fs);
      }};
  PanelMonitor monitor;

  Panel(const sc_core::sc_module_name& name, const std::string& panel,
        const MonitorOptions& options = {})
      : sc_module(name), monitor(panel, options) {}
};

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
  SC_HAS_PROCESS(FromPins);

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

/// From transactions to signals. It waits out each transaction, so a thread must send them, and in
/// time.
template <typename Data = std::uint32_t>
class ToPins : public sc_core::sc_module {
 public:
  Input<TimedPins> in{
      "in", [this](const TimedPins* lanes, std::size_t count, sc_core::sc_time& delay) {
        std::for_each(lanes, lanes + count, [this](const TimedPins& each) { drive(each); });
        delay = sc_core::SC_ZERO_TIME;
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
};

}  // namespace lvdsim::sc
