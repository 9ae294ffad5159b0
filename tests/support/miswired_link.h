#pragma once

#include <map>
#include <string>

#include "models/panel/panel.h"
#include "models/report/report.h"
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

  /// Moves a lane's bits `slots` later on the wire; those that fall off the end lead the next word.
  void delay(const std::string& lane, int slots);
  void invert(const std::string& lane);
  static std::string with_offset(const std::string& label, int more);
  static std::string inverted(const std::string& label);

  /// With `expect`, the stimulus and the mode are known to the checks.
  Report run(bool expect = true) const;

  Map map;
  std::shared_ptr<const Stimulus> stimulus;
  bool clock_inverted = false;

 private:
  Panel panel_;
};

MiswiredLink::Map seen_map(const Report& report);
Names cause_ids(const Report& report);

}  // namespace lvdsim::test
