#include "tests/support/slow_panel.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;

class PanelController : public Workspace {
 protected:
  void SetUp() override {
    Workspace::SetUp();
    std::filesystem::copy(source_file("rtl"), "rtl");
    std::filesystem::create_directory("examples");
    std::filesystem::copy(source_file("examples/controller"), "examples/controller");
  }

  static Ran example(const std::string& options) {
    return lvdsim("run --project examples/controller/lvdsim.toml --json - " + options);
  }
  /// The same build for every panel, at clocks that make a second quick.
  static Ran slowed(const std::string& panel, int links, const std::string& options,
                    double clock_mhz = 2) {
    write("slow.toml", slow_panel_text(panel, links));
    return example(fmt::format(
        "--panel slow.toml --clock clk={}MHz --param ClockHz=2000000 --param DualAboveKhz=1500 {}",
        clock_mhz, options));
  }
  static void edit_top(const std::string& from, const std::string& to) {
    std::string text = read("examples/controller/top.sv");
    ASSERT_NE(text.find(from), std::string::npos);
    write("examples/controller/top.sv", text.replace(text.find(from), from.size(), to));
  }
};

TEST_F(PanelController, GoesOnOffAndOnAgainWithinEachPanelsLimits) {
  for (const auto& [panel, links] : {std::pair{"BT156GW01-V1", 1},
                                     {"BT156GW01-V2", 1},
                                     {"BT140GW01-V0", 1},
                                     {"B156HW03-V0", 2},
                                     {"B170PW03-V9", 2}}) {
    ASSERT_THAT(
        shell(fmt::format("convert -size {}x12 xc: -channel R -fx '(i+j)%64*4/255' -channel G -fx "
                          "'((i|j)-(i&j))%64*4/255' "
                          "-channel B -fx '(floor(i/2)+64-j)%64*4/255' -depth 8 picture.png",
                          32 * links)),
        Exits(0));
    const Ran ran =
        slowed(panel, links, "--expect picture.png --set on=1@0,0@250ms,1@300ms --duration 1.3s");
    ASSERT_THAT(ran, Exits(0)) << panel;
    const auto report = ran.json();
    EXPECT_EQ(report["findings"].size(), 0);
    for (const auto& check : report["checks"]) {
      if (const std::string rule = check["rule"];
          rule.starts_with("power.t") || rule.starts_with("ddc.") || rule == "pixel.mismatch") {
        EXPECT_EQ(check["status"], "pass") << panel << " " << rule;
      }
    }
  }
}

TEST_F(PanelController, SendsTheModeOfEachPanelsEdid) {
  // From the datasheets' appendices: the totals, the front porches and HS's polarity.
  for (const auto& [panel, h_total, v_total, h_front, polarity] :
       {std::tuple{"BT156GW01-V1", 1560, 806, 48, "positive"},
        {"BT156GW01-V2", 1493, 793, 31, "negative"},
        {"BT140GW01-V0", 1493, 793, 31, "positive"},
        {"B156HW03-V0", 2144, 1088, 48, "positive"},
        {"B170PW03-V9", 1760, 912, 64, "negative"}}) {
    const Ran ran = example(std::string("--set on=1@0 --frames 1 --panel ") + panel);
    ASSERT_THAT(ran, Exits(0)) << panel;
    const auto measured = ran.json()["measured"];
    EXPECT_EQ(measured["h_total_px"], h_total);
    EXPECT_EQ(measured["v_total_lines"], v_total);
    EXPECT_EQ(measured["hs"]["front_porch_px"], h_front);
    EXPECT_EQ(measured["hs"]["polarity"], polarity);
    EXPECT_EQ(measured["vs"]["front_porch_lines"], 3);
    EXPECT_THAT(ran.out, HasSubstr("the design read 128 bytes of the EDID\""));
  }
}

TEST_F(PanelController, ARunEndsWhenTheSequenceThatWasAskedForDoes) {
  const auto down = slowed("B156HW03-V0", 1, "").json()["power"]["on"]["vdd"];
  ASSERT_EQ(down.size(), 1);
  EXPECT_NEAR(down[0]["to_ps"], 465e9, 1e9);
  const Ran up = slowed("B156HW03-V0", 1, "--set on=1@0 --set on=0@250ms --set on=1@1s");
  EXPECT_EQ(up.json()["power"]["on"]["bl.enable"].size(), 2);
  EXPECT_THAT(slowed("B156HW03-V0", 1, "--set on=1"), IsRefused("on=1@0,0@300ms"));
}

TEST_F(PanelController, DimmingToNothingIsNoPowerDown) {
  write("examples/controller/lvdsim.toml",
        "rtl = ['top.sv', '../../rtl/*.sv']\ntop = 'top'\nclock = { clk_pix = 'pixel', clk_bit = "
        "'7x' }\ntie.on = 1\n");
  EXPECT_THAT(slowed("B156HW03-V0", 1,
                     "--set brightness=13@0,0@260ms,255@400ms,100@500ms --duration 520ms"),
              Exits(0));
  EXPECT_EQ(slowed("B156HW03-V0", 1, "--set brightness=128@0,12@260ms --duration 300ms").rules(),
            Names{"backlight.pwm-duty"});
}

TEST_F(PanelController, TakesPorchesThatNeedTheEdidsHighBits) {
  write(
      "wide.toml",
      slow_panel_text("BT156GW01-V2") +
          "[[mode]]\npixel_clock_mhz = 1\nh_front_porch_px = 300\nh_sync_px = 520\nh_back_porch_px "
          "= 4\nv_front_porch_lines = 17\nv_sync_lines = 33\nv_back_porch_lines = 2\n");
  const auto measured = example(
                            "--panel wide.toml --clock clk=2MHz --param ClockHz=2000000 --param "
                            "DualAboveKhz=1500 --set on=1@0 --frames 1")
                            .json()["measured"];
  EXPECT_EQ(measured["hs"]["front_porch_px"], 300);
  EXPECT_EQ(measured["hs"]["width_px"], 520);
  EXPECT_EQ(measured["vs"]["front_porch_lines"], 17);
  EXPECT_EQ(measured["vs"]["width_lines"], 33);
}

TEST_F(PanelController, FullBrightnessIsASteadyHigh) {
  EXPECT_EQ(slowed("BT156GW01-V2", 1, "--set on=1@0 --tie brightness=255")
                .check("backlight.pwm-duty")["measured"],
            100);
}

TEST_F(PanelController, DdcMayBeSeparatePorts) {
  write("slow.toml", slow_panel_text("BT156GW01-V2"));
  write("core.toml", R"(rtl = ["rtl/*.sv"]
top = "lvds_panel_controller"
param = { ClockHz = 2000000, WaitAtReset = 0 }
clock = { clk_i = "2MHz", clk_pix_i = "pixel", clk_bit_i = "7x" }
tie = { on_i = 1, clocks_ready_i = 1, brightness_i = 200, rgb_i = 0x15A5A }
)");
  const Ran ran = lvdsim("run --project core.toml --panel slow.toml --json -");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.json()["ports"]["bind"]["ddc.sda_oe"], "ddc_sda_oe_o");
  EXPECT_EQ(ran.check("ddc.protocol")["status"], "pass");
  EXPECT_THAT(lvdsim("run --project core.toml --panel slow.toml --bind ddc.sda_oe=ddc_sda_oe_o "
                     "--bind ddc.sda_in=none"),
              IsRefused("DDC needs"));
}

TEST_F(PanelController, AnInoutMayGoThroughAVendorsBufferUnderAnyName) {
  edit_top("ddc_sda,", "sda,");
  edit_top("assign ddc_sda = sda_oe ? 1'b0 : 1'bz;",
           "wire ddc_sda; IOBUF pad (.IO(sda), .O(ddc_sda), .I(1'b0), .T(!sda_oe));");
  EXPECT_THAT(slowed("BT156GW01-V2", 1, "--set on=1@0 --timeout 50ms").out,
              HasSubstr("if it waits for an EDID on sda"));
  const Ran ran =
      slowed("BT156GW01-V2", 1,
             "--bind ddc.sda=sda --set on=1@0 --frames 1 --trace t.vcd --trace-window all");
  EXPECT_THAT(ran, Exits(0));
  const Ran again = lvdsim("check t.vcd --panel slow.toml --json -");
  EXPECT_THAT(again.out, HasSubstr("the design read 128 bytes of the EDID\""));
  EXPECT_EQ(again.check("ddc.low-time"), ran.check("ddc.low-time"));
}

TEST_F(PanelController, AMasterThatIsTooFastOrDrivesHighIsCaught) {
  EXPECT_THAT(slowed("BT156GW01-V2", 1, "--set on=1@0 --frames 1", 2.5).rules(),
              ::testing::Contains("ddc.clock"));
  edit_top("sda_oe ? 1'b0 : 1'bz", "!sda_oe");
  EXPECT_THAT(slowed("BT156GW01-V2", 1, "--set on=1@0 --timeout 50ms").out,
              HasSubstr("drives SDA high while the panel pulls it low"));
}

TEST_F(PanelController, ItShowsNothingOfAnEdidWithABadChecksum) {
  std::string edid = read(source_file("vectors/edid/BT156GW01-V1.bin"));
  edid[20] ^= 1;
  write("bad.bin", edid);
  const Ran ran = example("--panel bad.bin --set on=1@0 --duration 60ms");
  EXPECT_THAT(ran.rules(), ::testing::Contains("link.no-clock"));
  EXPECT_NEAR(ran.json()["power"]["on"]["vdd"][0]["to_ps"], 41e9, 1e8);
}

}  // namespace
}  // namespace lvdsim::test
