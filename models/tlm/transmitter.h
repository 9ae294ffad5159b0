#pragma once

#include "models/link/video_encoder.h"
#include "models/tlm/batch_socket.h"

namespace lvdsim {

/// An ideal 7:1 transmitter. With two links, each batch must hold whole pairs of pixels.
class Transmitter : public sc_core::sc_module {
 public:
  BatchInput<VideoBatch> in;
  BatchOutput<WireBatch> out{"out"};

  Transmitter(const sc_core::sc_module_name& name, const Mapping& mapping, int links);

 private:
  bool transmit(const VideoBatch& video, sc_core::sc_time& delay);

  VideoEncoder encoder_;
};

}  // namespace lvdsim
