// The comparison of each conversion with GHDL's simulator, and the rewrites around GHDL.

#include <cstdlib>

#include "tests/testbench/vhdl_support.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

class VhdlCheck : public VhdlWorkspace {
 protected:
  /// The message of a run with a GHDL whose Verilog goes through a sed script.
  static std::string failure_with_fault(const std::string& script, const std::string& files) {
    write("bin/ghdl", fmt::format("#!/bin/bash\nset -o pipefail\ncase \"$*\" in\n"
                                  "*--out=verilog*) '{0}' \"$@\" | sed \"{1}\";;\n"
                                  "*) exec '{0}' \"$@\";;\nesac\n",
                                  find_program("ghdl").value_or("").string(), script));
    std::filesystem::permissions("bin/ghdl", std::filesystem::perms::owner_all);
    const std::string path = std::getenv("PATH");
    setenv("PATH", (std::filesystem::absolute("bin").string() + ":" + path).c_str(), 1);
    std::string message = failure(files);
    setenv("PATH", path.c_str(), 1);
    return message;
  }
};

// The expected values follow from the assignments. GHDL 2.0 alone mirrors each of them.
TEST_F(VhdlCheck, AConstantKeepsItsBitsWhereTheObjectIsAlsoAssignedInParts) {
  write("top.vhd", kIeee + R"(
entity top is port (clk, load : in std_logic; branch, wires, inner, field, called : out unsigned(6 downto 0)); end;
architecture rtl of top is
  type pair is record flag : boolean; word : unsigned(6 downto 0); end record;
  constant fresh : pair := (true, "1110001");
  signal r : pair;
  function patched(x : std_logic) return unsigned is
    variable v : unsigned(0 to 6) := "1110001";
  begin
    if x = '0' then v(0 to 1) := "00"; end if;
    return v;
  end;
begin
  process (clk) begin
    if rising_edge(clk) then
      if load = '1' then branch <= "1110001"; r <= fresh;
      else branch(6 downto 1) <= "000000"; r.word(6 downto 2) <= "00000";
      end if;
    end if;
  end process;
  process (load)
    variable v : unsigned(6 downto 0);
  begin
    wires <= (6 downto 4 | 0 => '1', others => '0');
    v(6 downto 0) := to_unsigned(113, 7);
    if load = '0' then wires(2 downto 0) <= "000"; v(6) := '0'; end if;
    inner <= v;
  end process;
  field <= r.word;
  called <= patched(load);
end;)");
  VhdlModel model(design({"top.vhd"}));
  model.set("load", 1);
  model.set("clk", 1);
  for (const char* port : {"branch", "wires", "inner", "field", "called"}) {
    EXPECT_EQ(model.get(port), 0b1110001) << port;
  }
  EXPECT_THAT(model.notes(), Contains(HasSubstr("also assigned in parts (top.vhd:9 and 3 more)")));
}

TEST_F(VhdlCheck, AMemoryReadsTheNewWordIfItIsAVariableAndTheOldOneIfASignal) {
  write("top.vhd", kIeee + R"(
entity top is port (clk, other : in std_logic; a : in unsigned(3 downto 0); new_word, old_word, far : out unsigned(3 downto 0)); end;
architecture rtl of top is
  type memory is array (0 to 15) of unsigned(3 downto 0);
  signal later : memory;
begin
  process (clk, other)
    variable at_once, crossing : memory;
  begin
    if rising_edge(clk) then
      at_once(to_integer(a)) := not a;
      later(to_integer(a)) <= not a;
      crossing(to_integer(a)) := not a;
      new_word <= at_once(to_integer(a));
      old_word <= later(to_integer(a));
    end if;
    if rising_edge(other) then far <= crossing(to_integer(a)); end if;
  end process;
end;)");
  VhdlModel model(design({"top.vhd"}));
  model.set("a", 5);
  model.set("clk", 1);
  EXPECT_EQ(model.get("new_word"), 10);
  EXPECT_EQ(model.get("old_word"), 0);
  EXPECT_THAT(model.notes(), Contains(HasSubstr("such as far, were not compared")));
}

TEST_F(VhdlCheck, AnIntegerWithoutAnInitialValueStartsAtItsLeftBound) {
  write("top.vhd", kIeee + R"(
entity top is port (clk, d : in std_logic; q : out unsigned(7 downto 0)); end;
architecture rtl of top is
  signal up : integer range 5 to 12;
  signal down : integer range 15 downto 0;
begin
  process (clk) begin
    if rising_edge(clk) and d = '1' then up <= 7; down <= 3; end if;
  end process;
  q <= to_unsigned(up, 4) & to_unsigned(down, 4);
end;)");
  EXPECT_EQ(VhdlModel(design({"top.vhd"})).get("q"), 0x5F);
}

TEST_F(VhdlCheck, ARegisterThatIsPartOfASignalStartsWithItsPartOfTheInitialValue) {
  write("top.vhd", kIeee + R"(
entity top is port (clk, d : in std_logic; q : out unsigned(7 downto 0)); end;
architecture rtl of top is
  signal s : unsigned(7 downto 0) := x"B5";
begin
  s(5 downto 2) <= s(4 downto 2) & d when rising_edge(clk);
  q <= s;
end;)");
  EXPECT_EQ(VhdlModel(design({"top.vhd"})).get("q"), 0xB5);
}

// Neither power-up nor any input reaches the end of this frame within 2,000,000 cycles.
TEST_F(VhdlCheck, RefusesAWrongConstantDeepInAFrameAndBehindAPll) {
  write("top.vhd", kIeee + R"(library unisim; use unisim.vcomponents.all;
entity top is port (clk : in std_logic; pin : out std_logic); end;
architecture rtl of top is
  type position is record x : integer range 0 to 2199; y : unsigned(10 downto 0); end record;
  signal at : position;
  signal marker : std_logic_vector(11 downto 0);
  signal fast, locked, feedback : std_logic;
begin
  pll : PLLE2_BASE port map (clkin1 => clk, clkfbin => feedback, clkfbout => feedback, clkout0 => fast, locked => locked);
  process (fast)
    variable waited : natural range 0 to 50000000;
  begin
    if rising_edge(fast) and locked = '1' then
      marker <= marker(10 downto 0) & '0';
      if waited < 50000000 then waited := waited + 1;
      elsif at.x < 2199 then at.x <= at.x + 1;
      else
        at <= (0, at.y + 1);
        if at.y = 1124 then marker <= "101100111000"; end if;
      end if;
    end if;
  end process;
  pin <= marker(11);
end;)");
  EXPECT_THAT(failure_with_fault("s/12'b101100111000/12'b101100111001/", "top.vhd"),
              AllOf(HasSubstr("top.vhd:7: signal marker of top is \"101100111000\" in simulation "
                              "but \"101100111001\" after synthesis, in cycle "),
                    HasSubstr("lvdsim check")));
}

TEST_F(VhdlCheck, RefusesAWrongConstantOnThePinOfAVerilogModuleInOneOfTwoInstances) {
  write("lane.vhd", kIeee + R"(
entity lane is generic (word : natural); port (q : out std_logic); end;
architecture rtl of lane is
  component sink port (d : in unsigned(6 downto 0); q : out std_logic); end component;
begin
  lanes : for i in 1 downto 1 generate
    u : sink port map (to_unsigned(word, 7), q);
  end generate;
end;)");
  write("top.v", R"(module sink(input [6:0] d, output q); assign q = ^d; endmodule
module top(input clk, output x, y); lane #(5) first(x); lane #(99) second(y); endmodule)");
  EXPECT_THAT(
      failure_with_fault("s/7'b1100011/7'b1100010/", "lane.vhd top.v"),
      HasSubstr("signal lanes_n1_u.d of sink is \"1100011\" in simulation but \"1100010\""));
}

TEST_F(VhdlCheck, AWideConstantWithOnlyItsTopWordSetIsRightOrRefused) {
  write("top.vhd", kIeee + R"(
entity top is port (clk : in std_logic; q : out unsigned(63 downto 0) := x"8000000000000000"); end;
architecture rtl of top is
  signal ring : unsigned(63 downto 0) := x"8000000000000000";
begin
  ring <= rotate_left(ring, 1) when rising_edge(clk);
  q <= ring;
end;)");
  if (shell("ghdl --version").out.starts_with("GHDL 2.")) {
    EXPECT_THAT(failure("top.vhd"), AllOf(HasSubstr("signal ring"), HasSubstr("from power-up")));
  } else {
    EXPECT_EQ(VhdlModel(design({"top.vhd"})).get("q"), 0x8000000000000000);
  }
}

// Each of these simulates in GHDL otherwise than the FPGA runs, or stops GHDL.
TEST_F(VhdlCheck, RefusesALatchOfAnyShape) {
  for (const char* latch : {"if en = '1' then held <= d; end if;",
                            "held(0) <= d(0); if en = '1' then held(1) <= d(1); end if;",
                            "case d is when 2b\"00\" => held <= en & en; when 2b\"01\" => held <= "
                            "not en & en; when others => null; end case;"}) {
    write("top.vhd", kIeee + fmt::format(R"(
entity top is port (clk, en : in std_logic; d : in unsigned(1 downto 0); q : out unsigned(1 downto 0)); end;
architecture rtl of top is
  signal held : unsigned(1 downto 0);
begin
  process (all) begin {} end process;
  q <= held when rising_edge(clk);
end;)",
                                         latch));
    EXPECT_THAT(failure("top.vhd"),
                ::testing::ContainsRegex("cannot convert a VHDL latch|signal held of top is"))
        << latch;
  }
}

TEST_F(VhdlCheck, AcceptsWhatOnlyASimulatorSeesDifferently) {
  write("top.vhd", kIeee + R"(
entity top is
  port (clk, rst : in std_logic; a, b : in unsigned(3 downto 0);
        late, sum, quotient, counted, read, chosen : out unsigned(3 downto 0);
        same, odd : out std_logic; held : out std_logic := '1'; tied : out std_logic := '1';
        partly : out unsigned(3 downto 0));
end;
architecture rtl of top is
  type table is array (0 to 4) of unsigned(3 downto 0);
  signal ram : table;
  signal clk1, clk2, never, vague, half, force : std_logic;
  signal first, divided : unsigned(3 downto 0);
  signal low_only : unsigned(3 downto 0) := "1010";
  signal n : integer range 1 to 5;
  impure function masked(x : unsigned) return unsigned is begin return x and b; end;
begin
  clk1 <= clk;
  clk2 <= clk1 after 3 ns;
  process (clk) begin
    if clk'event and clk = '1' then
      first <= a after 100 ns;
      half <= not half;
      held <= a(0);
      -- synthesis translate_off
      first <= not a;
      -- synthesis translate_on
      assert a /= 9 report "nine" severity failure;
      ram(to_integer(b)) <= a;
      n <= n + 1;
    end if;
  end process;
  process begin wait until rising_edge(clk2); late <= first; end process;
  process (half)
    variable count : unsigned(3 downto 0);
  begin
    if falling_edge(half) then count := count + first; end if;
    counted <= count;
  end process;
  force <= '1' when first = 3 and rst = '1' else '0';
  divided <= "0001" when force = '1' else masked(a) when rising_edge(half);
  process (a) begin sum <= a + b + divided; end process;
  quotient <= a / b;
  read <= ram(n - 1);
  same <= '1' when never = '0' else '0';
  vague <= 'X' when a = 2 else a(0);
  odd <= '1' when vague = '0' else '0';
  chosen <= masked(a);
  low_only(1 downto 0) <= a(1 downto 0);
  partly <= low_only;
end;)");
  VhdlModel model(design({"top.vhd"}));
  EXPECT_THAT(model.notes(), Contains(HasSubstr("top agrees with GHDL's simulator")));
  EXPECT_EQ(model.get("held"), 1);
  EXPECT_EQ(model.get("tied"), 1);
  model.set("a", 1);
  model.set("b", 2);
  EXPECT_EQ(model.get("sum"), 3);
  EXPECT_EQ(model.get("partly"), 0b1001);
}

TEST_F(VhdlCheck, SaysWhatItDidNotCompareAndListsNoRewriteThatItDidNotMake) {
  write("top.vhd", kIeee + R"(
entity top is port (clk, d : in std_logic; q : out std_logic); end;
architecture rtl of top is
  procedure flop(signal c, i : in std_logic; signal o : out std_logic) is begin
    if rising_edge(c) then o <= i; end if;
  end;
begin
  flop(clk, d, q);
end;)");
  EXPECT_THAT(
      VhdlModel(design({"top.vhd"})).notes(),
      AllOf(Contains(HasSubstr("was not compared with GHDL's simulator: the subprogram flop")),
            Not(Contains(HasSubstr("rewritten")))));
}

}  // namespace
}  // namespace lvdsim::test
