#pragma once

#include <string>
#include <vector>

#include "models/diagnosis/slots.h"
#include "models/panel/panel.h"
#include "models/report/report.h"

namespace lvdsim {

/// Words the causes that the wires can show, with the user's port names and the panel's pins.
class CauseWording {
 public:
  CauseWording(const Panel& panel, const PortUse& ports) : panel_(panel), ports_(ports) {}

  const Panel& panel() const { return panel_; }
  /// "odd.d1 (lvds_d[1], pins 11/12)".
  std::string lane(int wire) const;
  std::string lanes(const std::vector<int>& wires) const;
  /// "red (lcd_r)".
  std::string colour(int colour) const;
  /// "odd.d0 slot 3".
  static std::string slot(const Slot& slot);

  Cause lanes_inverted(const std::vector<int>& wires) const;
  Cause clock_inverted(int link) const;
  Cause bits_reversed(const std::vector<int>& wires) const;
  /// Some lanes, against the others.
  Cause word_rotated(const std::vector<int>& wires, int late_slots) const;
  /// `seen_on` are the only lanes that show it; empty if all do.
  Cause all_words_rotated(int late_slots, const std::vector<int>& seen_on = {}) const;
  Cause all_words_reversed(const std::vector<int>& seen_on) const;
  /// Each pair is a wire and the one whose data it carries.
  Cause lanes_swapped(const std::vector<std::pair<int, int>>& wires) const;
  Cause links_swapped() const;
  Cause sync_swapped() const;
  Cause dead_lane(int wire, bool level) const;
  static Cause de_not_blanked(bool pulses_on_every_line);

 private:
  std::string port_of(const std::string& signal) const;

  const Panel& panel_;
  const PortUse& ports_;
};

/// The first few of many, joined by semicolons.
std::string shortened(std::vector<std::string> items);

/// How many slots late an inverted clock makes the data seem: it rises where it should fall.
inline constexpr int kInvertedClockLateSlots = kSlots - kClockHighSlots;

}  // namespace lvdsim
