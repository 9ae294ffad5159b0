#include "tests/support/design_test.h"
#include "tests/support/slow_panel.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;

/// Users' own power signals, in a run and in a waveform. The intervals are a hundredth of
/// Innolux's.
class PowerSignals : public DesignTest {
 protected:
  void SetUp() override {
    DesignTest::SetUp();
    write("sequenced.v", read(source_file("tests/designs/sequenced.v")));
    write("quick.toml", slow_panel_text("BT156GW01-V1") + R"([power]
t1_ms = { min = 0.005, max = 0.1 }
t2_ms = { min = 0, max = 0.5 }
t3_ms = { min = 2 }
t4_ms = { min = 2 }
t5_ms = { min = 0, max = 0.5 }
t6_ms = { min = 0, max = 0.1 }
t7_ms = { min = 4 }
)");
  }

  static Ran run(const std::string& options) {
    return lvdsim(
        "run --panel quick.toml --rtl sequenced.v card.v --top sequenced --clock clk=7x --expect "
        "card.png --json - " +
        options);
  }

  /// `more` goes into the test bench, beside the design's outputs.
  static Ran check(const std::string& parameters, const std::string& more = "",
                   const std::string& options = "") {
    write("tb.v", fmt::format(R"(`timescale 1us / 1ps
module tb;
  reg clk = 0;
  always #(1.0 / 14) clk = !clk;
  wire lcd_vdd_en_n, lcd_bl_en, lvds_clk_p, lvds_clk_n;
  wire [2:0] lvds_d_p, lvds_d_n;
  sequenced #({}) dut (.*);
  {}
  initial begin $dumpfile("w.vcd"); $dumpvars(1, tb); #13500 $finish; end
endmodule
)",
                              parameters.empty() ? ".Gap(0)" : parameters, more));
    EXPECT_THAT(shell("iverilog -g2012 -s tb -o tb tb.v sequenced.v card.v && vvp -n tb"),
                Exits(0));
    return lvdsim("check w.vcd --panel quick.toml --expect card.png --json - " + options);
  }

  /// A supply that follows its enable in straight lines, a step every 0.1 us while it moves.
  static std::string supply(double volts, double rise_us, double fall_us,
                            const std::string& disturbance = "0") {
    return fmt::format(R"(real share = 0, vdd = 0;
  always begin
    if (share == !lcd_vdd_en_n) #1; else #0.1;
    share = share + (lcd_vdd_en_n ? -0.08 / {} : 0.08 / {});
    share = share > 1 ? 1 : share < 0 ? 0 : share;
    vdd = share * ({} + ({}));
  end)",
                       fall_us, rise_us, volts, disturbance);
  }

  static std::string statuses(const Ran& ran) {
    std::string letters;
    for (int number = 1; number <= 7; ++number) {
      letters += ran.check(fmt::format("power.t{}", number))["status"].get<std::string>()[0];
    }
    return letters;
  }
};

TEST_F(PowerSignals, ARunGoesAsFarAsItIsAsked) {
  EXPECT_EQ(statuses(run("--frames 1")), "npnnnnn");
  EXPECT_EQ(statuses(run("")), "nppnnnn");
  const Ran whole = run("--duration 13ms");
  EXPECT_THAT(whole, Exits(0));
  EXPECT_EQ(statuses(whole), "nppppnp");
  EXPECT_EQ(whole.json()["ports"]["bind"]["vdd"], "!lcd_vdd_en_n");
  EXPECT_NEAR(whole.check("power.t7")["measured"], 4.4, 0.003);
  const Ran ramped = run("--duration 13ms --ramp vdd=50us,0.1ms");
  EXPECT_EQ(statuses(ramped), "ppppppp");
  EXPECT_NEAR(ramped.check("power.t2")["measured"], 0.15, 0.003);
  EXPECT_NEAR(ramped.check("power.t7")["measured"], 4.3, 0.003);
  EXPECT_EQ(statuses(run("--duration 13ms --bind vdd=none")), "nnppnnn");
  EXPECT_EQ(run("--duration 13ms --bind vdd=none --bind bl.enable=none").rules(),
            Names{"link.no-clock"});
}

TEST_F(PowerSignals, ARunAndAWaveformFindTheSame) {
  for (const auto& [name, value, rules] : std::vector<std::tuple<std::string, int, Names>>{
           {"DataOff", 6113, {}},
           {"LightOn", 2290, {"power.t3"}},
           {"VddOff", 6490, {}},
           {"Cycle", 10090, {"power.t7"}},
           {"Parked", 1, {"power.signal-while-off"}},
           {"Gap", 1, {"link.no-clock"}},
           {"VddOff", 6050, {"power.t5", "power.signal-while-off"}}}) {
    const Ran ran = run(fmt::format("--duration 13.5ms --param {}={}", name, value));
    EXPECT_EQ(ran.rules(), rules) << name << value;
    EXPECT_EQ(check(fmt::format(".{}({})", name, value)).rules(), rules) << name << value;
  }
}

TEST_F(PowerSignals, AnIntervalWhoseEndNeverComesFailsOnceItIsTooLong) {
  const Ran ran = check(".VddOff(99999), .Cycle(99999)");
  EXPECT_EQ(ran.rules(), Names{"power.t5"});
  EXPECT_THAT(ran.out, HasSubstr("VDD goes off at least 7.4"));
}

TEST_F(PowerSignals, AClockWithoutLinesIsNotValidData) {
  const Ran ran =
      check("", "initial begin force dut.video.de = 0; #1600 release dut.video.de; end");
  EXPECT_EQ(ran.rules(), Names{"power.t3"});
}

TEST_F(PowerSignals, AnXWhileVddIsOffMayBeHighButAZIsNot) {
  for (const char* signal : {"lcd_bl_en", "lvds_clk_n", "lcd_vdd_en_n"}) {
    const auto forced = [&](char level) {
      return check("", fmt::format("initial begin force {0} = 1'bx; #50 release {0}; #7000 force "
                                   "{0} = 1'b{1}; #1000 release {0}; end",
                                   signal, level));
    };
    EXPECT_THAT(forced('x'), Exits(1)) << signal;
    EXPECT_THAT(forced('z'), Exits(0)) << signal;
  }
}

TEST_F(PowerSignals, AnXIsAFindingEvenWhereItWouldBeHarmlessAsOn) {
  EXPECT_EQ(
      check("", "initial begin #3000 force lcd_bl_en = 1'bx; #50 release lcd_bl_en; end").rules(),
      Names{"power.unknown"});
}

TEST_F(PowerSignals, TheyAreFoundInTheScopesAroundTheLink) {
  const Ran ran = check(".LightOn(2290)", "initial #0 $dumpvars(1, dut.video);",
                        "--bind odd.clk=dut.video.odd[3] --bind odd.data=dut.video.odd[2:0]");
  EXPECT_EQ(ran.json()["ports"]["bind"]["bl.enable"], "tb.lcd_bl_en");
  EXPECT_EQ(ran.json()["ports"]["bind"]["vdd"], "!tb.lcd_vdd_en_n");
}

TEST_F(PowerSignals, ABacklightWithoutDataOrLeftOnFails) {
  EXPECT_EQ(run("--duration 9ms --param LightOn=110 --param LightOff=200").rules(),
            Names{"power.t3"});
  EXPECT_EQ(run("--duration 9ms --param LightOff=20000").rules(),
            (Names{"power.t4", "power.signal-while-off"}));
}

TEST_F(PowerSignals, ASequenceThatIsNotSeenToItsEndIsSaidToBe) {
  const std::string dark =
      "--param LightOn=99999 --param DataOff=99999 --param VddOff=99999 --param Cycle=99999 "
      "--timeout 5ms";
  const Ran never_lit = run(dark);
  EXPECT_THAT(never_lit, Exits(1));
  EXPECT_EQ(never_lit.rules(), Names{"power.unfinished"});
  EXPECT_THAT(never_lit.out, HasSubstr("off: bl.enable"));
  EXPECT_THAT(run(dark + " --duration 5ms").json()["left_open"]["caveats"],
              ::testing::Contains("panel never lit"));
  EXPECT_EQ(run("").check("power.unfinished")["status"], "pass");
  EXPECT_THAT(program("sweep --panel quick.toml --rtl sequenced.v card.v --top sequenced --clock "
                      "clk=7x --axis reset-delay=0")
                  .out,
              HasSubstr("the power sequence is not checked"));
}

TEST_F(PowerSignals, ARunsTraceHoldsThem) {
  const Ran ran = run("--duration 13ms --param LightOn=2290 --trace t.fst --trace-window all");
  const Ran again = lvdsim("check t.fst --panel quick.toml --json -");
  EXPECT_EQ(again.rules(), Names{"power.t3"});
  EXPECT_EQ(again.json()["power"], ran.json()["power"]);
}

TEST_F(PowerSignals, WhatAPausedDumpHidesIsNotRun) {
  const Ran ran = check("",
                        "initial begin #2000 $dumpoff; #1000 $dumpon; #3050 $dumpoff; #1000 "
                        "$dumpon; #5000 $dumpoff; end");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(statuses(ran), "npnnnnn");
}

TEST_F(PowerSignals, AVoltageGivesItsCrossingsRangeAndRipple) {
  const Ran good = check("", supply(3.05, 80, 30, "0.049 * $sin($realtime / 3)"));
  ASSERT_THAT(good, Exits(0));
  EXPECT_EQ(good.json()["ports"]["bind"]["vdd"], "tb.vdd");
  EXPECT_NEAR(good.check("power.t1")["measured"], 0.08, 0.003);
  EXPECT_NEAR(good.check("power.t6")["measured"], 0.03, 0.003);
  EXPECT_NEAR(good.check("power.vdd-ripple")["measured"], 98, 0.1);
  EXPECT_NEAR(good.check("power.vdd")["measured"], 3.001, 0.001);
  for (const auto& [text, rules] : std::vector<std::pair<std::string, Names>>{
           {supply(3.6, 99, 99), {}},
           {supply(3.3, 105, 30), {"power.t1"}},
           {supply(3.3, 30, 105), {"power.t6"}},
           {supply(2.99, 30, 30), {"power.vdd"}},
           {supply(3.3, 30, 30, "$realtime < 150 ? 0.4 : 0.0"), {"power.vdd"}},
           {supply(5, 30, 30), {"power.vdd", "power.vdd-absolute"}},
           {supply(3.3, 30, 30, "0.051 * $sin($realtime / 3)"), {"power.vdd-ripple"}},
           {supply(3.3, 30, 30, "$realtime > 3000 && $realtime < 3003 ? -1.0 : 0.0"),
            {"power.vdd", "power.vdd-ripple"}}}) {
    EXPECT_EQ(check("", text).rules(), rules) << text;
  }
}

TEST_F(PowerSignals, RealValuedPairsAreMeasuredAtTheStrobes) {
  const auto pairs = [](double swing_v, double common_v) {
    std::string text;
    for (const auto& [name, bit] : {std::pair{"clk", "lvds_clk_p"},
                                    {"d0", "lvds_d_p[0]"},
                                    {"d1", "lvds_d_p[1]"},
                                    {"d2", "lvds_d_p[2]"}}) {
      // Each edge passes through a difference of nothing, between the strobes.
      text += fmt::format(R"(real tx_{0}_p = 0, tx_{0}_n = 0;
  always @({1}) begin
    tx_{0}_p = {3}; tx_{0}_n = {3};
    #0.0001 tx_{0}_p = {1} === 1'bz ? 0 : {3} + ({1} ? {2} : -{2}) / 2;
    tx_{0}_n = {1} === 1'bz ? 0 : 2 * {3} - tx_{0}_p;
  end
  )",
                          name, bit, name == std::string("d1") ? swing_v : 0.35, common_v);
    }
    return check("", text,
                 "--bind odd.clk=tx_clk_p --bind odd.d0=tx_d0_p --bind odd.d1=tx_d1_p --bind "
                 "odd.d2=tx_d2_p");
  };
  const Ran good = pairs(0.1, 1.4);
  EXPECT_THAT(good, Exits(0));
  EXPECT_EQ(good.check("level.threshold")["measured"], 100);
  EXPECT_EQ(pairs(0.099, 1.2).rules(), Names{"level.threshold"});
  EXPECT_THAT(pairs(0.099, 1.2).out, HasSubstr("99 mV on odd.d1"));
  EXPECT_EQ(pairs(0.35, 1.41).rules(), Names{"level.common-mode"});
}

}  // namespace
}  // namespace lvdsim::test
