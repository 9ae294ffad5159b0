#include "tests/support/design_test.h"
#include "tests/support/small_panel.h"

namespace lvdsim::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

using Roles = DesignTest;

TEST_F(Roles, ASerialControllerNeedsOnlyItsClock) {
  write("top.v", controller("", "input [1:0] mode, "));
  const Ran ran = lvdsim(std::string(kRun) + "--expect card.png --json -");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.check("pixel.mismatch")["status"], "pass");
  EXPECT_EQ(ran.json()["ports"]["bind"], R"({"odd.clk": "lvds_clk", "odd.data": "lvds_d"})"_json);
  EXPECT_THAT(lvdsim(kRun).out, ::testing::ContainsRegex("left at 0 +mode"));
  EXPECT_EQ(lvdsim(std::string(kRun) + "--tap off --json -").check("pixel.mismatch")["status"],
            "not-run");
  ASSERT_THAT(shell("convert card.png -fill white -draw 'point 7,3' other.png"), Exits(0));
  EXPECT_EQ(lvdsim(std::string(kRun) + "--expect other.png --json -").rules(),
            Names{"pixel.mismatch"});
}

TEST_F(Roles, PairsMustBeComplements) {
  write(
      "top.v",
      R"(module top (input clk, input broken, output ck_p, ck_n, output [0:2] tx_p, tx_n, tx_even_p, tx_even_n);
  wire [3:0] odd, even;
  serial_card #(2) video (clk, odd, even);
  assign {ck_p, tx_p[2], tx_p[1], tx_p[0], tx_even_p[2], tx_even_p[1], tx_even_p[0]} = {odd, even[2:0]};
  assign {ck_n, tx_n, tx_even_n} = ~{ck_p, tx_p, tx_even_p} | {broken, 1'b0};
endmodule)");
  const std::string run =
      "run --panel dual.toml --rtl top.v card.v --clock clk=7x --expect wide.png --json - ";
  EXPECT_THAT(lvdsim(run), Exits(0));
  const Ran broken = lvdsim(run + "--tie broken=1");
  EXPECT_EQ(broken.rules(), Names{"link.pair"});
  EXPECT_THAT(broken.out, HasSubstr("same level on even.d1\""));
}

TEST_F(Roles, APairThatThePanelLacksMayBeParked) {
  write("top.v", R"(module top (input clk, output ck_p, ck_n, output [3:0] tx_p, tx_n);
  serial_card video (.clk(clk), .odd({ck_p, tx_p[2:0]}));
  // synthesis translate_off
  assign {ck_n, tx_n, tx_p[3]} = {!ck_p, 1'b0, ~tx_p[2:0], 1'b0};
  // synthesis translate_on
endmodule)");
  const Ran ran = lvdsim(std::string(kRun) + "--expect card.png");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_THAT(ran.out, HasSubstr("will not be on the FPGA: top.v"));
}

TEST_F(Roles, ALaneWithTwoDriversIsRefused) {
  write("top.v", R"(module top (input clk, output ck_p, output [2:0] tx_p);
  wire [3:0] lanes;
  serial_card video (.clk(clk), .odd(lanes));
  assign {ck_p, tx_p} = lanes;
  assign tx_p[1] = clk;
endmodule)");
  const Ran ran = lvdsim(std::string(kRun) + "--expect card.png");
  EXPECT_THAT(ran, Exits(3));
  EXPECT_THAT(ran.err, HasSubstr("two drivers:\ntx_p is driven at top.v:4 and at top.v:5"));
}

TEST_F(Roles, ParallelRgb565IsComparedOnTheBitsThatItHas) {
  write("top.v",
        R"(module top (input clk, input gated, output lcd_clk, lcd_de, output [15:0] lcd_rgb);
  wire de;
  wire [17:0] p;
  card video (.clk(clk), .step(1), .de(de), .first(p));
  assign {lcd_clk, lcd_de, lcd_rgb} = {clk, de && (clk || !gated), p[17:13], p[11:1]};
endmodule)");
  for (const std::string gated : {"0", "1"}) {
    const Ran ran = lvdsim(
        "run --panel small.toml --rtl top.v card.v --clock clk=75MHz --expect card.png --tie "
        "gated=" +
        gated);
    EXPECT_THAT(ran, Exits(0));
    EXPECT_THAT(ran.out, HasSubstr("not compared"));
  }
}

TEST_F(Roles, TwoPixelsAClockFeedTwoLinks) {
  write("top.v", R"(module top (input clk, output de, hs, vs, output [17:0] rgb_odd, rgb_even);
  card #(2) video (clk, 1, de, hs, vs, rgb_odd, rgb_even);
endmodule)");
  EXPECT_THAT(
      lvdsim(
          "run --panel dual.toml --rtl top.v card.v --top top --clock clk=75MHz --expect wide.png"),
      Exits(0));
}

TEST_F(Roles, OnePixelAClockIsSplitOverTwoLinksFromEachLinesStart) {
  write("top.v", R"(module top (input clk, input [7:0] total, output de, output [5:0] r, g, b);
  reg [7:0] x = 3, y = 0;
  always @(posedge clk) if (x == total - 1) {x, y} <= {8'd0, y == 15 ? 8'd0 : y + 8'd1}; else x <= x + 1;
  card unused ();
  assign de = x < 64 && y < 12;
  assign {r, g, b} = unused.colour(x, y);
endmodule)");
  const std::string run =
      "run --panel dual.toml --rtl top.v card.v --clock clk=150MHz --expect wide.png --json - "
      "--tie total=";
  EXPECT_TRUE(lvdsim(run + "96").json()["findings"].empty());
  const Ran odd_total = lvdsim(run + "97");
  EXPECT_THAT(odd_total, Exits(0));
  EXPECT_THAT(odd_total.rules("warning"), Contains("timing.uneven-lines"));
}

TEST_F(Roles, ATransmitterCoreIsScoredAtAnyLatency) {
  write(
      "top.v",
      R"(module top (input clk_pix, clk_bit, input [10:0] latency, input de, hs, vs, input [7:0] r, g, b,
            output lvds_clk, output [2:0] lvds_d);
  reg [20:0] fifo[0:2047], out;
  reg [10:0] head = 0;
  reg [2:0] slot = 0;
  always @(posedge clk_pix) begin
    fifo[head] <= {de, hs, vs, r[7:2], g[7:2], b[7:2]};
    out <= fifo[head - latency];
    head <= head + 1;
  end
  always @(posedge clk_bit) slot <= slot == 6 ? 0 : slot + 1;
  link tx (clk_bit, slot == 3, out[20], out[19], out[18], out[17:12], out[11:6], out[5:0], {lvds_clk, lvds_d});
endmodule)");
  for (const std::string latency : {"1", "50", "2000"}) {
    EXPECT_THAT(lvdsim("run --panel small.toml --rtl top.v card.v --clock clk_pix=1x --clock "
                       "clk_bit=7x --tie latency=" +
                       latency),
                Exits(0));
  }
}

TEST_F(Roles, TheReferenceTransmitterPassesAsAUsersDesignAtAnyClockPhase) {
  write("wide.toml", small_panel_text(2, "vesa-24"));
  std::filesystem::copy(source_file("rtl"), "rtl");
  for (const std::string phase : {"0deg", "100ps", "180deg", "-100ps"}) {
    EXPECT_THAT(program("run --panel wide.toml --rtl rtl/*.sv --top lvds_tx --param \"Ddr=1'b1\" "
                        "--clock clk_pix_i=2x "
                        "--tie dual_link_i=1 --tie vesa_i=1 --clock clk_bit_i=3.5x@" +
                        phase),
                Exits(0));
  }
}

TEST_F(Roles, AReceiverCoreIsDrivenAndScored) {
  write("top.v", R"(module top (input clk, input slip, input rx_clk, input [2:0] rx_d, output pclk,
            output reg de, hs, vs, output reg [5:0] r, g, b);
  reg [6:0] c, d0, d1, d2;
  always @(posedge clk) begin
    {c, d0, d1, d2} <= {c[5:0], rx_clk, d0[5:0], rx_d[0], d1[5:0], rx_d[1], d2[5:0], rx_d[2]};
    if (c == 7'b1100011) {de, vs, hs, b, g, r} <= {d2, d1, d0 ^ slip};
  end
  assign pclk = c[3];
endmodule)");
  const std::string run = "run --panel small.toml --rtl top.v --clock clk=7x --json - --tie slip=";
  const Ran good = lvdsim(run + "0");
  EXPECT_THAT(good, Exits(0));
  EXPECT_EQ(good.check("link.sample-window")["status"], "not-run");
  EXPECT_EQ(lvdsim(run + "1").rules(), Names{"pixel.mismatch"});
}

TEST_F(Roles, TooFewLanesFailOnlyWhereTheHighBitsAreLost) {
  write("top.v", controller());
  for (const std::string mapping : {"vesa-24", "jeida-24"}) {
    write("small.toml", small_panel_text(1, mapping));
    EXPECT_EQ(lvdsim(std::string(kRun) + "--json -").rules(),
              (mapping == "vesa-24" ? Names{"link.lanes", "pixel.mismatch"} : Names{}));
  }
}

TEST_F(Roles, WithoutAPanelItMeasuresAndSavesThePicture) {
  write("top.v", controller());
  const Ran ran = lvdsim("run --rtl top.v card.v --clock clk=525MHz --png seen.png --json -");
  EXPECT_THAT(ran, Exits(0));
  const nlohmann::json measured = ran.json()["measured"];
  EXPECT_EQ((std::vector<int>{measured["links"], measured["data_lanes"], measured["h_active_px"],
                              measured["v_total_lines"]}),
            (std::vector{1, 3, 32, 16}));
  EXPECT_EQ(ran.check("timing.h-total")["status"], "not-run");
  EXPECT_THAT(shell("compare -metric AE -fuzz 2% card.png seen.png null:"), Exits(0));
}

TEST_F(Roles, AUsersOwnSignalsJoinTheTrace) {
  write("top.v", controller());
  ASSERT_THAT(lvdsim(std::string(kRun) + "--trace t.vcd --trace-rtl"), Exits(0));
  EXPECT_THAT(read("t.vcd"), ::testing::ContainsRegex(
                                 "module odd_link .end\n(.var[^\n]*\n)*.var wire 28 [^ ]+ shift"));
}

class Example : public Workspace, public ::testing::WithParamInterface<const char*> {
 protected:
  static Strings sources() {
    return {"--rtl", source_file(fmt::format("examples/{}/top.sv", GetParam())),
            source_file("examples/common/test_card.sv")};
  }
};

TEST_P(Example, ShowsTheTestCardWithNoFinding) {
  Strings more = sources();
  more.insert(more.end(), {"--expect", source_file("examples/common/test_card.png")});
  const Ran ran = lvdsim("run --panel BT156GW01-V1 --clock clk=50MHz --frames 1 --json -", more);
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.json()["findings"], nlohmann::json::array());
  // Quartus chooses altpll's VCO itself.
  EXPECT_EQ(ran.check("pll.vco")["status"],
            GetParam() == std::string("intel") ? "not-run" : "pass");
}

TEST_P(Example, IsMatchedToThePanelsThatWouldAcceptIt) {
  EXPECT_EQ(lvdsim("run --clock clk=50MHz --frames 1 --json -", sources()).json()["accepted_by"],
            R"(["BT140GW01-V0", "BT156GW01-V1", "BT156GW01-V2"])"_json);
}

INSTANTIATE_TEST_SUITE_P(Vendors, Example, ::testing::Values("xilinx", "lattice", "gowin", "intel"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace lvdsim::test
