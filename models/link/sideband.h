#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "models/base/time_grid.h"

namespace lvdsim {

/// What reaches the connector beside the lanes' data.
enum Sideband {
  kVdd,
  kBacklightEnable,
  kBacklightPwm,
  kBacklightSupply,
  /// The DDC lines, as both ends leave them.
  kScl,
  kSda,
  /// Not a pin: whether any half of any lane is high.
  kLanesDriven,
  kSidebandSignals
};

/// As --bind spells them.
inline constexpr std::array<std::string_view, kLanesDriven> kSidebandNames{
    "vdd", "bl.enable", "bl.pwm", "bl.supply", "ddc.scl", "ddc.sda"};

/// A signal's value from `time` on: 0 or 1, or volts.
struct SidebandChange {
  Femtoseconds time = 0;
  Sideband signal = kVdd;
  double value = 0;
};

/// How long a supply takes from 10 % to 90 %, and back.
struct Ramp {
  Femtoseconds rise = 0;
  Femtoseconds fall = 0;
};

/// An LVDS driver's figures, each from its least to its most.
struct DriverLevels {
  std::optional<std::pair<double, double>> swing_mv{};
  std::optional<std::pair<double, double>> common_mode_v{};
  /// What the swing is stated into.
  double termination_ohm = 100;
};

/// What the source has of the sideband signals, and what the user says of them.
struct ConnectorSettings {
  enum class Kind { unbound, logic, volts };

  std::array<Kind, kSidebandSignals> kinds{};
  /// For a supply that is a logic enable.
  std::array<std::optional<Ramp>, kSidebandSignals> ramps{};
  DriverLevels driver{};

  bool has(Sideband signal) const { return kinds[signal] != Kind::unbound; }
  bool has_power() const {
    return has(kVdd) || has(kBacklightEnable) || has(kBacklightPwm) || has(kBacklightSupply);
  }
};

}  // namespace lvdsim
