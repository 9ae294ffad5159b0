#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class RtlFindings : public DesignTest {
 protected:
  /// Runs a correct controller with `body`, which starts on line 4 and may drive the output
  /// `spare`.
  static Ran run_with(const std::string& body, const std::string& modules = "",
                      const std::string& options = "") {
    write("top.v", controller("reg [7:0] n = 0; always @(posedge clk) n <= n + 1;\n" + body,
                              "output [7:0] spare, ") +
                       modules);
    return program(std::string(kRun) + "--top top --tap off --json - " + options);
  }
  static std::string message(const Ran& ran, const std::string& rule) {
    EXPECT_THAT(ran, Exits(0));
    const nlohmann::json report = ran.json();
    for (const nlohmann::json& finding : report["findings"]) {
      if (finding["rule"] == rule) {
        return finding["message"];
      }
    }
    return "";
  }
};

TEST_F(RtlFindings, ABlockingWriteThatAnotherClockedBlockReadsIsARace) {
  const Ran ran = run_with(
      R"(reg plain, gated, twice; wire far; reg [7:0] q; assign spare = q ^ twice;
always @(posedge clk) plain = n[0];
always @(posedge clk) q[0] <= plain;
always @(posedge clk) gated = n[1];
reg logic_of; always @* logic_of = gated & n[2];
always @(posedge clk) if (logic_of) q[1] <= n[3];
source u (clk, n[4], far); always @(posedge clk) q[2] <= far;
reg tasked; task put (input d, output o); o = d; endtask always @(posedge clk) put(n[5], tasked);
function get (input d); get = d ^ tasked; endfunction always @(posedge clk) q[3] <= get(n[6]);
always @(posedge clk) twice <= n[0];
always @(posedge clk) if (n[7]) twice <= 0;)",
      "module source (input clk, d, output reg inner); always @(posedge clk) inner = d; endmodule");
  EXPECT_THAT(
      message(ran, "rtl.race"),
      AllOf(HasSubstr(
                "plain is written with = at top.v:5 and read in another clocked block at top.v:6"),
            HasSubstr("gated is written with = at top.v:7"), HasSubstr("inner is written with ="),
            HasSubstr("tasked is written with ="),
            HasSubstr("twice is written by two blocks, at top.v:13 and at top.v:14")));
}

TEST_F(RtlFindings, RacesAreSeenThroughInterfacesPackagesAndConditionalWrites) {
  write("pkg.sv", "package shared; logic packaged; endpackage");
  const Ran ran = run_with(
      R"(reg [3:0] q; reg cleared, mixed; assign spare = {q, mixed};
wires w (); writer u (clk, w, n[0]); always @(posedge clk) q[0] <= w.carried;
always @(posedge clk) shared::packaged = n[1];
always @(posedge clk) q[1] <= shared::packaged;
always @(posedge clk) cleared = n[2];
always @(posedge clk) begin if (n[3]) cleared = 0; q[2] <= cleared; end
always @(posedge clk) mixed <= n[4];
always @(negedge clk) if (n[5]) mixed <= 0;
reg late; always @(n) begin q[3] = late; late = n[6]; end)",
      "interface wires; logic carried; modport out (output carried); endinterface\n"
      "module writer (input clk, wires.out w, input d); always @(posedge clk) w.carried = d; "
      "endmodule",
      "--rtl pkg.sv");
  EXPECT_THAT(message(ran, "rtl.race"),
              AllOf(HasSubstr("carried is written with ="), HasSubstr("packaged is written with ="),
                    HasSubstr("cleared is written with = at top.v:8"),
                    HasSubstr("mixed is written by two blocks")));
  EXPECT_THAT(message(ran, "rtl.sensitivity"), HasSubstr("top.v:12 reads late"));
}

TEST_F(RtlFindings, BlockingWritesThatEverySimulatorReadsAlikeAreNoRace) {
  const Ran ran = run_with(R"(reg [7:0] q; assign spare = q; integer i; reg t;
always @(posedge clk) begin t = 0; for (i = 0; i < 4; i = i + 1) t = t ^ n[i]; q[0] <= t; end
always @(posedge clk) begin t = 1; for (i = 4; i < 8; i = i + 1) t = t ^ n[i]; q[1] <= t; end
reg half = 0; always @(posedge clk) half = !half; always @(posedge half) q[2] <= n[0];
reg early; wire clk_n = ~clk; always @(posedge clk) early = n[1]; always @(posedge clk_n) q[3] <= early;
reg [1:0] own = 0; genvar g;
for (g = 0; g < 2; g = g + 1) always @(posedge clk) begin q[4 + g] <= own[g]; own[g] = n[g]; end
reg shown, unused; always @(posedge clk) shown = n[2];
always @(posedge clk) begin unused <= shown; if (shown && n == 0) $display("never"); end
reg one; wire [1:0] bus = {one, n[3]}; always @(posedge clk) one = n[4]; always @(posedge clk) q[6] <= bus[0];)");
  EXPECT_EQ(message(ran, "rtl.race"), "");
  EXPECT_EQ(ran.check("rtl.race")["status"], "pass");
}

TEST_F(RtlFindings, OnlyAListThatLacksAChangingSignalIsIncomplete) {
  const Ran ran = run_with(R"(reg [7:0] q, m = 0; assign spare = q; always @(posedge clk) m <= n;
always @(n) q[0] = n[0] & m[0];
always @(n[0]) if (n[1]) q[1] = n[0]; else q[1] = 0;
function f (input d); f = d ^ m[1]; endfunction always @(n) q[2] = f(n[2]);
reg [3:0] rom[0:3]; wire k = 1; localparam P = 2; always @(n) q[3] = rom[n[1:0]][P] & k;
reg t; integer i; always @(n or m) begin t = 0; for (i = 0; i < 8; i = i + 1) t = t ^ m[i]; q[4] = t; end
always @(n[0], n[1]) q[5] = ^n[1:0];
always @(n) if (n == 0) $display(m);)");
  EXPECT_EQ(
      message(ran, "rtl.sensitivity"),
      "the block at top.v:5 reads m, which its list lacks; the block at top.v:6 reads n, which "
      "its list lacks; the block at top.v:7 reads m, which its list lacks");
}

TEST_F(RtlFindings, FailedAssertionsWarnWhateverTheirActionAndTheRunGoesOn) {
  const Ran ran = run_with(
      R"(always @(posedge clk) assert (n != 10) else $fatal(1, "ten is %0d", n);
always @(posedge clk) assert (n != 20);
named: assert property (@(posedge clk) n == 30 |=> n == 0) else $display("thirty");
always @(posedge clk) if (n > 5) assert (n != 40) else $finish; else assert (n <= 5);
assert property (@(posedge clk) n == 1 |-> ##[1:3] n == 0);
sequence later; n == 1 ##1 n == 2; endsequence
assume property (@(posedge clk) later);
reg q; assign spare = q; always @(posedge clk) unique case (n) 0: q <= 0; 1: q <= 1; endcase)",
      "module watch (input clk, input [7:0] n); always @(posedge clk) assert (n != 50); endmodule\n"
      "bind top watch w (.clk(clk), .n(n));");
  EXPECT_THAT(
      message(ran, "rtl.assertion"),
      ::testing::MatchesRegex("the assertion at top.v:4 fails [^;]*\\(ten is 10\\); [^;]*top.v:5 "
                              "[^;]*; [^;]*top.v:6 [^;]*\\(thirty\\); [^;]*top.v:7 [^;]*; "
                              "[^;]*top.v:13 [^;]*"));
  EXPECT_THAT(ran.out, HasSubstr("cannot compile are not evaluated: top.v:8, top.v:10"));
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(ran.json()["frames"], 2);
}

TEST_F(RtlFindings, AVhdlAssertionWarnsWithItsOwnLine) {
  write("watch.vhd", R"(library ieee; use ieee.std_logic_1164.all;
entity watch is port (clk, bad : in std_logic; q : out std_logic); end;
architecture rtl of watch is begin
  process (clk) begin
    if rising_edge(clk) then
      assert bad = '0' report "went bad" severity failure;
      q <= bad;
    end if;
  end process;
end;)");
  EXPECT_THAT(
      message(run_with("watch u (clk, n == 9, spare[0]);", "", "--rtl watch.vhd"), "rtl.assertion"),
      AllOf(HasSubstr("watch.vhd:6"), HasSubstr("went bad")));
}

TEST_F(RtlFindings, AnAssertionThatJumpsCountsAndOneBeforeTheResetDoesNot) {
  const std::string body = R"(reg [1:0] state; reg q; assign spare = {q, state};
function f (input [7:0] a); assert (a != 5) else return 0; return a[0]; endfunction
always @(posedge clk) begin q <= f(n); state <= rst ? 1 : state; end
always_comb if (!rst) assert (state != 0);
final if (die) $fatal;)";
  write("top.v", controller("reg [7:0] n = 0; always @(posedge clk) n <= n + 1;\n" + body,
                            "input rst, die, output [7:0] spare, "));
  EXPECT_THAT(message(program(std::string(kRun) + "--json -"), "rtl.assertion"),
              AllOf(HasSubstr("top.v:5 "), Not(HasSubstr("top.v:7 "))));
  EXPECT_THAT(program(std::string(kRun) + "--tie die=1"), Exits(3));
}

TEST_F(RtlFindings, AssertionsThatAreAllLeftOutAreNotRun) {
  const Ran ran = run_with("assert property (@(posedge clk) n == 1 |-> no_such_sequence);");
  EXPECT_EQ(ran.check("rtl.assertion")["status"], "not-run");
  EXPECT_EQ(ran.json()["left_open"]["caveats"].get<Strings>(), Strings{"assertions not evaluated"});
}

TEST_F(RtlFindings, NothingAfterTheDurationIsChecked) {
  // Frames last 10.24 us, and DE sticks high from 25 us on.
  write("top.v", R"(module top (input clk, output de, output [5:0] r, g, b);
  integer n = 0; always @(posedge clk) n <= n + 1;
  wire on; card video (.clk(clk), .step(1'b1), .de(on), .first({r, g, b}));
  assign de = on || n > 1875;
endmodule)");
  const std::string run =
      "run --panel small.toml --rtl top.v card.v --top top --clock clk=75MHz --duration ";
  EXPECT_THAT(lvdsim(run + "24.9us"), Exits(0));
  EXPECT_THAT(lvdsim(run + "26us"), Exits(1));
}

TEST_F(RtlFindings, AFatalThatIsNoAssertionsStillEndsTheRunAlsoInAFinalBlock) {
  const Ran ran = run_with("always @(posedge clk) assert (n != 1); final $fatal(1, \"too late\");");
  EXPECT_THAT(ran, Exits(3));
  EXPECT_THAT(ran.err, AllOf(HasSubstr("too late"), HasSubstr("top.v:4")));
}

TEST_F(RtlFindings, AFatalThatSpeaksOfACaseIsNotTakenForVerilatorsOwnCheck) {
  const Ran ran = run_with(R"(always @(posedge clk) if (n == 9) $fatal(1, "wrong case, but on");)");
  EXPECT_THAT(ran, Exits(3));
  EXPECT_THAT(ran.err, HasSubstr("wrong case, but on"));
}

TEST_F(RtlFindings, AResetThatIsActiveFromTheStartActsThoughItsClockStandsStill) {
  const Ran ran = run_with(R"(reg [3:0] por = 0; reg slow = 0; wire rst_n = por[3]; reg rst = 1;
reg low, high, part, clocked = 0; assign spare = {low, high, part, clocked};
always @(posedge clk) begin por <= {por, 1'b1}; rst <= !rst_n; slow <= !rst && !slow; end
always @(posedge slow or negedge rst_n) if (!rst_n) low <= 1; else low <= low & (n != 0 || rst_n);
always @(posedge rst, posedge slow) if (rst) high <= 1; else high <= high & (n != 0 || rst_n);
always @(posedge slow or negedge por[3]) if (~por[3]) part <= 1; else part <= part & low;
always @(posedge slow or posedge n[7]) if (n[7]) clocked <= 0; else clocked <= 1;
always @(posedge clk) if (por == 3 && spare != 4'b1110) $fatal(1, "%b", spare);)");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_THAT(ran.out, HasSubstr("as their clock may stand still: top.v:7, top.v:8, top.v:9"));
}

TEST_F(RtlFindings, TwoDriversAreRefusedWhereverTheyComeFrom) {
  const Ran ran = run_with(
      R"(wire a, b, c; reg d; wire [3:0] e; assign spare = {a, b, c, d ^ f ^ ^g, e};
assign a = n[0]; assign a = n[1] & n[2];
buffer one (n[0], b); buffer two (n[1], b);
buffer three (n[0], c); not (c, n[1]);
assign d = n[0]; always @(posedge clk) d <= n[1];
assign e[2:0] = n; assign e[3:2] = n[5:4];
wire f; wire [1:0] g; both four (n[0], f); both five (n[1], f);
assign g = {n[0], n[7]}; assign g = n[1] ? n[3:2] : 2'bz;)",
      "module buffer (input i, output o); assign o = i; endmodule\n"
      "module both (input i, inout o); assign o = i; endmodule");
  EXPECT_THAT(ran, Exits(3));
  for (const char* net :
       {"a is driven at top.v:5", "b is driven at top.v:6", "c is driven at top.v:7",
        "d is driven at top.v:8", "e is driven at top.v:9", "f is driven at top.v:10",
        "g is driven at top.v:11"}) {
    EXPECT_THAT(ran.err, AllOf(HasSubstr("two drivers"), HasSubstr(net)));
  }
}

TEST_F(RtlFindings, TriStateDriversMayShareANetAndALegalTextIsNotRewritten) {
  const Ran ran = run_with(
      R"(wire bus; wire [1:0] parts; assign spare = {bus, parts};
pad one (n[0], n[1], bus); pad two (!n[0], n[2], bus);
assign parts[0] = n[0]; assign parts[1] = n <= 3 ? 1'b0 : 1'bz;)",
      "module pad (input tri0 on, input d, inout o); wire w = on ? d : 1'bz; assign o = w; "
      "endmodule");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_THAT(ran.out, Not(HasSubstr("rewritten")));
}

TEST_F(RtlFindings, ATriStateDriverThatVerilatorWouldDropIsRefused) {
  const Ran ran = run_with(R"(wire one = n[0] ? n[1] : 1'bz, bus; assign spare = bus;
assign bus = one;
assign bus = n[0] ? 1'bz : n[2];)");
  EXPECT_THAT(ran, Exits(3));
  EXPECT_THAT(ran.err,
              HasSubstr("bus is driven at top.v:5 and at top.v:6; Verilator would keep only one"));
}

TEST_F(RtlFindings, AZThatVerilatorLosesGetsANote) {
  const Ran ran = run_with(
      R"(tri1 bus; reg q; localparam Off = 1'bz; assign spare = {bus, q};
pad one (n[0], bus);
always @* begin q = n[1]; if (n[2]) q = Off; end)",
      "module pad (input on, output o); wire w = on ? 1'b0 : 1'bz; assign o = w; endmodule");
  EXPECT_THAT(ran.out, AllOf(HasSubstr("top.v:8: a Z that this assign passes to the output o"),
                             HasSubstr("top.v:6: q may store a Z")));
}

TEST_F(RtlFindings, ARegisterThatCannotBeSplitKeepsItsOtherValues) {
  const Ran ran = run_with(R"(reg [3:0] q = 0; reg p = 0; assign spare = {q, p, f(n[0])};
always @(posedge clk) if (n == 255) q = 4'bz; else q++;
task set; p <= 1; endtask always @(posedge clk) if (n == 0) p <= 1'bz; else set;
function f (input on); f = on ? 1'b1 : 1'bz; endfunction
always @(negedge clk) if (n == 7) assert (q == 7 && p);)");
  EXPECT_EQ(ran.check("rtl.assertion")["status"], "pass");
  EXPECT_EQ(ran.json()["left_open"]["caveats"].get<Strings>(), Strings{"Z simulated as 0"});
  EXPECT_THAT(ran.out, HasSubstr("top.v:7: a Z that a function returns"));
}

TEST_F(RtlFindings, LanesKeepTheirIndicesWhateverTheRange) {
  for (const auto& [ports, first] : {std::pair{"[Low:Low+2] lvds_d", "Low"},
                                     {"[3-1:-1+1] lvds_d", "0"},
                                     {"[0:2][0:0] lvds_d", "0"},
                                     {"lvds_d [Low+2:Low]", "Low"}}) {
    write(
        "top.v",
        fmt::format("module top #(parameter Low = 4) (input clk, output lvds_clk, output {0});\n"
                    "serial_card video (.clk(clk), .odd({{lvds_clk, lvds_d[{1}+2], lvds_d[{1}+1], "
                    "lvds_d[{1}]}}));\nendmodule",
                    ports, first));
    EXPECT_THAT(lvdsim(std::string(kRun) + "--expect card.png"), Exits(0)) << ports;
  }
}

TEST_F(RtlFindings, OnlyALatencyThatTheLanesDoNotShareIsSaidToBeAssumed) {
  const auto caveats = [](const std::string& clock_lane) {
    write("top.v", fmt::format(R"(module top (input clk, output lvds_clk, output [2:0] lvds_d);
  wire [3:0] q, late; serial_card video (.clk(clk), .odd(q));
  guessed lanes [3:0] (clk, q, late);
  reg plain; always @(posedge clk) plain <= q[3];
  assign {{lvds_clk, lvds_d}} = {{{}, late[2:0]}};
endmodule
module guessed (input clk, d, output reg q);
  localparam bit LvdsimLatencyAssumed = 1; always @(posedge clk) q <= d;
endmodule)",
                               clock_lane));
    return lvdsim(std::string(kRun) + "--tap off --json -")
        .json()["left_open"]["caveats"]
        .get<Strings>();
  };
  EXPECT_EQ(caveats("late[3]"), Strings{});
  EXPECT_EQ(caveats("plain"), Strings{"serializer latency assumed"});
}

}  // namespace
}  // namespace lvdsim::test
