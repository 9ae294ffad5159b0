// Generated programs through lvdsim, against GHDL's simulator on the same text with real clock
// edges. LVDSIM_VHDL_SEEDS=FIRST:COUNT tries others.

#include <array>
#include <cstdlib>
#include <random>

#include "tests/testbench/vhdl_generator.h"
#include "tests/testbench/vhdl_support.h"

namespace lvdsim::test {
namespace {

class VhdlDifferential : public VhdlWorkspace {
 protected:
  static constexpr int kCycles = 200;

  /// One design holds several programs, because building it takes longer than all else.
  static void compare(unsigned first, unsigned count) {
    std::string programs;
    std::string ports;
    std::string instances;
    std::string signals;
    std::string actuals;
    std::string prints;
    for (unsigned seed = first; seed < first + count; ++seed) {
      programs += random_vhdl_entity(seed);
      ports += fmt::format("; q{} : out unsigned(63 downto 0)", seed);
      instances +=
          fmt::format("u{0} : entity work.program_{0} port map (clk, rst, a, b, q{0});\n", seed);
      signals += fmt::format("signal q{} : unsigned(63 downto 0);\n", seed);
      actuals += fmt::format(", q{}", seed);
      prints += fmt::format("write(output, to_hstring(q{}) & LF);\n", seed);
    }
    write("programs.vhd", programs + kIeee +
                              fmt::format(R"(
entity top is port (clk, rst : in std_logic; a, b : in unsigned(31 downto 0){}); end;
architecture rtl of top is begin
{}end;
)",
                                          ports, instances));

    std::mt19937 random(first);
    std::vector<std::array<std::uint32_t, 3>> inputs(kCycles);
    std::string calls;
    for (auto& [a, b, rst] : inputs) {
      a = random();
      b = random();
      rst = &a != inputs.front().data() && random() % 16 == 0 ? 1 : 0;
      calls += fmt::format("cycle(x\"{:08X}\", x\"{:08X}\", '{}');\n", a, b, rst);
    }
    write("bench.vhd", kIeee + fmt::format(R"(use std.textio.all;
entity bench is end;
architecture test of bench is
  signal clk, rst : std_logic := '0';
  signal a, b : unsigned(31 downto 0) := (others => '0');
  {}
begin
  dut : entity work.top port map (clk, rst, a, b{});
  process
    procedure cycle(next_a, next_b : unsigned; next_rst : std_logic) is begin
      a <= next_a; b <= next_b; rst <= next_rst; wait for 1 ns;
      {}
      clk <= '1'; wait for 1 ns; clk <= '0'; wait for 1 ns;
    end;
  begin
    {} wait;
  end process;
end;
)",
                                           signals, actuals, prints, calls));
    const Ran oracle =
        shell("ghdl -c --std=08 programs.vhd bench.vhd -r bench --ieee-asserts=disable");
    ASSERT_THAT(oracle, Exits(0));
    const Strings expected = split(oracle.out, '\n');

    VhdlModel model(design({"programs.vhd"}));
    EXPECT_THAT(model.notes(), ::testing::Contains(::testing::HasSubstr("agrees with GHDL")));
    for (int cycle = 0; cycle < kCycles; ++cycle) {
      model.set("a", inputs[cycle][0]);
      model.set("b", inputs[cycle][1]);
      model.set("rst", inputs[cycle][2]);
      for (unsigned i = 0; i < count; ++i) {
        ASSERT_EQ(fmt::format("{:016X}", model.get(fmt::format("q{}", first + i))),
                  expected.at(cycle * count + i))
            << "seed " << first + i << ", cycle " << cycle;
      }
      model.set("clk", 1);
      model.set("clk", 0);
    }
  }
};

TEST_F(VhdlDifferential, GeneratedProgramsBehaveAsInGhdl) {
  constexpr unsigned kBatch = 3;
  const char* chosen = std::getenv("LVDSIM_VHDL_SEEDS");
  const Strings range = split(chosen != nullptr ? chosen : "1:3", ':');
  const unsigned end = std::stoul(range.at(0)) + std::stoul(range.at(1));
  for (unsigned first = std::stoul(range.at(0)); first < end; first += kBatch) {
    EXPECT_NO_THROW(compare(first, std::min(kBatch, end - first))) << "from seed " << first;
  }
}

}  // namespace
}  // namespace lvdsim::test
