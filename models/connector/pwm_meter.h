#pragma once

#include <array>

#include "models/connector/supply.h"
#include "models/panel/panel.h"

namespace lvdsim {

/// The rules backlight.pwm-frequency and backlight.pwm-duty, and when the PWM runs.
class PwmMeter {
 public:
  /// Times are known to `resolution`.
  PwmMeter(const Panel& panel, Femtoseconds resolution, ViolationListener& listener);

  void set(Femtoseconds time, bool high);
  /// Something was switched, so the period under way is not one of the PWM's.
  void interrupt() {
    periods_ = {};
    rise_ = kForever;
  }

  /// Nothing was seen between the two, so a start or a stop beside that time may lie within it.
  void unseen(Femtoseconds from, Femtoseconds to);

  /// From each burst's first rise to its last fall.
  OnTimes bursts(Femtoseconds end) const;
  bool is_running(Femtoseconds now) const;
  /// When it last started or stopped, as far as is known at `now`.
  Femtoseconds last_switched(Femtoseconds now) const;
  /// Whether waiting would show no more: periods were checked, it stands high, or nothing is
  /// limited.
  bool has_shown_itself(Femtoseconds now) const;
  /// `unbound` says why there is no signal; empty if there is one.
  void report(Report& report, Femtoseconds end, std::string_view unbound) const;

 private:
  struct Period {
    Femtoseconds start = 0;
    Femtoseconds length = 0;
    Femtoseconds high = 0;
  };

  struct Tallies {
    Tally frequency;
    Tally duty;
    std::int64_t periods = 0;
  };

  void check_middle_period();
  void add(Tallies& tallies, const Period& period) const;
  /// Whether it has run for a while, and most of its periods were unlike their neighbours.
  bool is_irregular() const { return all_.periods >= 16 && 2 * regular_.periods < all_.periods; }

  Limit linear_duty_;
  double resolution_fs_;
  Tallies regular_;
  /// Of every period but the pauses.
  Tallies all_;
  /// A level that lasts longer is 0 % or 100 %.
  Femtoseconds pause_;
  Activity bursts_;
  Femtoseconds rise_ = kForever;
  Femtoseconds last_edge_ = 0;
  Femtoseconds resumed_ = kForever;
  Femtoseconds last_period_ = 0;
  bool stood_high_ = false;
  std::array<Period, 3> periods_{};
};

}  // namespace lvdsim
