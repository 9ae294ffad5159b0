#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

using Diagnosis = DesignTest;

TEST_F(Diagnosis, TheFixNamesTheUsersPortAndThePanelsPins) {
  write("small.toml", read("small.toml") + "[connector.pins]\n'odd.d1' = [11, 12]\n");
  write("top.v",
        "module top (input clk, output lvds_clk, output [2:0] lvds_d);\nwire [3:0] q;\n"
        "serial_card video (.clk(clk), .odd(q));\nassign {lvds_clk, lvds_d} = q ^ 2;\nendmodule");
  const Ran ran = lvdsim(std::string(kRun) + "--expect card.png --junit j.xml");
  EXPECT_THAT(ran.out, HasSubstr("exchange P and N of odd.d1 (lvds_d[1], pins 11/12)"));
  EXPECT_THAT(ran.out, ::testing::ContainsRegex("odd.d1 +B1 +B0 .* G1 +\\[!B1\\] +\\[!B0\\]"));
  EXPECT_THAT(read("j.xml"), HasSubstr("cause lane-inverted"));
}

TEST_F(Diagnosis, AnotherPictureOrOneWrongPixelIsNoFaultOfWiring) {
  write("top.v", controller());
  for (const std::string change : {"-fill white -draw 'point 7,3'", "-swirl 270"}) {
    ASSERT_THAT(shell("convert card.png " + change + " other.png"), Exits(0));
    const Ran ran = lvdsim(std::string(kRun) + "--expect other.png --json -");
    EXPECT_THAT(ran, Exits(1));
    EXPECT_THAT(ran.causes(), IsEmpty()) << change;
  }
}

TEST_F(Diagnosis, TimingCausesAreNamedOnlyWhereTheFiguresFit) {
  for (const auto& [options, causes] : std::vector<std::pair<std::string, Names>>{
           {"B170PW03-V9 --h-total 2050", {"total-off-by-one"}},
           {"B156HW03-V0 --v-total 1087", {"total-off-by-one"}},
           {"B170PW03-V9 --h-total 2100", {}},
           {"B170PW03-V9 --h-total 3520", {"dual-link-units"}},
           {"B170PW03-V9 --h-total 1480", {"dual-link-units"}},
           {"B156HW03-V0 --h-total 1072", {"dual-link-units"}},
           {"B156HW03-V0 --h-total 4288", {"dual-link-units"}},
           {"B156HW03-V0 --pixel-clock 70MHz", {"dual-link-units"}},
           {"B156HW03-V0 --pixel-clock 280MHz", {"dual-link-units"}},
           {"B156HW03-V0 --links 1", {"wrong-link-count"}},
           {"BT156GW01-V1 --pixel-clock 10.7MHz", {"clock-ratio"}},
           {"BT156GW01-V1 --pixel-clock 150MHz", {"clock-ratio"}},
           {"BT156GW01-V1 --pixel-clock 90MHz", {}},
           {"BT156GW01-V1 --mapping vesa-24", {"wrong-mapping"}},
           {"BT156GW01-V1 --mirror", {"bits-reversed"}}}) {
    const Ran ran = lvdsim("run --tx model --frames 1 --json - --panel " + options);
    EXPECT_THAT(ran, Exits(1));
    EXPECT_EQ(ran.causes(), causes) << options;
  }
}

TEST_F(Diagnosis, TheNearestLegalModePasses) {
  for (const std::string options : {"--pixel-clock 65MHz --h-total 1800 --v-total 900",
                                    "--pixel-clock 40MHz --h-total 2000", "--v-total 770"}) {
    const std::string run = "run --tx model --frames 1 --json - --panel BT156GW01-V1 ";
    const nlohmann::json mode = lvdsim(run + options).json().at("nearest_mode");
    EXPECT_THAT(lvdsim(fmt::format("{} --pixel-clock {} --h-total {} --v-total {}", run,
                                   mode["pixel_clock_hz"].dump(), mode["h_total_px"].dump(),
                                   mode["v_total_lines"].dump())),
                Exits(0));
  }
  EXPECT_EQ(lvdsim("run --panel small.toml --h-total 70 --json -").json()["nearest_mode"],
            R"({"pixel_clock_hz": 75000000, "h_total_px": 60, "v_total_lines": 16})"_json);
}

using Waivers = Workspace;

TEST_F(Waivers, CoverTheirRuleAloneAndShowAsWaived) {
  write("p.toml",
        "panel = 'small.toml'\nh_total = 61\n[waive]\ntiming.h-total = 'the maker agreed'\n");
  const Ran ran = lvdsim("run --project p.toml --json - --junit j.xml");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.check("timing.h-total")["status"], "waived");
  EXPECT_EQ(ran.check("timing.h-total")["reason"], "the maker agreed");
  EXPECT_EQ(ran.rules("waived"), Names{"timing.h-total"});
  EXPECT_THAT(read("j.xml"), HasSubstr("<skipped message=\"waived: the maker agreed\""));
  const Ran other = lvdsim("run --project p.toml --v-total 21 --json -");
  EXPECT_THAT(other, Exits(1));
  EXPECT_EQ(other.rules(), Names{"timing.v-total"});
  EXPECT_EQ(other.check("timing.v-total")["status"], "fail");
}

TEST_F(Waivers, AnUnusedOneWarnsAndABadOneIsRefused) {
  const Ran ran = lvdsim("run --panel small.toml --waive timing.clock=once --json -");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.rules("warning"), Names{"waiver.unused"});
  EXPECT_THAT(lvdsim("run --panel small.toml --waive timing.clock="), IsRefused("needs a reason"));
  EXPECT_THAT(lvdsim("run --panel small.toml --waive timing.clok=x"),
              IsRefused("did you mean timing.clock?"));
  EXPECT_THAT(lvdsim("run --panel small.toml --waive timing.no-frame=x"),
              IsRefused("cannot be waived"));
}

}  // namespace
}  // namespace lvdsim::test
