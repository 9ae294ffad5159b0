#pragma once

#include "models/link/sideband.h"

namespace lvdsim {

/// The panel's sideband port, as a source's pins see it.
class SidebandSink {
 public:
  virtual ~SidebandSink() = default;
  virtual void send_sideband(const SidebandChange& change) = 0;
  virtual bool panel_pulls_sda_low() = 0;

  void send_ddc(Femtoseconds time, bool scl, bool sda) {
    for (const SidebandChange& change : ddc_changes(time, scl, sda)) {
      send_sideband(change);
    }
  }

  /// Takes the lanes' pins that are high, or may be, and tells the panel when they are driven.
  void send_drive(Femtoseconds time, std::uint64_t p_high, std::uint64_t n_high) {
    if (const auto change = drive_.update(time, p_high, n_high)) {
      send_sideband(*change);
    }
  }

 private:
  DriveDetector drive_;
};

}  // namespace lvdsim
