#include <cmath>

#include "tests/support/slow_panel.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;

struct Interval {
  const char* span;
  double min_ms;
  double max_ms;
};

struct Datasheet {
  const char* panel;
  /// From T1 on.
  std::vector<Interval> intervals;
};

constexpr double kNone = HUGE_VAL;
constexpr Interval kRise{"supply-rise", 0.5, 10};
constexpr Interval kToData{"supply-to-data", 0, 50};
constexpr Interval kToLight{"data-to-backlight", 200, kNone};
constexpr Interval kToDataOff{"backlight-off-to-data-off", 200, kNone};
constexpr Interval kToOff{"data-off-to-supply-off", 0, 50};
constexpr Interval kFall{"supply-fall", 0, 10};
constexpr Interval kOff{"off-time", 400, kNone};

const std::vector<Interval> kInnolux{kRise, kToData, kToLight, kToDataOff, kToOff, kFall, kOff};

class PowerCycle : public Workspace {
 protected:
  static Ran cycle(const std::string& panel, const std::string& options) {
    write("slow.toml", slow_panel_text(panel));
    return lvdsim("run --panel slow.toml --power-cycle --json - " + options);
  }
};

class PowerIntervals : public PowerCycle, public ::testing::WithParamInterface<Datasheet> {};

TEST_P(PowerIntervals, EachPassesAtItsLimitsAndFailsAloneJustOutside) {
  int number = 0;
  for (const Interval& interval : GetParam().intervals) {
    const std::string rule = fmt::format("power.t{}", ++number);
    for (const auto& [limit, outwards] :
         {std::pair{interval.min_ms, -0.01}, {interval.max_ms, 0.01}}) {
      const auto with = [&](double ms) {
        return cycle(GetParam().panel, fmt::format("--interval t{}={}ms", number, ms));
      };
      if (limit == kNone) {
        continue;
      }
      const Ran inside = with(limit);
      ASSERT_THAT(inside, Exits(0)) << rule;
      EXPECT_EQ(inside.check(rule)["status"], "pass");
      EXPECT_NEAR(inside.check(rule)["measured"], limit, 0.003) << rule;
      for (const auto report = inside.json(); const auto& seen : report["power"]["intervals"]) {
        EXPECT_EQ(seen["rule"] == rule, seen["span"] == interval.span);
      }
      // Nothing falls in less than no time.
      if (limit > 0 || interval.span != std::string("supply-fall")) {
        EXPECT_EQ(with(limit + outwards).rules(), Names{rule}) << limit;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(
    Catalogue, PowerIntervals,
    ::testing::Values(Datasheet{"BT156GW01-V1", kInnolux}, Datasheet{"BT156GW01-V2", kInnolux},
                      Datasheet{"BT140GW01-V0", kInnolux},
                      Datasheet{"B156HW03-V0",
                                {kRise,
                                 kToData,
                                 kToLight,
                                 kToDataOff,
                                 kToOff,
                                 kFall,
                                 {"off-time", 500, kNone},
                                 {"led-supply-to-pwm", 10, kNone},
                                 {"pwm-to-enable", 10, 180},
                                 {"enable-off-to-pwm-off", 10, 180},
                                 {"pwm-off-to-led-supply-off", 10, kNone},
                                 {"led-supply-rise", 0.5, 10}}},
                      Datasheet{"B170PW03-V9",
                                {kRise, kToData, kToOff, kOff, kToLight, kToDataOff, kFall}}));

TEST_F(PowerCycle, ARealPanelGoesOnOffAndOnAgainWithEveryPixelRight) {
  const Ran ran = lvdsim("run --panel B170PW03-V9 --power-cycle --json - --html page.html");
  ASSERT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.json()["findings"].size(), 0);
  EXPECT_EQ(ran.json()["power"]["on"]["data"].size(), 2);
  EXPECT_EQ(ran.check("pixel.mismatch")["status"], "pass");
  EXPECT_THAT(read("page.html"), HasSubstr("T4 420 ms (at least 400 ms)"));
}

TEST_F(PowerCycle, ItsTracePassesTheCheckToo) {
  write("powered.toml", read("small.toml") + R"(
[power]
inputs_low_while_off = true
t2_ms = { min = 0.01, max = 0.1, span = "supply-to-data" }
t3_ms = { min = 0.1, span = "data-to-backlight" }
t4_ms = { min = 0.1, span = "backlight-off-to-data-off" }
t5_ms = { min = 0.01, max = 0.1, span = "data-off-to-supply-off" }
t7_ms = { min = 5, span = "off-time" }
)");
  ASSERT_THAT(lvdsim("run --panel powered.toml --power-cycle --trace t.vcd --trace-window all"),
              Exits(0));
  EXPECT_THAT(lvdsim("check t.vcd --panel powered.toml"), Exits(0));
}

TEST_F(PowerCycle, SignalsBeforeOrAfterTheSupplyAreAFindingOfTheirOwn) {
  EXPECT_EQ(cycle("BT156GW01-V1", "--interval t2=-5ms").rules(),
            (Names{"power.t2", "power.signal-while-off"}));
  const Ran late = cycle("BT156GW01-V1", "--interval t4=-20ms");
  EXPECT_EQ(late.rules(), (Names{"power.t4", "power.signal-while-off"}));
  EXPECT_THAT(late.out, HasSubstr("before the backlight goes off"));
  EXPECT_THAT(late.out, HasSubstr("drives bl.enable, bl.pwm"));
}

TEST_F(PowerCycle, ThePwmIsHeldToEachPanelsLimits) {
  const Names none;
  const Names rate{"backlight.pwm-frequency"};
  for (const auto& [panel, pwm, rules] : std::vector<std::tuple<std::string, std::string, Names>>{
           {"BT156GW01-V2", "5%@200Hz", none},
           {"BT156GW01-V2", "50%@199Hz", rate},
           {"BT156GW01-V2", "99%@2kHz", none},
           {"BT156GW01-V2", "50%@2001Hz", rate},
           {"BT140GW01-V0", "50%@180Hz", none},
           {"BT140GW01-V0", "50%@179Hz", rate},
           {"BT140GW01-V0", "4.9%", {"backlight.pwm-duty"}},
           {"B156HW03-V0", "50%@100Hz", none},
           {"B156HW03-V0", "50%@99Hz", rate},
           {"B156HW03-V0", "50%@20kHz", none},
           {"B156HW03-V0", "50%@20.1kHz", rate},
           {"BT140GW01-V0", "50%@20Hz", rate},
           {"BT156GW01-V1", "1%@50kHz", none}}) {
    EXPECT_EQ(cycle(panel, "--pwm " + pwm).rules(), rules) << panel << " " << pwm;
  }
  EXPECT_THAT(cycle("BT156GW01-V2", "--pwm 7%").out,
              HasSubstr("brightness follows it only from 10"));
}

TEST_F(PowerCycle, ASteadyPwmHasNoFrequencyAndIsNoFault) {
  const Ran full = cycle("B156HW03-V0", "--pwm 100%");
  EXPECT_THAT(full, Exits(0));
  EXPECT_EQ(full.check("backlight.pwm-frequency")["status"], "not-run");
  EXPECT_EQ(full.check("backlight.pwm-duty")["measured"], 100);
  EXPECT_EQ(full.check("power.t10")["status"], "pass");
  const Ran dark = cycle("B156HW03-V0", "--pwm 0%");
  EXPECT_THAT(dark, Exits(0));
  EXPECT_EQ(dark.check("backlight.pwm-duty")["status"], "not-run");
  EXPECT_EQ(dark.check("power.t9")["status"], "not-run");
  EXPECT_THAT(dark.out, HasSubstr("bl.pwm never went on"));
}

TEST_F(PowerCycle, WithoutSignalsNothingOfItPasses) {
  write("slow.toml", slow_panel_text("B156HW03-V0"));
  int listed = 0;
  for (const auto report = lvdsim("run --panel slow.toml --tx model --json -").json();
       const auto& check : report["checks"]) {
    if (const std::string rule = check["rule"]; rule.starts_with("power.") ||
                                                rule.starts_with("backlight.") ||
                                                rule.starts_with("level.")) {
      EXPECT_EQ(check["status"], "not-run") << rule;
      ++listed;
    }
  }
  EXPECT_EQ(listed, 12 + 4 + 3 + 3);
}

TEST_F(PowerCycle, ADriversFiguresAreHeldToThePanels) {
  for (const auto& [panel, options, rules] :
       std::vector<std::tuple<std::string, std::string, Names>>{
           {"B156HW03-V0", "--swing 100mV..600mV --common-mode 1.125V..1375mV", {}},
           {"B156HW03-V0", "--swing 601mV", {"level.swing"}},
           {"B156HW03-V0", "--swing 0.35V --termination 50ohm", {"level.swing"}},
           {"B156HW03-V0", "--common-mode 1.124V", {"level.common-mode"}},
           {"B170PW03-V9", "--swing 99mV", {"level.threshold"}},
           // Into 90 ohms, the least that this panel may have.
           {"BT156GW01-V1", "--swing 112mV --common-mode 0.9V", {}},
           {"BT156GW01-V1", "--swing 111mV", {"level.threshold"}},
           {"BT156GW01-V2", "--common-mode 0.9V", {"level.common-mode"}}}) {
    write("slow.toml", slow_panel_text(panel));
    EXPECT_EQ(lvdsim("run --panel slow.toml --tx model --json - " + options).rules(), rules)
        << options;
  }
}

TEST_F(PowerCycle, BadRequestsAreRefused) {
  for (const auto& [options, message] :
       {std::pair{"--interval t8=1ms", "has no T8"},
        {"--interval t1=-1ms", "T1 cannot last"},
        {"--interval rise=1ms", "after T"},
        {"--interval t5=-500ms", "does not go on, off and on again"},
        {"--pwm 101%", "50%@1kHz"},
        {"--tx rtl", "examples/controller"},
        {"--ramp vdd=1ms", "of its own"},
        {"--swing 350", "not a voltage"},
        {"--termination 100", "without --swing"}}) {
    EXPECT_THAT(cycle("BT156GW01-V1", options), IsRefused(message));
  }
  EXPECT_THAT(lvdsim("run --panel small.toml --power-cycle"),
              IsRefused("states no power sequence"));
}

}  // namespace
}  // namespace lvdsim::test
