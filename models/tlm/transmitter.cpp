#include "models/tlm/transmitter.h"

namespace lvdsim {

Transmitter::Transmitter(const sc_core::sc_module_name& name, const Mapping& mapping, int links)
    : sc_module(name),
      in("in", [this](const VideoBatch& video,
                      sc_core::sc_time& delay) { return transmit(video, delay); }),
      encoder_(mapping, links) {}

bool Transmitter::transmit(const VideoBatch& video, sc_core::sc_time& delay) {
  if (!encoder_.holds_whole_words(video)) {
    SC_REPORT_ERROR("lvdsim", "a batch for two links ends between an odd and an even pixel");
  }
  return out.send(encoder_.encode(video), delay);
}

}  // namespace lvdsim
