#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

class Tap : public DesignTest {
 protected:
  /// tapped.v. Unless `with_later_bus`, the mapper's ports are not named like video.
  static void write_design(bool with_later_bus) {
    write("top.v", read(source_file("tests/designs/tapped.v")));
    if (!with_later_bus) {
      ASSERT_THAT(shell(R"(sed -i '/^module link/,/^endmodule/s/\bde\b/e/g' card.v)"), Exits(0));
    }
  }
  static Ran run(const std::string& options) {
    return lvdsim(std::string(kRun) + "--top top --json - " + options);
  }
  static std::string status(const Ran& ran) { return ran.check("pixel.mismatch")["status"]; }
};

TEST_F(Tap, IsFoundAndPrintedAndSaysWhatItProves) {
  write_design(false);
  for (const char* kind : {"0", "3"}) {
    const Ran ran = run(fmt::format("--tie kind={} --frames 4 --strict", kind));
    EXPECT_THAT(ran, Exits(0));
    EXPECT_EQ(ran.json()["tap"]["tap.r"], "r");
    EXPECT_THAT(ran.json()["left_open"]["caveats"], Contains("pixels proven from the tap onward"));
  }
  EXPECT_EQ(status(run("--tap off")), "not-run");
}

TEST_F(Tap, NamesWhatIsMiswiredAfterIt) {
  write_design(false);
  for (const auto& [fault, cause] :
       {std::pair{1, "bit-miswired"}, {2, "pixel-offset"}, {3, "lanes-swapped"}}) {
    for (const char* kind : {"0", "3"}) {
      const Ran ran = run(fmt::format("--tie kind={} --tie fault={}", kind, fault));
      EXPECT_THAT(ran.rules(), ElementsAre("pixel.mismatch"));
      EXPECT_THAT(ran.causes(), ElementsAre(cause));
    }
  }
}

TEST_F(Tap, OneBadFrameInManyIsDiagnosedAndShown) {
  write_design(false);
  // The design's frame 0 is start-up.
  const Ran ran = run("--tie fault=4 --frames 6 --html page.html");
  EXPECT_THAT(ran.causes(), ElementsAre("lanes-swapped"));
  EXPECT_EQ(ran.json()["findings"][0]["first"]["frame"], 2);
  EXPECT_THAT(read("page.html"), HasSubstr("Frame 2, which is wrong."));
}

TEST_F(Tap, AnOverlayGammaOrDitherIsNoFaultUnlessTheTapIsNamed) {
  write_design(false);
  for (const char* ties :
       {"--tie after=1", "--tie after=2", "--tie after=3", "--tie after=4", "--tie after=5",
        "--tie after=1 --tie kind=1", "--tie after=2 --tie kind=1"}) {
    const Ran found = run(ties);
    EXPECT_THAT(found, Exits(0)) << ties;
    EXPECT_EQ(status(found), "not-run") << ties;
    EXPECT_THAT(found.out, HasSubstr("differs from the tap")) << ties;
    EXPECT_THAT(run(std::string("--tap source ") + ties).rules(), ElementsAre("pixel.mismatch"));
  }
  EXPECT_THAT(run("--tie after=3").out, HasSubstr("--tolerance 1"));
  EXPECT_EQ(status(run("--tie after=3 --tolerance 1")), "pass");
}

TEST_F(Tap, ALaterBusIsTriedButDoesNotHideARewiringBeforeIt) {
  write_design(true);
  const Ran overlaid = run("--tie after=1 --strict");
  EXPECT_THAT(overlaid, Exits(0));
  EXPECT_EQ(overlaid.json()["tap"]["tap.r"], "mapper.r");
  EXPECT_THAT(run("--tie after=2 --tie fault=3").causes(), ElementsAre("lanes-swapped"));
  EXPECT_THAT(run("--tie fault=1").causes(), ElementsAre("bit-miswired"));
  EXPECT_THAT(run("--tie fault=2").causes(), ElementsAre("pixel-offset"));
}

TEST_F(Tap, AChangeThatMayBeMeantBeforeALaterBusIsMentioned) {
  write_design(true);
  for (const char* after : {"4", "5"}) {
    const Ran ran = run(std::string("--strict --tie after=") + after);
    EXPECT_THAT(ran, Exits(0));
    EXPECT_THAT(ran.json()["left_open"]["caveats"], Contains("another bus differs"));
  }
  // Bars match both buses, and only the noise differs from the earlier.
  EXPECT_THAT(run("--tie kind=1 --tie fault=1 --inject").causes(), ElementsAre("bit-miswired"));
}

TEST_F(Tap, AFaultIsFoundOnceAnOverlayHasGone) {
  write_design(false);
  EXPECT_THAT(run("--tie after=7 --tie fault=3 --frames 7").causes(), ElementsAre("lanes-swapped"));
}

TEST_F(Tap, AFrozenPictureIsNotTakenForALateOne) {
  write_design(false);
  EXPECT_THAT(run("--tie kind=3 --tie after=6 --tap source --frames 1"), Exits(0));
  EXPECT_THAT(run("--tie kind=3 --tie after=6 --tap source"), Exits(1));
}

TEST_F(Tap, APanelOfAnotherSizeGetsItsTimingErrors) {
  write_design(true);
  for (const char* edit : {"s/height = 12/height = 10/", "s/width = 32/width = 24/"}) {
    ASSERT_THAT(shell(fmt::format("sed '{}' small.toml > other.toml", edit)), Exits(0));
    const Ran ran =
        lvdsim("run --panel other.toml --rtl top.v card.v --top top --clock clk=7x --json -");
    EXPECT_THAT(ran, Exits(1));
    EXPECT_THAT(ran.rules(), Not(Contains("pixel.mismatch")));
  }
}

TEST_F(Tap, DeMayBeDelayedToMeetTheColoursButNoOtherStagesDeHidesAnOffset) {
  const auto design = [](const char* last_stage) {
    write("top.v", fmt::format(R"(
module top (input clk, output lvds_clk, output [2:0] lvds_d);
  reg [2:0] slot = 0;
  always @(posedge clk) slot <= slot == 6 ? 0 : slot + 1;
  wire de, hs, vs;
  wire [17:0] now, unused;
  card video (clk, slot == 6, de, hs, vs, now, unused);
  reg de_q = 0;
  reg [17:0] rgb = 0, late = 0;
  always @(posedge clk) if (slot == 6) {{de_q, rgb}} <= {{de, now}};
  {}
endmodule
module slow (input clk, load, de, input [5:0] r, g, b, output [3:0] q);
  reg [17:0] late = 0;
  always @(posedge clk) if (load) late <= {{r, g, b}};
  link mapper (clk, load, de, 1'b0, 1'b0, late[17:12], late[11:6], late[5:0], q);
endmodule)",
                               last_stage));
  };
  write_design(false);
  design(
      "link mapper (clk, slot == 6, de_q, hs, vs, rgb[17:12], rgb[11:6], rgb[5:0], {lvds_clk, "
      "lvds_d});");
  const Ran right = run("--strict");
  EXPECT_THAT(right, Exits(0));
  EXPECT_EQ(right.json()["tap"]["tap.de"], "de_q");
  design("slow tx (clk, slot == 6, de_q, rgb[17:12], rgb[11:6], rgb[5:0], {lvds_clk, lvds_d});");
  EXPECT_THAT(run("").causes(), ElementsAre("pixel-offset"));
}

TEST_F(Tap, NoiseProvesWhatBarsAndBlackHide) {
  write_design(false);
  EXPECT_THAT(run("--tie kind=1 --tie fault=1").out, HasSubstr("--inject proves every bit"));
  EXPECT_EQ(status(run("--tie kind=2")), "not-run");
  for (const char* kind : {"1", "2"}) {
    const std::string options = fmt::format("--inject --tie kind={} ", kind);
    const Ran right = run(options + "--strict --png with.png");
    EXPECT_THAT(right, Exits(0));
    EXPECT_EQ(right.json()["frames"], 2);
    EXPECT_THAT(right.out, Not(HasSubstr("only in part")));
    run(fmt::format("--tie kind={} --png without.png", kind));
    EXPECT_EQ(read("with.png"), read("without.png"));
    EXPECT_THAT(run(options + "--tie fault=1").causes(), ElementsAre("bit-miswired"));
  }
}

TEST_F(Tap, NoiseReachesEveryKindOfReadAndChangesNothingBefore) {
  write("top.sv", R"(
module half (input [5:0] r, output [2:0] high);
  assign high = r[5:3];
endmodule
module top (input clk, output lvds_clk, output [2:0] lvds_d);
  reg [2:0] slot = 0;
  always @(posedge clk) slot <= slot == 6 ? 0 : slot + 1;
  wire de, hs, vs;
  card video (.clk, .step(slot == 6), .de, .hs, .vs, .first(), .second());
  wire [5:0] r = 6'd41;
  wire signed [5:0] g = -6'sd3;
  logic [0:5] b;
  always_comb b = 6'd7;
  function [5:0] same(input [5:0] g);
    same = g;
  endfunction
  wire [2:0] high, also;
  half by_name (.r, .high), by_star (.*, .high(also));
  wire [7:0] extended = g;
  logic [5:0] third;
  always @(b) if (b[0]) third = {1'b1, b[1:5]}; else third = {1'b0, b[1:5]};
  wire [5:0] w = {high[2:1], also[0], 3'd0} | r[2] << 2 | r[1] << 1 | r[0];
  wire [3:0] q;
  reg [27:0] shift = 0;
  wire [5:0] v = same(extended[7] == extended[5] ? extended[5:0] : 6'd0);
  always @(posedge clk) shift <= slot == 6 ? {7'b1100011, de, vs, hs, third, v, w} : shift << 1;
  assign {lvds_clk, lvds_d} = {shift[27], shift[20], shift[13], shift[6]};
endmodule)");
  const Ran ran = lvdsim(
      "run --panel small.toml --rtl top.sv card.v --top top --clock clk=7x --inject --strict "
      "--json -");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_THAT(ran.json()["left_open"]["caveats"], ElementsAre("pixels proven from the tap onward"));
}

TEST_F(Tap, TwoPixelsAClockInTwoInstances) {
  write("top.v", R"(
module top (input clk, input crossed, output lvds_clk, lvds2_clk, output [2:0] lvds_d, lvds2_d);
  wire [3:0] odd, even;
  serial_card #(2) video (clk, odd, even);
  assign {lvds_clk, lvds_d, lvds2_clk, lvds2_d} = crossed ? {even, odd} : {odd, even};
endmodule)");
  const std::string line = "run --panel dual.toml --rtl top.v card.v --clock clk=7x --json - ";
  const Ran right = lvdsim(line + "--strict");
  EXPECT_THAT(right, Exits(0));
  EXPECT_EQ(right.json()["tap"]["tap.r_even"], "video.even_link.r");
  EXPECT_THAT(lvdsim(line + "--tie crossed=1").causes(), ElementsAre("links-swapped"));
}

TEST_F(Tap, IsFoundInVhdl) {
  write("top.vhd", R"(
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity top is
  port (clk, crossed : in std_logic; lvds_clk : out std_logic; lvds_d : out std_logic_vector(2 downto 0));
end;
architecture rtl of top is
  signal slot : unsigned(2 downto 0) := (others => '0');
  signal x, y : unsigned(5 downto 0) := (others => '0');
  signal DE : std_logic;
  signal RGB : std_logic_vector(17 downto 0);
  signal shift : std_logic_vector(27 downto 0) := (others => '0');
begin
  DE <= '1' when x < 32 and y < 12 else '0';
  RGB <= (17 downto 12 => x(4), 11 downto 6 => x(3), others => x(2));
  process (clk) begin
    if rising_edge(clk) then
      slot <= slot + 1;
      shift <= shift(26 downto 0) & '0';
      if slot = 6 then
        slot <= (others => '0');
        shift <= "1100011" & DE & "00" & RGB(5 downto 0) & RGB(11 downto 6) & RGB(17 downto 12);
        if crossed = '1' then shift(1 downto 0) <= RGB(12) & RGB(13); end if;
        x <= x + 1;
        if x = 47 then x <= (others => '0'); y <= (y + 1) mod 16; end if;
      end if;
    end if;
  end process;
  lvds_clk <= shift(27);
  lvds_d <= shift(20) & shift(13) & shift(6);
end;)");
  const std::string line = "run --panel small.toml --rtl top.vhd --clock clk=7x --inject --json - ";
  EXPECT_THAT(lvdsim(line + "--strict"), Exits(0));
  EXPECT_THAT(lvdsim(line + "--tie crossed=1").causes(), ElementsAre("bit-miswired"));
}

TEST_F(Tap, IsBoundByHandWhereNamesDoNotTell) {
  write_design(false);
  const std::string bound = "--bind tap.de=de --bind tap.data=drawn --tie after=1 ";
  EXPECT_EQ(status(run(bound)), "pass");
  EXPECT_THAT(run(bound + "--tie fault=3").causes(), ElementsAre("lanes-swapped"));
  EXPECT_THAT(run("--bind tap.r=drawm[5:0]"), IsRefused("did you mean drawn"));
  EXPECT_THAT(run("--bind tap.r=drawn[5:0]"), IsRefused("tap.g is missing"));
  EXPECT_THAT(run("--tap nowhere"), IsRefused("choose from source, top"));
  EXPECT_THAT(run("--tap off --bind tap.de=de"), IsRefused("no use with --tap off"));
  EXPECT_THAT(run("--tap off --inject"), IsRefused("--inject"));
  EXPECT_THAT(run("--expect card.png --inject"), IsRefused("--inject"));
}

TEST_F(Tap, AParallelPortIsNeverComparedWithItself) {
  write("top.v", R"(
module top (input clk, crossed, output lcd_de, output [5:0] lcd_r, lcd_g, lcd_b);
  wire de;
  wire [17:0] rgb;
  card video (.clk(clk), .step(1'b1), .de(de), .first(rgb));
  assign lcd_de = de;
  assign {lcd_r, lcd_g, lcd_b} = crossed ? {rgb[5:0], rgb[11:6], rgb[17:12]} : rgb;
endmodule)");
  const std::string line =
      "run --panel small.toml --rtl top.v card.v --top top --clock clk=1x --json - ";
  EXPECT_EQ(status(lvdsim(line + "--tie crossed=1")), "not-run");
  EXPECT_EQ(status(lvdsim(line + "--tap top")), "pass");
  EXPECT_THAT(lvdsim(line + "--tap top --tie crossed=1").causes(), ElementsAre("colours-swapped"));
  EXPECT_THAT(lvdsim(line + "--bind tap.r=lcd_r"), IsRefused("the port that the panel is on"));
}

TEST_F(Tap, CheckFindsItInADumpButNotInATestBenchsReceiver) {
  write_design(false);
  write("tb.v", R"(`timescale 1ps/1ps
module tb;
  parameter FAULT = 0, DEPTH = 0;
  reg clk = 0;
  always #952 clk = !clk;
  wire lvds_clk;
  wire [2:0] lvds_d;
  top dut (clk, 3'd0, 3'd0, FAULT[2:0], lvds_clk, lvds_d);
  reg [6:0] c, w0, w1, w2;
  reg rx_de = 0;
  reg [5:0] rx_r, rx_g, rx_b;
  always @(negedge clk) begin
    {c, w0, w1, w2} = {c[5:0], lvds_clk, w0[5:0], lvds_d[0], w1[5:0], lvds_d[1], w2[5:0], lvds_d[2]};
    if (c == 7'b1100011) {rx_de, rx_b, rx_g, rx_r} <= {w2[6], w2[3:0], w1, w0};
  end
  initial begin $dumpfile("dump.vcd"); $dumpvars(DEPTH, tb); #45000000 $finish; end
endmodule)");
  const auto check = [](int fault, int depth) {
    EXPECT_THAT(shell(fmt::format("iverilog -s tb -Ptb.FAULT={} -Ptb.DEPTH={} -o tb.vvp tb.v top.v "
                                  "card.v && vvp -n tb.vvp",
                                  fault, depth)),
                Exits(0));
    return lvdsim("check dump.vcd --panel small.toml --json -");
  };
  EXPECT_EQ(status(check(0, 0)), "pass");
  EXPECT_THAT(check(3, 0).causes(), ElementsAre("lanes-swapped"));
  EXPECT_EQ(status(check(3, 1)), "not-run");
}

TEST_F(Tap, EachExampleFailsWithItsLanesExchanged) {
  for (const char* vendor : {"xilinx", "gowin", "lattice", "intel"}) {
    const std::string line =
        fmt::format("run --panel BT156GW01-V1 --clock clk=50MHz --frames 1 --json - --rtl {}",
                    source_file(fmt::format("examples/{}/top.sv", vendor)));
    ASSERT_THAT(
        shell(fmt::format(
            "sed 's/lane0_o <=/@/; s/lane1_o <=/lane0_o <=/; s/@ /lane1_o <= /' '{}' > crossed.sv",
            source_file("examples/common/test_card.sv"))),
        Exits(0));
    EXPECT_THAT(lvdsim(line + " crossed.sv").causes(), ElementsAre("lanes-swapped")) << vendor;
  }
}

}  // namespace
}  // namespace lvdsim::test
