#include <gmock/gmock.h>

#include "models/panel/files/catalogue.h"
#include "tests/support/mode_lines.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

using PanelsCommand = Workspace;

constexpr const char* kNegativePorch = "Modeline \"n\" 70 64 72 90 84 12 13 18 16 +hsync\n";

TEST_F(PanelsCommand, ImportWritesAFileThatStandsAlone) {
  write("écran 1.txt", read(source_file("vectors/samples/panels/i2cdump.txt")));
  const Ran plain = lvdsim("panels import", {"écran 1.txt"});
  EXPECT_THAT(plain.err, HasSubstr("note: 1 link assumed"));
  EXPECT_THAT(plain.out, HasSubstr("name = \"écran 1\""));
  EXPECT_THAT(lvdsim("panels show", {"écran 1.txt"}).out, HasSubstr("note: jeida-18 assumed"));

  const Ran told =
      lvdsim("panels import --links 2 --mapping VESA-24 --tolerance 10% --output p.toml",
             {"écran 1.txt", "--name", "a \"b\""});
  EXPECT_THAT(told, Exits(0));
  EXPECT_THAT(told.err, Not(HasSubstr("--links")));
  std::filesystem::remove("écran 1.txt");
  const auto panel = lvdsim("panels show p.toml --json -").json();
  EXPECT_EQ(panel["name"], "a \"b\"");
  EXPECT_EQ(panel["mapping"], "vesa-24");
  EXPECT_EQ(panel["modes"][0]["h_total_px"], 1440);
  EXPECT_EQ(panel["timing"]["link_clock_mhz"]["typ"], 35.5);
  EXPECT_NEAR(panel["timing"]["link_clock_mhz"]["max"], 39.05, 1e-5);
  EXPECT_EQ(panel["timing"]["link_clock_mhz"]["assumed"], true);
}

TEST_F(PanelsCommand, BadRequestsWriteNothing) {
  write("n.txt", kNegativePorch);
  write("tall.txt", "Modeline \"t\" 70 64 72 80 84 12 80 82 90\n");
  const Names before = files();
  for (const auto& [line, message] :
       {std::pair{"import n.txt -o n.txt", "n.txt"},
        {"import small.toml -o x", "a panel file already"},
        {"import n.txt --tolerance 51 -o x", "from 0 to 50"},
        {"import n.txt --pick 2 -o x", "1  64x12 (n)"},
        {"show n.txt --links 2", "--links has no use with `panels show`"},
        {"export n.txt -o x", "needs --format"},
        {"export n.txt --format dts -o x", "negative back porch of -6"},
        {"export n.txt --format modeline -o x", "negative back porch"},
        {"export n.txt --format sv --mode other -o x", "--mode"},
        {"export tall.txt --format edid -o x", "vertical front porch is 68, and the most is 63"}}) {
    EXPECT_THAT(lvdsim(std::string("panels ") + line), IsRefused(message)) << line;
  }
  EXPECT_EQ(files(), before);
}

TEST_F(PanelsCommand, NegativePorchesAndOddDualLinkLinesRunAndSweep) {
  write("negative.txt", kNegativePorch);
  write("odd.txt",
        "Modeline \"o\" 140 64 71 80 105 12 13 14 16\nModeline \"slow\" 100 64 72 80 96 12 13 14 "
        "16\n");
  EXPECT_THAT(lvdsim("panels show negative.txt").out, HasSubstr("back porch is negative (-6)"));
  EXPECT_THAT(lvdsim("panels show odd.txt").out, HasSubstr("105 pixels; lvdsim uses 104"));
  for (const std::string panel : {"negative.txt", "odd.txt"}) {
    for (const char* tx : {"rtl", "model"}) {
      EXPECT_THAT(lvdsim("run --panel " + panel + " --tx " + tx), Exits(0));
    }
    EXPECT_THAT(program("sweep --tx model --jobs 1 --panel " + panel), Exits(0));
  }
  EXPECT_EQ(lvdsim("run --panel odd.txt --mode slow --json -").json()["measured"]["h_total_px"],
            96);
  EXPECT_THAT(lvdsim("run --panel negative.txt --pixel-clock 74MHz --json -").rules(),
              ElementsAre("timing.clock", "timing.frame-rate"));
}

TEST_F(PanelsCommand, ExportsHoldTheDatasheetsFiguresAndImportAgain) {
  EXPECT_EQ(
      lvdsim("panels export B156HW03-V0 --format modeline --mode edid2").out,
      "Modeline \"1920x1080_40.01\" 93.33 1920 1968 2068 2144 1080 1083 1084 1088 +hsync -vsync\n");
  for (const std::string& name : catalogue_names()) {
    const Panel panel = load_panel(name);
    for (const std::string format : {"modeline", "dts", "edid"}) {
      ASSERT_THAT(lvdsim("panels export --mode edid1 " + name, {"--format", format, "-o", format}),
                  Exits(0));
    }
    const Ran compiled = shell("dtc -I dts -O dtb -o dtb dts");
    EXPECT_THAT(compiled, Exits(0));
    EXPECT_EQ(compiled.err, "");
    EXPECT_THAT(shell("edid-decode --check edid"), Exits(0));
    for (const char* file : {"modeline", "dts", "dtb", "edid"}) {
      const Panel again = load_panel(file);
      EXPECT_THAT(mode_lines(again), ElementsAre(mode_lines(panel).at(0))) << name << " " << file;
      EXPECT_EQ(again.links, panel.links) << name << " " << file;
    }
    EXPECT_EQ(lvdsim("panels export --format edid " + name).out, panel.edid);
  }
}

TEST_F(PanelsCommand, AMadeEdidIsWhatEdidDecodeReads) {
  write("m.txt", "Modeline \"m\" 154.004 1920 2220 2500 2600 1200 1220 1240 1500 -hsync +vsync\n");
  EXPECT_THAT(lvdsim("panels export m.txt --format edid -o e.bin").err,
              HasSubstr("154.004 MHz became 154 MHz"));
  const Ran decoded = shell("edid-decode --check e.bin");
  EXPECT_THAT(decoded, Exits(0));
  EXPECT_THAT(decoded.out, AllOf(HasSubstr("1920x1200"), HasSubstr("154.000000 MHz"),
                                 HasSubstr("Hfront  300 Hsync 280 Hback  100 Hpol N"),
                                 HasSubstr("Vfront   20 Vsync  20 Vback  260 Vpol P"),
                                 HasSubstr("Bits per primary color channel: 8")));
}

TEST_F(PanelsCommand, ANameStaysTextInEveryExport) {
  const std::string name = "9 \"é\\ */ `x\n";
  write("p.toml",
        "extends = 'B156HW03-V0'\nmirror = true\n"
        R"(name = "9 \"é\\ */ `x\n")");
  ASSERT_THAT(lvdsim("panels export p.toml --format dts -o p.dts"), Exits(0));
  EXPECT_EQ(shell("dtc -o p.dtb p.dts && fdtget -t s p.dtb /panel label").out, name + "\n");
  EXPECT_EQ(load_panel("p.dtb").mapping.description(), "jeida-18, mirrored");
  ASSERT_THAT(lvdsim("panels export p.toml --format edid --mode edid1 -o p.bin"), Exits(0));
  EXPECT_THAT(shell("edid-decode --check p.bin"), Exits(0));

  ASSERT_THAT(lvdsim("panels export p.toml --format sv -o panel_9_x_pkg.sv"), Exits(0));
  write("top.sv", R"(module top;
  import panel_9_x_pkg::*;
  initial $write("%s%0d %0d %0d %0d %0d", Name, LinkClockHz, HTotalClocks, HSyncEnd, VBackPorch,
                 HSyncPositive);
endmodule
)");
  EXPECT_THAT(shell("verilator --lint-only -Wall panel_9_x_pkg.sv top.sv"), Exits(0));
  EXPECT_EQ(shell("iverilog -g2012 -o top panel_9_x_pkg.sv top.sv && vvp top").out,
            name + "70000000 1072 2068 4 1");
}

}  // namespace
}  // namespace lvdsim::test
