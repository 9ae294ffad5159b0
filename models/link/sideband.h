#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "models/base/time_grid.h"

namespace lvdsim {

/// What reaches the connector beside the lanes' data.
enum Sideband : unsigned {
  kVdd,
  kBacklightEnable,
  kBacklightPwm,
  kBacklightSupply,
  /// The DDC lines, as both ends leave them.
  kScl,
  kSda,
  /// Not a pin: whether the lanes are driven, rather than tri-stated.
  kLanesDriven,
  /// Not a pin: the master drives SDA high against the panel.
  kSdaClash,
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

/// Both DDC lines, in the order to apply them. Where they change together, SDA does so while SCL is
/// low.
inline std::array<SidebandChange, 2> ddc_changes(Femtoseconds time, bool scl, bool sda) {
  const SidebandChange clock{time, kScl, scl ? 1.0 : 0.0};
  const SidebandChange data{time, kSda, sda ? 1.0 : 0.0};
  return {scl ? data : clock, scl ? clock : data};
}

/// Works out kLanesDriven. Tri-stated buffers leave every P and every N low.
class DriveDetector {
 public:
  /// Takes the pins that are high, or may be. Gives a change if there is one.
  std::optional<SidebandChange> update(Femtoseconds time, std::uint64_t p_high,
                                       std::uint64_t n_high = 0) {
    const bool driven = (p_high | n_high) != 0;
    if (std::exchange(driven_, driven) == driven) {
      return std::nullopt;
    }
    return SidebandChange{time, kLanesDriven, driven ? 1.0 : 0.0};
  }

 private:
  bool driven_ = false;
};

/// How long a supply takes from 10 % to 90 %, and back.
struct Ramp {
  Femtoseconds rise = 0;
  Femtoseconds fall = 0;
};

/// An LVDS driver's levels, each from its least to its most.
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
