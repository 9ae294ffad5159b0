#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;

/// Waveforms that other simulators write during the test.
class Check : public DesignTest {
 protected:
  static std::string bench(const std::string& body, const std::string& dump) {
    return fmt::format(R"(`timescale 1ns / 1ps
module tb;
  {}
  initial begin
    $dumpfile("{}");
    $dumpvars(0, tb);
    #36000 $finish;
  end
endmodule
)",
                       body, dump);
  }
  static void icarus(const std::string& body, const std::string& dump = "w.vcd") {
    write("tb.v", bench(body, dump));
    ASSERT_THAT(shell("iverilog -g2012 -s tb -o tb tb.v card.v && vvp -n tb" +
                      std::string(dump.ends_with("fst") ? " -fst" : "")),
                Exits(0));
  }
  static void expect_card(const std::string& file,
                          const std::string& options = "--panel small.toml --expect card.png") {
    const Ran ran = lvdsim(fmt::format("check {} {} --json -", file, options));
    ASSERT_THAT(ran, Exits(0)) << file;
    EXPECT_EQ(ran.json()["frames"], 2);
    EXPECT_EQ(ran.check("pixel.mismatch")["status"], "pass");
    EXPECT_EQ(ran.rules("warning"), Names{});
  }

  static constexpr const char* kSerial = R"(reg clk = 0;
  always #0.952 clk = !clk;
  wire lvds_clk;
  wire [2:0] lvds_d;
  real temperature = 21.5;
  serial_card dut (.clk(clk), .odd({lvds_clk, lvds_d}), .even());)";
};

TEST_F(Check, ReadsIcarus) {
  for (const char* dump : {"w.vcd", "w.fst"}) {
    icarus(kSerial, dump);
    expect_card(dump);
  }
  const Ran ran = lvdsim("check w.vcd --png seen.png --html page.html --junit j.xml --trace t.vcd");
  EXPECT_THAT(ran.out, HasSubstr("32×12 in 48×16"));
  EXPECT_THAT(shell("compare -metric AE -fuzz 2% card.png seen.png null:"), Exits(0));
}

TEST_F(Check, ReadsVerilator) {
  write("tb.v", bench(kSerial, "w.out"));
  for (const char* format : {"--trace", "--trace-fst"}) {
    ASSERT_THAT(
        shell(fmt::format("verilator --binary {} -Wno-fatal -MAKEFLAGS 'OPT_FAST=-O0 "
                          "OPT_GLOBAL=-O0' -CFLAGS -w --top-module tb tb.v card.v && obj_dir/Vtb",
                          format)),
        Exits(0));
    expect_card("w.out");
  }
}

TEST_F(Check, ReadsGhdl) {
  write("tb.vhd", R"(library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity tb is end;
architecture sim of tb is
  signal LVDS_Clk : std_logic;
  signal LVDS_D : std_logic_vector(0 to 2);
  signal gain : real := 1.5;
begin
  process
    variable r, g, b : std_logic_vector(5 downto 0);
    variable de : std_logic;
    variable word : std_logic_vector(0 to 27);
    function six(n : integer) return std_logic_vector is
    begin return std_logic_vector(to_unsigned(n mod 64, 6)); end;
  begin
    wait for 20 ns;
    LVDS_D <= "WZ-";
    wait for 20 ns;
    for row in 12 to 50 loop
      for x in 0 to 47 loop
        r := six(x * 5 + (row mod 16) * 11);
        g := six(x * x + (row mod 16) * 7);
        b := six((x + 3) * (row mod 16 + 9) + x / 2);
        de := 'H';
        if x >= 32 or row mod 16 >= 12 then de := 'L'; r := "UUUUUU"; end if;
        word := g(0) & r & b(1 downto 0) & g(5 downto 1) & de & "LL" & b(5 downto 2) & "1100011";
        for slot in 0 to 6 loop
          LVDS_D <= word(slot) & word(7 + slot) & word(14 + slot);
          LVDS_Clk <= word(21 + slot);
          wait for 1905 ps;
        end loop;
      end loop;
    end loop;
    wait;
  end process;
end;
)");
  ASSERT_THAT(shell("ghdl -a tb.vhd && ghdl --elab-run tb --vcd=w.vcd --fst=w.fst"), Exits(0));
  expect_card("w.vcd");
  expect_card("w.fst", "--panel small.toml --expect card.png --bind odd.data=LVDS_D");
}

TEST_F(Check, DiagnosesTwoLinksOnPairs) {
  const auto two_links = [](const char* odd, const char* even) {
    return fmt::format(R"(reg clk = 0;
  always #0.952 clk = !clk;
  wire [3:0] a, b;
  serial_card #(2) dut (clk, a, b);
  wire [2:0] tx_odd_p = {}, tx_even_p = {};
  wire tx_clk_p = a[3];
  wire #0.05 tx_clk_n = !tx_clk_p;
  wire [2:0] #0.05 tx_odd_n = ~tx_odd_p, tx_even_n = ~tx_even_p;)",
                       odd, even);
  };
  icarus(two_links("a", "b"));
  expect_card("w.vcd", "--panel dual.toml --expect wide.png");
  icarus(two_links("a", "b ^ 2"));
  const Ran ran = lvdsim("check w.vcd --panel dual.toml --expect wide.png --json -");
  EXPECT_EQ(ran.causes(), Names{"lane-inverted"});
  EXPECT_THAT(ran.out, HasSubstr("tb.tx_even_p[1]"));
}

TEST_F(Check, ReadsAParallelBus) {
  const auto bus = [](const char* red) {
    return fmt::format(R"(reg pclk = 0;
  always #6.667 pclk = !pclk;
  wire de, hsync, vsync;
  wire [17:0] p;
  wire [5:0] red = {}, green = p[11:6], blue = p[5:0];
  card dut (pclk, 1'b1, de, hsync, vsync, p, );)",
                       red);
  };
  icarus(bus("de ? p[17:12] : 6'bx"));
  expect_card("w.vcd");
  icarus(bus("dut.x == 31 && dut.y == 7 ? 6'bz : p[17:12]"));
  const auto finding = lvdsim("check w.vcd --panel small.toml --json -").json()["findings"][0];
  EXPECT_EQ(finding["message"], "X or Z in the video on tb.red");
  EXPECT_EQ(finding["first"]["line"], 7);
}

TEST_F(Check, FindsInATraceWhatTheRunFound) {
  for (const char* fault :
       {"", "--h-total 124", "--pixel-clock 170.1MHz", "--invert odd.d1 --pattern ramp",
        "--invert odd.clk", "--swap odd.d0=even.d0 --seed 7", "--skew odd.d1=410ps",
        "--skew even=2ns", "--links 1", "--mapping vesa-24", "--jitter 150ps",
        "--clock-stop 15us..16us", "--open odd.clk", "--duty-distortion 600ps --frames 3"}) {
    for (const char* file : {"t.vcd", "t.fst"}) {
      const Ran run = lvdsim(
          fmt::format("run --panel dual.toml --tx model --json - --trace-window all --trace {} {}",
                      file, fault));
      const Ran check = lvdsim(fmt::format("check {} --panel dual.toml --json -", file));
      ASSERT_THAT(check, Exits(run.code)) << fault;
      EXPECT_EQ(check.rules(), run.rules()) << fault;
      EXPECT_EQ(check.rules("warning"), run.rules("warning")) << fault;
      EXPECT_EQ(check.causes(), run.causes()) << fault;
      for (std::size_t i = 0; i < run.json()["findings"].size(); ++i) {
        EXPECT_EQ(check.json()["findings"][i]["count"], run.json()["findings"][i]["count"])
            << fault;
      }
    }
  }
}

TEST_F(Check, TakesTheProjectFileOfARun) {
  icarus(kSerial);
  write("p.toml",
        "panel = 'small.toml'\nrtl = ['top.v']\nexpect = 'card.png'\n[clock]\nclk = "
        "'7x'\n[bind]\nodd.data = 'lvds_d'\n");
  expect_card("w.vcd", "--project p.toml");
}

}  // namespace
}  // namespace lvdsim::test
