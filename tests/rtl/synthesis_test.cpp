#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

class Synthesis : public Workspace {
 protected:
  /// Synthesizes for a real FPGA family, and insists on flip-flops, no latch and no loop.
  static Ran synthesize(const std::string& top, const std::string& parameters) {
    std::filesystem::copy(source_file("rtl"), "rtl");
    return shell(fmt::format(
        "yosys -q -e . -p 'read_verilog -sv rtl/*.sv; chparam {1} {0}; hierarchy -top {0}; proc; "
        "select -assert-none t:$dlatch; synth_ice40 -top {0}; check -assert; "
        "select -assert-min 20 t:SB_DFF*'",
        top, parameters));
  }
};

TEST_F(Synthesis, TheControllerWithA7xSerializer) {
  EXPECT_THAT(synthesize("lvds_display", "-set ColourBits 6"), Exits(0));
}

TEST_F(Synthesis, TheControllerWithADdrSerializer) {
  EXPECT_THAT(synthesize("lvds_display", "-set ColourBits 10 -set Ddr 1"), Exits(0));
}

TEST_F(Synthesis, TheDeserializer) {
  EXPECT_THAT(synthesize("lvds_deserializer", "-set Lanes 4"), Exits(0));
}

TEST_F(Synthesis, TheWholePanelController) {
  EXPECT_THAT(synthesize("lvds_panel_controller", "-set ColourBits 6"), Exits(0));
}

}  // namespace
}  // namespace lvdsim::test
