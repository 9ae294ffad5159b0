#pragma once

#include <cmath>
#include <functional>
#include <string>

#include "tests/support/small_panel.h"
#include "tests/support/wire_script.h"

namespace lvdsim::test {

/// Two frames for the small panel as VCD text, in whatever dialect a test asks for.
struct VcdScript {
  /// One slot of the four lanes.
  struct Slot {
    std::int64_t index = 0;
    /// The clock lane, then lanes 2, 1 and 0.
    std::string bits;

    /// The word's place in a frame; the lead-in is its last four lines.
    int x() const { return static_cast<int>(index / kSlots % 48); }
    int y() const { return static_cast<int>((index / kSlots / 48 + 12) % 16); }
    int frame() const { return static_cast<int>((index / kSlots / 48 + 12) / 16) - 1; }
  };

  std::string declarations = R"($scope module tb $end
$var wire 1 c lvds_clk $end
$var wire 3 d lvds_d [2:0] $end
$upscope $end
)";
  std::function<std::string(const Slot&)> values = usual_values;
  std::string timescale = "1ps";
  double tick_ps = 1;
  double link_clock_mhz = 75;
  int frames = 2;

  static std::string usual_values(const Slot& slot) {
    return fmt::format("{}c\nb{} d\n", slot.bits[0], slot.bits.substr(1));
  }

  std::string text() const {
    WireScript script(small_panel());
    script.lead_in();
    for (int frame = 0; frame < frames; ++frame) {
      script.frame();
    }
    script.line();
    std::string vcd =
        fmt::format("$timescale {} $end\n{}$enddefinitions $end\n", timescale, declarations);
    for (std::int64_t index = 0; index < std::ssize(script.words()) * kSlots; ++index) {
      const Levels levels =
          slot_levels(script.words()[index / kSlots], static_cast<int>(index % kSlots));
      vcd += fmt::format(
          "#{}\n", std::llround(static_cast<double>(index) * 1e6 / 7 / link_clock_mhz / tick_ps));
      vcd += values({index, fmt::format("{}{:03b}", levels >> kClockLane & 1, levels & 7)});
    }
    return vcd;
  }
};

}  // namespace lvdsim::test
