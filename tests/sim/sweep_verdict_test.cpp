#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class SweepVerdict : public DesignTest {
 protected:
  static constexpr const char* kDesignSweep =
      "sweep --panel small.toml --rtl top.v card.v --clock clk=525MHz --tap off ";

  static Names axes_without_effect(const std::string& sweep) {
    const nlohmann::json report = program(sweep + " --json -").json();
    Names axes;
    for (const nlohmann::json& each : report.at("no_effect")) {
      axes.insert(each.at("axis").get<std::string>());
    }
    return axes;
  }
};

TEST_F(SweepVerdict, EveryReportKeepsWarningsAndUncomparedPixels) {
  write("top.v", R"(module top (input clk, input cut, output lvds_clk, output [2:0] lvds_d);
  wire d0;
  serial_card video (.clk(clk), .odd({lvds_clk, lvds_d[2:1], d0}));
  assign lvds_d[0] = d0 && !cut;
endmodule)");
  const std::string sweep = std::string(kDesignSweep) + "--axis tie:cut=0,1 ";
  const Ran ran = program(sweep + "--json r.json --junit r.xml --html r.html --csv r.csv");
  EXPECT_THAT(ran, Exits(0));
  const auto says_all = AllOf(HasSubstr("(2 pass, 0 fail); pixels not compared; 1 warning"),
                              HasSubstr("link.dead-lane in 1 case"));
  EXPECT_THAT(ran.out, says_all);
  EXPECT_THAT(read("r.html"), says_all);
  EXPECT_THAT(shell("xmllint --xpath 'string(/)' r.xml").out, says_all);
  EXPECT_THAT(read("r.csv"), HasSubstr("\"link.dead-lane\",true"));
  const nlohmann::json cases = nlohmann::json::parse(read("r.json"))["cases"];
  EXPECT_EQ(cases[0]["warnings"], "[]"_json);
  EXPECT_EQ(cases[1]["warnings"], R"(["link.dead-lane"])"_json);

  const Ran strict = program(sweep + "--strict --junit r.xml");
  EXPECT_THAT(strict, Exits(1));
  EXPECT_THAT(strict.out, HasSubstr("FAIL 0 of 2"));
  EXPECT_THAT(shell("xmllint --xpath 'string(//failure)' r.xml").out,
              HasSubstr("pixels not compared"));
  EXPECT_EQ(lvdsim("merge r.json --strict").out, strict.out);
  EXPECT_THAT(program(std::string(kDesignSweep) + "--axis tie:cut=0 --expect card.png --strict"),
              Exits(0));
  // No pixel is compared, but that is not the failure that the plan asks for.
  EXPECT_THAT(
      program(std::string(kDesignSweep) + "--axis tie:cut=1 --must-fail tie:cut=1 --strict").out,
      HasSubstr("should fail, but passed"));
}

TEST_F(SweepVerdict, StrictExcusesOnlyTheRatesThatTheSweepChose) {
  write("open.toml", R"(extends = "small.toml"
[timing]
link_clock_mhz = { typ = 75 }
h_total_clocks = { min = 40, typ = 48, max = 200 }
)");
  const std::string sweep = "sweep --panel open.toml --tx model --random 0 --strict --json - ";
  const Ran corners = program(sweep);
  EXPECT_EQ(corners.code, 0);
  EXPECT_THAT(corners.out, HasSubstr("timing.far-from-typical"));
  EXPECT_EQ(corners.json()["left_open"]["summary"], "");
  const Ran pinned = program(sweep + "--pixel-clock 20MHz");
  EXPECT_EQ(pinned.code, 1);
  EXPECT_EQ(pinned.json()["left_open"]["warnings"], R"(["timing.far-from-typical"])"_json);
  EXPECT_EQ(program(sweep + "--pixel-clock 20MHz --waive timing.far-from-typical=meant").code, 0);
}

TEST_F(SweepVerdict, AnAxisHasNoEffectOnlyIfItHasNoneOnAnyCase) {
  const std::string delays = "--axis clock-skew=10ps --axis reset-delay=1 --axis lock-delay=1 ";
  write("top.v", controller("`ifdef PLL\n if (`PLL) lvdsim_pll pll (.ref_i(clk));\n`endif",
                            "input slow, input hold, "));
  const std::string sweep = kDesignSweep + delays;
  EXPECT_EQ(
      axes_without_effect(sweep + "--axis phase:clk=90deg --axis seed=2 --axis define:UNUSED=1,2"),
      (Names{"clock-skew", "reset-delay", "lock-delay", "phase:clk", "seed", "define:UNUSED"}));
  EXPECT_EQ(axes_without_effect(sweep + "--clock slow=75MHz --reset hold=1 --axis phase:clk=90deg "
                                        "--axis seed=2 --axis jitter=0ps,1ps"),
            Names{"lock-delay"});
  EXPECT_EQ(axes_without_effect(sweep + "--axis define:PLL=0,1"), Names{"reset-delay"});
  EXPECT_THAT(program(std::string(kDesignSweep) + "--search lock-delay=0..1").out,
              HasSubstr("lock-delay has no effect: the design has no PLL"));

  const std::string model = "sweep --panel small.toml --tx model --axis seed=1,2 ";
  EXPECT_THAT(program(model).out, Not(HasSubstr("no effect")));
  EXPECT_EQ(axes_without_effect(model + "--pattern bars --axis swing=300mV"),
            (Names{"seed", "swing"}));
}

class SweepInputs : public DesignTest {
 protected:
  void SetUp() override {
    DesignTest::SetUp();
    write("src/top.v", controller("reg [7:0] rom[0:0]; initial $readmemh(\"rom.hex\", rom);"));
    write("src/rom.hex", "01\n");
  }

  static constexpr const char* kSweep =
      "sweep --panel small.toml --rtl src/top.v card.v --clock clk=525MHz ";
};

TEST_F(SweepInputs, ResumeRunsAgainWhatReadAChangedFile) {
  const std::string resume = std::string(kSweep) + "--axis jitter=0ps,1ps --journal j --resume";
  ASSERT_THAT(program(resume), Exits(0));
  EXPECT_EQ(program(resume).err, "Resuming: 2 of 2 cases are done.\n");
  write("src/rom.hex", "02\n");
  EXPECT_THAT(program(resume).err, HasSubstr("Running 2 cases again: src/rom.hex has changed"));
  // The working folder is searched first.
  write("rom.hex", "03\n");
  EXPECT_THAT(program(resume).err, HasSubstr("Running 2 cases again: rom.hex has changed"));
  ASSERT_THAT(shell("sed 's/$/\\r/' j | iconv -t UTF-16 >edited; mv edited j"), Exits(0));
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(program(resume).err, "Resuming: 2 of 2 cases are done.\n");
  }
}

TEST_F(SweepInputs, MergeRefusesShardsThatReadDifferentFiles) {
  const std::string sweep = std::string(kSweep) + "--axis jitter=0ps,1ps --shard ";
  ASSERT_THAT(program(sweep + "1/2 --json a.json"), Exits(0));
  ASSERT_THAT(program(sweep + "2/2 --json b.json"), Exits(0));
  write("src/rom.hex", "02\n");
  EXPECT_THAT(lvdsim("merge a.json b.json").err, HasSubstr("src/rom.hex has changed since"));
  EXPECT_THAT(lvdsim("merge a.json b.json").out, HasSubstr("; an input has changed"));
  ASSERT_THAT(program(sweep + "2/2 --json changed.json"), Exits(0));
  EXPECT_THAT(lvdsim("merge a.json changed.json"), IsRefused("different contents of src/rom.hex"));
  std::filesystem::rename("src/rom.hex", "rom.hex");
  ASSERT_THAT(program(sweep + "2/2 --json moved.json"), Exits(0));
  EXPECT_THAT(lvdsim("merge a.json moved.json"), IsRefused("different contents of rom.hex"));

  const auto merged_with = [](const char* key, const nlohmann::json& value) {
    nlohmann::json edited = nlohmann::json::parse(read("b.json"));
    edited["cases"][0][key] = value;
    write("edited.json", edited.dump());
    return lvdsim("merge a.json edited.json");
  };
  EXPECT_THAT(merged_with("verdict", "fail"), IsRefused("damaged case"));
  EXPECT_THAT(merged_with("panel", "SMALL"), IsRefused("no panel 'SMALL'"));
  EXPECT_THAT(merged_with("number", 2.0), Exits(0));
}

TEST_F(SweepInputs, APictureOnAnAxisIsPartOfTheSweep) {
  const std::string sweep =
      "sweep --panel small.toml --tx model --axis image=card.png,../b.png --shard ";
  std::filesystem::copy("card.png", "../b.png");
  ASSERT_THAT(program(sweep + "2/2 --json b.json --journal j"), Exits(0));
  ASSERT_THAT(shell("convert card.png -flip ../b.png"), Exits(0));
  ASSERT_THAT(program(sweep + "1/2 --json a.json"), Exits(0));
  EXPECT_THAT(lvdsim("merge a.json b.json"), IsRefused("an input changed"));
  EXPECT_THAT(program(sweep + "2/2 --journal j --resume"), IsRefused("inputs have changed"));
}

}  // namespace
}  // namespace lvdsim::test
