#include <cstdlib>

#include "models/base/text.h"
#include "tests/support/random_verilog.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

class VerilogDifferential : public Workspace {
 protected:
  static Strings values_in(const std::string& printed) {
    Strings lines = split(printed, '\n');
    std::erase_if(lines, [](const std::string& line) { return !line.starts_with("= "); });
    return lines;
  }
};

// LVDSIM_SEEDS=200 tries more programs.
TEST_F(VerilogDifferential, GeneratedProgramsPrintWhatIcarusPrints) {
  const char* wanted = std::getenv("LVDSIM_SEEDS");
  write("bench.v",
        "module bench; reg clk = 0; always #10 clk = !clk; top dut (clk, , ); initial #2000 "
        "$finish; endmodule");
  const std::uint32_t programs = wanted != nullptr ? std::stoul(wanted) : 4;
  for (std::uint32_t seed = 1, compared = 0; compared < programs; ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    write("top.sv", random_verilog(seed));
    const Ran icarus = shell("iverilog -g2012 -o bench.vvp bench.v top.sv && vvp -n bench.vvp");
    // Icarus 11 itself aborts on a few of them.
    if (icarus.err.find("ivl_nexus_ptrs") != std::string::npos && seed < 4 * programs) {
      continue;
    }
    ++compared;
    ASSERT_THAT(icarus, Exits(0));
    ASSERT_EQ(values_in(icarus.out).size(), 64);
    const Ran ran = program("run --rtl top.sv --top top --clock clk=50MHz --duration 2us --json -");
    ASSERT_THAT(ran, Exits(1));
    EXPECT_EQ(values_in(ran.err), values_in(icarus.out));
    for (const char* rule : {"rtl.race", "rtl.sensitivity", "rtl.assertion"}) {
      EXPECT_EQ(ran.check(rule)["status"], "pass") << ran.out;
    }
  }
}

}  // namespace
}  // namespace lvdsim::test
