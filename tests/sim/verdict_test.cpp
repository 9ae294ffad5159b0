#include "models/base/text.h"
#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

class Verdict : public DesignTest {
 protected:
  static std::string junit(const std::string& path) {
    return std::string(trim(shell("xmllint --xpath '" + path + "' j.xml").out));
  }
  /// The sync.mismatch of a transmitter core whose `choice` input is `syncs`.
  static std::string sync_fault(int syncs) {
    write("core.v", R"(module core (input clk_pix, clk_bit, de, hs, vs, input [5:0] r, g, b,
    input [2:0] choice, output lvds_clk, output [2:0] lvds_d);
  reg [2:0] seen = 0; reg turn = 0, late = 0; reg [20:0] held = 0;
  wire [1:0] s = choice == 0 ? {vs, hs} : choice == 1 ? {1'b0, hs} : choice == 2 ? {hs, vs} :
                 choice == 3 ? {vs, !hs} : choice == 4 ? {vs, late} : {vs, hs || !vs};
  always @(posedge clk_pix) {turn, late, held} <= {!turn, hs, de, s, r, g, b};
  always @(posedge clk_bit) seen <= {seen, turn};
  link tx (clk_bit, seen[2] != seen[1], held[20], held[18], held[19], held[17:12], held[11:6], held[5:0], {lvds_clk, lvds_d});
endmodule)");
    const Ran ran = lvdsim(
        fmt::format("run --panel small.toml --rtl core.v card.v --top core --clock clk_pix=1x "
                    "--clock clk_bit=7x --json - --tie choice={}",
                    syncs));
    EXPECT_THAT(ran, Exits(0));
    const nlohmann::json findings = ran.json()["findings"];
    return findings.empty() ? ran.check("sync.mismatch")["status"] : findings[0]["message"];
  }
};

TEST_F(Verdict, EveryReportSaysWhatAPassLeavesOpen) {
  write("top.v", controller());
  const std::string open = "pixels not compared; 1 warning";
  const Ran ran =
      lvdsim(std::string(kRun) +
             "--tap off --waive link.pair=old --json r.json --junit j.xml --html p.html");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_THAT(ran.out, HasSubstr("\nPASS small: 2 frames checked; " + open + "\n"));
  EXPECT_THAT(read("p.html"), HasSubstr(open + "</h1>"));
  const nlohmann::json left_open = nlohmann::json::parse(read("r.json"))["left_open"];
  EXPECT_EQ(left_open["pixels_not_compared"], true);
  EXPECT_EQ(left_open["warnings"].get<Strings>(), Strings{"waiver.unused"});
  EXPECT_EQ(junit("string(//testcase[@name=\"left-open\"]/skipped/@message)"), open);
  EXPECT_EQ(junit("string(//testsuite/@failures)"), "0");
}

TEST_F(Verdict, StrictFailsOnAWarningThatIsNotWaivedAndOnUncomparedPixels) {
  write("top.v", controller());
  const Ran blind = lvdsim(std::string(kRun) + "--tap off --strict --junit j.xml");
  EXPECT_THAT(blind, Exits(1));
  EXPECT_THAT(blind.out,
              EndsWith("FAIL small: 2 frames checked; pixels not compared; failed by --strict\n"));
  EXPECT_EQ(junit("string(//testcase[failure]/@name)"), "left-open");
  EXPECT_THAT(lvdsim(std::string(kRun) + "--strict --expect card.png"), Exits(0));

  const std::string warned =
      "run --panel small.toml --tx model --duty-distortion 700ps --waive link.sample-window=known "
      "--strict --json - ";
  const Ran ran = lvdsim(warned);
  EXPECT_THAT(ran, Exits(1));
  EXPECT_EQ(ran.json()["verdict"], "fail");
  EXPECT_EQ(ran.rules(), Names{});
  EXPECT_THAT(lvdsim(warned + "--waive link.clock-duty=known"), Exits(0));
}

TEST_F(Verdict, TheTableFoldsWhatHasNoMarginUnlessAllRulesAreAskedFor) {
  const std::string run = "run --panel small.toml --tx model ";
  EXPECT_THAT(lvdsim(run).out,
              AllOf(HasSubstr("40 to 60 clocks"), HasSubstr("pass    pixel.mismatch"),
                    HasSubstr("\nalso passed: link.no-clock, "),
                    HasSubstr("\nnot run: link.channel-skew, "), Not(HasSubstr("0 losses")),
                    EndsWith("PASS small: 2 frames checked\n")));
  EXPECT_THAT(lvdsim(run + "--all-rules").out,
              AllOf(HasSubstr("0 losses"), HasSubstr("not-run  link.channel-skew"),
                    Not(HasSubstr("also passed"))));
}

TEST_F(Verdict, AJunitFailureHasItsMessageInItsText) {
  EXPECT_THAT(lvdsim("run --panel small.toml --tx model --pixel-clock 90MHz --junit j.xml"),
              Exits(1));
  EXPECT_THAT(junit("string(//failure)"), HasSubstr("the link clock is 90 MHz"));
}

TEST_F(Verdict, ACoresSyncsAreScoredAndTheirFaultIsNamed) {
  EXPECT_EQ(sync_fault(0), "pass");
  EXPECT_THAT(sync_fault(1), EndsWith("fed: VS stays low"));
  EXPECT_THAT(sync_fault(2), EndsWith("fed: HS carries VS, and VS carries HS"));
  EXPECT_THAT(sync_fault(3), EndsWith("fed: HS is inverted"));
  EXPECT_THAT(sync_fault(4), EndsWith("fed: HS comes 1 pixel late against DE"));
  EXPECT_THAT(sync_fault(5), HasSubstr("fed: HS differs in "));
}

TEST_F(Verdict, ARateFarFromTypicalWarnsOnlyWhereThePanelHasNoLimit) {
  const std::string panel =
      "name = 'p'\nlinks = 1\nmapping = 'jeida-18'\nwidth = 32\nheight = 12\n[timing]\n";
  write("open.toml",
        panel +
            "link_clock_mhz = { typ = 70, max = 85 }\nh_total_clocks = { min = 40, typ = 48 }\n"
            "v_total_lines = { min = 14, typ = 16 }\n");
  const auto run = [](const std::string& options) {
    Ran ran = lvdsim("run --tx model --json - --panel " + options);
    EXPECT_THAT(ran, Exits(0));
    return ran;
  };
  const Ran slow = run("open.toml --pixel-clock 10MHz");
  EXPECT_EQ(slow.rules("warning"), Names{"timing.far-from-typical"});
  EXPECT_EQ(slow.causes(), Names{"clock-ratio"});
  EXPECT_THAT(run("open.toml --v-total 32").out, HasSubstr("the frame rate is 45.57"));
  EXPECT_EQ(run("open.toml --pixel-clock 47MHz").rules("warning"), Names{});
  EXPECT_EQ(run("small.toml --pixel-clock 65MHz --h-total 60 --v-total 20").rules("warning"),
            Names{});
}

}  // namespace
}  // namespace lvdsim::test
