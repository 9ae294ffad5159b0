#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/base/text.h"
#include "models/base/time_grid.h"
#include "models/video/pixel.h"

namespace lvdsim {

/// One clock of parallel video: the first pixel, the second if there are two, then the controls.
using BusWord = std::uint64_t;
inline constexpr int kSecondPixelShift = 3 * kColourBits;
inline constexpr int kControlsShift = 2 * kSecondPixelShift;
inline constexpr BusWord kBusDe = BusWord{kDe} << kControlsShift;

/// A video bus inside a design, and how far its names can be trusted.
struct TapBus {
  /// The instance that holds it.
  std::string instance;
  /// Its signals, as --bind names them.
  Assignments signals;
  int pixels_per_clock = 1;
  /// The bits of a Pixel that it has.
  Pixel bits = kWhite;
  /// DE and the colours enter an instance together, and so are meant to be in step.
  bool is_ports = false;
  /// The names say which bits are which colour, and which of two pixels is the first.
  bool colours_are_named = true;
  bool order_is_named = true;
  bool can_inject = false;
  /// False where it might be a receiver's, which follows the lanes and so always agrees with them.
  bool comes_before_lanes = true;
};

struct TapSettings {
  /// The candidates; empty if there is no tap.
  std::vector<TapBus> buses{};
  /// Why there is none, for the report; may be empty.
  std::string why_none{};
  /// Whether `buses` go from the source to the lanes. A waveform does not show that.
  bool in_order = false;
  /// The user chose them, so any difference is a fault.
  bool is_named = false;
  bool inject = false;
};

/// From `time` on, a bus holds `word`.
struct TapChange {
  Femtoseconds time = 0;
  BusWord word = 0;
};

/// Noise that is to replace a bus's colours.
struct Injection {
  std::size_t bus = 0;
  /// Of the bus's clock.
  double period_fs = 0;
  /// How long after DE's edges the colours change, as a part of the period.
  double phase = 0;

  friend bool operator==(const Injection&, const Injection&) = default;
};

}  // namespace lvdsim
