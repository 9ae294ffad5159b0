#pragma once

#include <string_view>
#include <vector>

#include "models/link/sideband.h"
#include "models/panel/panel.h"
#include "models/report/report.h"

namespace lvdsim {

/// When each thing was on.
struct PowerHistory {
  /// By Sideband. The supplies have their ramps, and the PWM its bursts.
  std::array<OnTimes, kSidebandSignals> sideband{};
  /// While the link's clock ran, and while it carried lines too.
  OnTimes data{};
  OnTimes video{};
  /// When nothing was seen: before a waveform's start, and in its pauses.
  OnTimes unseen{};
  Femtoseconds end = 0;
  /// How well these times are known.
  Femtoseconds resolution = 0;
};

/// The signal that says when the backlight is on: its enable, else its PWM, else its supply.
Sideband backlight_signal(const ConnectorSettings& settings);

/// Adds the panel's power.tN, power.signal-while-off and the timeline.
void check_power_sequence(Report& report, const Panel& panel, const ConnectorSettings& settings,
                          PowerHistory history);

/// Why a check of `signal` is not run; empty if it is bound.
std::string why_unbound(const ConnectorSettings& settings, Sideband signal);

}  // namespace lvdsim
