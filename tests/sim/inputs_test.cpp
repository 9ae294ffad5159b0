#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using Inputs = Workspace;

std::string repeated(const std::string& text, int count) { return join(Strings(count, text), ""); }

TEST_F(Inputs, AFrequencyInAPanelFileMayCarryItsUnit) {
  for (const char* clock : {"75", "75e6", "'75MHz'", "'75 mhz'", "'75e6'", "'75000 kHz'"}) {
    write("p.toml",
          fmt::format("extends = 'small.toml'\ntiming.link_clock_mhz = {{ max = {}, typ = 70 }}\n"
                      "timing.frame_rate_hz.min = '50 Hz'\nlink.sample_window_ps.min = '-0.3 ns'\n",
                      clock));
    const auto panel = lvdsim("panels show p.toml --json -").json();
    EXPECT_EQ(panel["timing"]["link_clock_mhz"]["max"], 75) << clock;
    EXPECT_EQ(panel["timing"]["frame_rate_hz"]["min"], 50);
    EXPECT_EQ(panel["link"]["sample_window_ps"]["min"], -300);
  }
  write("p.toml", "extends = 'small.toml'\n\ntiming.link_clock_mhz.max = '75 ns'\n");
  EXPECT_THAT(lvdsim("panels show p.toml"),
              IsRefused("p.toml:3: link_clock_mhz: unknown unit 'ns'"));
}

TEST_F(Inputs, AbsurdNestingIsRefusedInEveryKindOfFile) {
  write("key.toml", "a = \"\"\"x\"\"\"\"\n" + repeated("'#'.", 200'000) + "b = 1\n");
  write("value.toml", "a = " + repeated("[", 200'000));
  for (const char* command : {"panels show ", "run --project ", "sweep --plan "}) {
    EXPECT_THAT(lvdsim(command + std::string("key.toml")),
                IsRefused("key.toml:2: a key may have at most 16 parts"));
    EXPECT_THAT(lvdsim(command + std::string("value.toml")), IsRefused("value.toml:1:"));
  }
  write("deep.json", R"({"schema": 1, "cases": [], "shard": {"index": 1, "count": 1}, "sweep": )" +
                         repeated("[", 200'000) + repeated("]", 200'000) + "}");
  EXPECT_THAT(lvdsim("merge deep.json"), IsRefused("damaged"));
  for (int depth = 0; depth < 12; ++depth) {
    write(fmt::format("{}.f", depth),
          depth == 11 ? "" : repeated(fmt::format("-f {}.f\n", depth + 1), 10));
  }
  EXPECT_THAT(lvdsim("run -f 0.f"), IsRefused("more than 10000 others"));
}

TEST_F(Inputs, DotsInTextsAndCommentsAreNoNesting) {
  const std::string dots = repeated(".", 40);
  write("p.toml",
        fmt::format("extends = 'small.toml' # {0}\nname = \"\\\"{0}\"\nmaker = '''{0}'{0}'''\n",
                    dots));
  EXPECT_EQ(lvdsim("panels show p.toml --json -").json()["name"], '"' + dots);
}

TEST_F(Inputs, ARunSaysWhatWasAssumedOfAnImportedPanel) {
  write("mode.txt", "Modeline \"32x12\" 75 32 34 38 48 12 13 14 16 -hsync -vsync\n");
  const Ran ran = lvdsim("run --panel mode.txt --tx model --json -");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_EQ(ran.check("timing.clock")["assumed"], true);
  EXPECT_THAT(ran.json()["notes"].dump(), ::testing::HasSubstr("--mapping"));
}

}  // namespace
}  // namespace lvdsim::test
