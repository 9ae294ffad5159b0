#pragma once

#include "models/checks/video_checks.h"
#include "models/connector/ddc_bus.h"
#include "models/connector/level_checks.h"
#include "models/connector/link_activity.h"
#include "models/connector/pwm_meter.h"

namespace lvdsim {

/// Checks everything on the connector but the video: power, backlight, DDC and signal levels.
class ConnectorChecks {
 public:
  /// Follows `video`, which also hears of its violations.
  ConnectorChecks(VideoChecks& video, const CheckSettings& settings);
  ConnectorChecks(const ConnectorChecks&) = delete;
  ConnectorChecks& operator=(const ConnectorChecks&) = delete;

  /// Each signal's changes come in order of time.
  void change(const SidebandChange& change);
  /// Nothing was seen from one time to the other.
  void unseen(Femtoseconds from, Femtoseconds to);
  bool pulls_sda_low() const { return ddc_.eeprom().pulls_sda_low(); }
  LevelChecks& levels() { return levels_; }

  // For deciding how long a design runs; they know only logic signals.
  /// Whether the link runs, everything that is bound is on, and the PWM has been measured.
  bool is_all_on(Femtoseconds now) const;
  bool is_all_off(Femtoseconds now) const;
  /// The bound signals that are on, or off.
  std::vector<std::string> signals_that_are(bool on, Femtoseconds now) const;
  /// When the link or a power signal last went on or off.
  Femtoseconds last_switched(Femtoseconds now) const;

  /// The times during which the link was off because the panel was being powered down.
  OnTimes powered_down(Femtoseconds end) const;
  void report(Report& report, Femtoseconds end) const;

 private:
  bool is_on(Sideband signal, Femtoseconds now) const {
    return signal == kBacklightPwm ? pwm_.is_running(now) : logic_[signal].is_high();
  }
  PowerHistory sideband_history(Femtoseconds end) const;
  void report_supplies(Report& report, const PowerHistory& history) const;

  const Panel& panel_;
  ConnectorSettings settings_;
  Femtoseconds resolution_;
  LinkActivity link_;
  std::array<Activity, kSidebandSignals> logic_;
  std::array<VoltageTrace, kSidebandSignals> volts_;
  Femtoseconds last_switched_ = 0;
  OnTimes unseen_;
  PwmMeter pwm_;
  DdcBus ddc_;
  LevelChecks levels_;
};

}  // namespace lvdsim
