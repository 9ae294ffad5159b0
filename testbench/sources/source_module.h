#pragma once

#include <lvdsim/systemc.h>

#include <optional>

#include "models/api/boundary.h"
#include "models/api/link_state.h"
#include "testbench/sources/sideband_sink.h"
#include "testbench/sources/source.h"

namespace lvdsim {

/// What a source is bound to: the cable's near end, and the panel's sideband.
struct PanelPorts {
  sc::Input<TimedPins>& lanes;
  sc::Input<TimedSignal, true>& sideband;
};

/// A source that steps RTL or reads a waveform in its thread, and sends a transaction for each
/// batch. Its constructor calls one of the two drive functions.
class SourceModule : public sc::Initiator, public SourceInstance, public SidebandSink {
 public:
  void send_sideband(const SidebandChange& change) override {
    sc_core::sc_time delay;
    sideband_.write({timed_signal(change)}, delay);
  }
  bool panel_pulls_sda_low() override {
    sc_core::sc_time delay;
    return sideband_.read(delay).value == 0;
  }

 protected:
  SourceModule(const sc_core::sc_module_name& name, const PanelPorts& ports,
               std::size_t stack_bytes = 1 << 19)
      : Initiator(name, stack_bytes) {
    sideband_.bind(ports.sideband);
  }

  void drive_lanes(const PanelPorts& ports) { lanes_.emplace("lanes").bind(ports.lanes); }
  /// Parallel video goes through the transmitter model, at the video's own clock.
  void drive_transmitter(const PanelPorts& ports, const Mapping& mapping, int links) {
    transmitter_.emplace("transmitter", LinkTransmitter(std::make_unique<LinkTransmitter::State>(
                                            mapping, links, Ratio(1))));
    video_.emplace("video").bind(transmitter_->in);
    transmitter_->out.bind(ports.lanes);
  }

  // Each is false once the panel needs no more.
  bool send_lanes(const EdgeBatch& batch) { return send(*lanes_, {batch}); }
  bool send_video(const VideoBatch& batch) { return send(*video_, {batch, true}); }

 private:
  sc::Output<TimedSignal> sideband_{"sideband"};
  std::optional<sc::Output<TimedPins>> lanes_;
  std::optional<sc::Output<VideoSample>> video_;
  std::optional<sc::Transmitter> transmitter_;
};

}  // namespace lvdsim
