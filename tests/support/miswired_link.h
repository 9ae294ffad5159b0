#pragma once

#include <map>
#include <string>

#include "models/panel/panel.h"
#include "models/report/report.h"
#include "models/tap/tap_bus.h"
#include "models/video/stimulus.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {

/// A link whose slots carry whatever a test writes into its map, in the report's own spelling:
/// "R5", "!DE", "G0@-1", "0". It shares no code with the encoder or the diagnosis.
class MiswiredLink {
 public:
  using Map = std::map<std::string, Strings>;

  /// Starts out right, sending noise.
  explicit MiswiredLink(const Panel& panel);

  /// Moves a lane's bits `slots` later on the wire, or earlier; those that fall off the end lead
  /// the next word.
  void delay(const std::string& lane, int slots);
  void invert(const std::string& lane);
  /// Exchanges two colours, or HS and VS.
  void exchange_letters(char one, char other);
  void delay_colours(int pixels);
  /// Reverses the bits of the colour with this letter.
  void reverse_colour(char letter);
  /// Puts on each first lane what its second carries, all at once.
  void move_lanes(const std::vector<std::pair<std::string, std::string>>& moves);
  void exchange_links();
  /// Does what a cause's fix says. For a stuck bit, `sound` is the link without that fault.
  void apply_fix(const Cause& cause, const MiswiredLink& sound);

  static bool is_colour(const std::string& label);
  static std::string with_offset(const std::string& label, int more);
  static std::string inverted(const std::string& label);

  /// With `expect`, the stimulus and the mode are known to the checks.
  Report run(bool expect = true) const { return run(expect, std::nullopt); }
  /// The checks see only what enters the mapper, as they would inside a design.
  Report run_through_tap(bool is_named = false) const;

  Map map;
  std::shared_ptr<const Stimulus> stimulus;
  bool clock_inverted = false;

 private:
  Report run(bool expect, const std::optional<TapSettings>& tap) const;

  Panel panel_;
};

MiswiredLink::Map seen_map(const Report& report);
Names cause_ids(const Report& report);

}  // namespace lvdsim::test
