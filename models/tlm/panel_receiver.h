#pragma once

#include "models/display/panel_input.h"
#include "models/tlm/batch_socket.h"

namespace lvdsim {

/// A one- or two-link panel. It knows only its own datasheet and what arrives on the wires.
class PanelReceiver : public sc_core::sc_module {
 public:
  BatchInput<WireBatch> in;

  PanelReceiver(const sc_core::sc_module_name& name, PanelInput& panel)
      : sc_module(name), in("in", [&panel](const WireBatch& batch, sc_core::sc_time& /*delay*/) {
          return panel.push(batch);
        }) {}
};

}  // namespace lvdsim
