#include "models/base/text.h"
#include "models/report/causes.h"
#include "models/report/rules.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

using Cli = Workspace;

TEST_F(Cli, APhotographComesBackIdenticalAtSixBits) {
  ASSERT_THAT(shell("convert rose: -resize 1920x1080! photo.jpg"), Exits(0));
  ASSERT_THAT(lvdsim("run --panel B156HW03-V0 --frames 1 --image photo.jpg --png seen.png"),
              Exits(0));
  std::string expected = shell("convert photo.jpg -depth 8 rgb:-").out;
  ASSERT_EQ(expected.size(), 1920 * 1080 * 3);
  for (char& value : expected) {
    value = static_cast<char>((value & 0xFC) | (value >> 6 & 3));
  }
  EXPECT_TRUE(shell("convert seen.png -depth 8 rgb:-").out == expected);
}

TEST_F(Cli, TheJsonReportHasTheFixedFields) {
  const Ran ran = lvdsim("run --panel B170PW03-V9 --tx model --h-total 2050 --json -");
  EXPECT_THAT(ran, Exits(1));
  nlohmann::json report = ran.json();
  EXPECT_NEAR(report["measured"]["frame_rate_hz"].get<double>(), 51.508, 1e-3);
  const auto fixed = R"({"schema": 1, "verdict": "fail", "panel": "B170PW03-V9", "frames": 2,
    "measured": {"links": 2, "link_clock_hz": 48150000, "h_active_px": 1440, "h_total_px": 2050,
                 "v_active_lines": 900, "v_total_lines": 912,
                 "hs": {"polarity": "negative", "front_porch_px": 64, "width_px": 32},
                 "vs": {"front_porch_lines": 3, "width_lines": 3, "back_porch_lines": 6}},
    "check": {"status": "fail", "measured": 1025, "min": 760, "max": 1024, "margin": -1,
              "unit": "clocks", "source": "B170PW03 V9 §6.4.1"},
    "findings": [{"rule": "timing.h-total", "severity": "error", "count": 1800,
                  "first": {"frame": 0, "line": 0}}]})"_json.flatten();
  report["check"] = ran.check("timing.h-total");
  for (const auto& [pointer, value] : fixed.items()) {
    EXPECT_EQ(report[nlohmann::json::json_pointer(pointer)], value) << pointer;
  }
  EXPECT_EQ(ran.check("link.sample-window")["assumed"], true);
}

TEST_F(Cli, JunitIsWellFormedWhateverThePanelIsCalled) {
  write("odd.toml", "extends = 'small.toml'\nname = \"<a> & \\\"b\\\" ]]>\\u001b\"\n");
  const Ran ran = lvdsim("run --panel odd.toml --h-total 61 --junit j.xml");
  EXPECT_THAT(ran.out, Not(HasSubstr("\x1b")));
  const auto query = [](const std::string& path) {
    return shell("xmllint --xpath '" + path + "' j.xml").out;
  };
  EXPECT_EQ(query("string(//testcase[failure]/@name)"), "timing.h-total\n");
  EXPECT_EQ(query("string(//testsuite/@name)"), "lvdsim.<a> & \"b\" ]]>\\x1b\n");
  EXPECT_EQ(query("//testsuite/@skipped = count(//skipped) and /*/@failures = 1"), "true\n");
}

TEST_F(Cli, ColourAndProgressAppearOnATerminalOnly) {
  const std::string run = "'" LVDSIM_PROGRAM "' run --panel B156HW03-V0 --frames 3";
  const std::string on_terminal =
      shell("TERM=xterm NO_COLOR= script -qec \"" + run + "\" /dev/null </dev/null").out;
  EXPECT_THAT(on_terminal, HasSubstr("\x1b[32mPASS"));
  const Ran piped = shell(run);
  EXPECT_THAT(piped.out, HasSubstr("\nPASS B156HW03-V0: 3 frames checked\n"));
  EXPECT_THAT(piped.err, IsEmpty());
}

TEST_F(Cli, BadInputExitsTwoAndNamesTheCause) {
  write("tiny.ppm", "P3 1 1 255 0 0 0");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"run --panel B156HW3-V0", "did you mean B156HW03-V0?"},
      {"run --panel missing.toml", "cannot read missing.toml"},
      {"run", "--panel is missing"},
      {"rnu", "did you mean run?"},
      {"run --pannel x", "did you mean --panel?"},
      {"run --panel small.toml stray", "unexpected argument 'stray'"},
      {"run --panel small.toml --panel dual.toml", "given twice"},
      {"run --panel small.toml --pixel-clock 75Mbps", "unknown unit 'Mbps'"},
      {"run --panel small.toml --pixel-clock 75", "has no unit"},
      {"run --panel small.toml --frames 0", "--frames"},
      {"run --panel small.toml --h-total 12.5", "--h-total"},
      {"run --panel dual.toml --h-total 97", "even --h-total"},
      {"run --panel small.toml --pattern bar", "did you mean bars?"},
      {"run --panel small.toml --tx fpga", "--tx"},
      {"run --panel small.toml --skew even.d0=1ps", "even.d0"},
      {"run --panel small.toml --skew odd.d0", "LANE=TIME"},
      {"run --panel small.toml --image missing.png", "cannot read missing.png"},
      {"run --panel small.toml --image dual.toml", "not a PNG, JPEG, BMP or PPM"},
      {"run --panel small.toml --image tiny.ppm", "is 1×1, but small shows 32×12"},
      {"run --panel small.toml --json --png", "--json"},
      {"run --panel small.toml --json nowhere/r.json", "its folder does not exist"},
      {"run --panel small.toml --png .", "it is a folder"},
      {"run --panel small.toml --json - --junit -", "would both write standard output"},
      {"run --panel small.toml --json a --junit ./a", "would both write"},
      {"run --panel small.toml --json small.toml", "would overwrite the input"},
      {"run --panel small.toml --trace t.txt", ".vcd or .fst"},
      {"run --panel small.toml --trace-window all", "need --trace"},
      {"run --panel small.toml --trace t.vcd --trace-window soon", "is not a window"},
      {"run --panel small.toml --trace t.vcd --trace-window 12", "lines 0 to 11"},
      {"run --panel B170PW03-V9 --pixel-clock 1kHz", "at most 1000 s"},
      {"panels show", "panels show PANEL"},
      {"explain timing.htotal", "did you mean timing.h-total?"}};
  for (const auto& [line, message] : cases) {
    EXPECT_THAT(lvdsim(line), IsRefused(message)) << line;
  }
  EXPECT_EQ(files(), Names{"tiny.ppm"});
}

TEST_F(Cli, AnUnwritableOutputIsFoundBeforeTheRunAndSparesTheOthers) {
  write("old.json", "old");
  EXPECT_THAT(lvdsim("run --panel B156HW03-V0 --frames 50000 --json old.json --png no/a.png"),
              IsRefused("--png"));
  EXPECT_EQ(read("old.json"), "old");
  EXPECT_EQ(files(), Names{"old.json"});
}

TEST_F(Cli, AFullDiskLeavesNothingHalfWritten) {
  write("t.vcd", "old");
  const Ran ran = shell("ulimit -f 64; '" LVDSIM_PROGRAM
                        "' run --panel dual.toml --json r.json --trace t.vcd --trace-window all");
  EXPECT_THAT(ran, IsRefused("cannot write the trace"));
  EXPECT_EQ(read("t.vcd"), "old");
  EXPECT_EQ(files(), Names{"t.vcd"});
  EXPECT_THAT(lvdsim("run --panel small.toml --json /dev/full"), IsRefused("No space left"));
}

TEST_F(Cli, AnInterruptedRunLeavesNoFile) {
  const Ran ran = shell(
      "'" LVDSIM_PROGRAM
      "' run --panel B156HW03-V0 --frames 50000 --trace t.vcd --trace-window all & "
      "until find . -name '.lvdsim-*' -size +0 | grep -q .; do sleep 0.01; done; kill $!; wait $!");
  EXPECT_THAT(ran, Exits(128 + SIGTERM));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Cli, AnOutputThroughALinkReplacesItsTarget) {
  std::filesystem::create_symlink("real.json", "link.json");
  ASSERT_THAT(lvdsim("run --panel small.toml --json link.json"), Exits(0));
  EXPECT_TRUE(std::filesystem::is_symlink("link.json"));
  EXPECT_THAT(read("real.json"), HasSubstr("\"verdict\": \"pass\""));
}

TEST_F(Cli, PanelsShowGivesModesInWholePixels) {
  const nlohmann::json panel = lvdsim("panels show b156hw03-v0 --json -").json();
  EXPECT_EQ(panel["name"], "B156HW03-V0");
  EXPECT_EQ(panel["mapping"], "jeida-18");
  EXPECT_EQ(panel["modes"][1]["pixel_clock_hz"], 93'330'000);
  EXPECT_EQ(panel["modes"][1]["h_total_px"], 2144);
  EXPECT_THAT(lvdsim("panels show B170PW03-V9").out, HasSubstr("DE  VS  HS  B5"));
  EXPECT_THAT(lvdsim("panels").out, HasSubstr("BT140GW01-V0"));
}

TEST_F(Cli, EveryRuleIsExplainedAndDocumented) {
  const std::string manual = read(source_file("docs/rules.md"));
  for (const Rule* rule : all_rules()) {
    EXPECT_THAT(lvdsim("explain", {std::string(rule->id)}).out,
                HasSubstr(std::string(rule->summary)));
    EXPECT_THAT(manual, HasSubstr(fmt::format(
                            "`{}`", rule->id.starts_with("power.t") ? "power.t1" : rule->id)));
  }
  for (const CauseKind& cause : all_cause_kinds()) {
    EXPECT_THAT(lvdsim("explain", {std::string(cause.id)}).out,
                HasSubstr(std::string(cause.meaning)));
    EXPECT_THAT(read(source_file("docs/diagnosis.md")), HasSubstr(fmt::format("`{}`", cause.id)));
  }
}

TEST_F(Cli, EveryRuleHasAnExampleThatBreaksIt) {
  for (const char* folder : {"examples", "vectors"}) {
    std::filesystem::create_directory_symlink(source_file(folder), folder);
  }
  Names shown;
  for (const std::string& line : split(read(source_file("docs/rules.md")), '\n')) {
    if (const Strings parts = split(line, '#'); line.starts_with("lvdsim ") && parts.size() == 2) {
      const Ran ran = lvdsim(parts[0].substr(7) + " --json -");
      ASSERT_LE(ran.code, 1) << line << ran.err;
      for (const std::string& rule : split(trim(parts[1]), ' ')) {
        EXPECT_TRUE(ran.rules().contains(rule) || ran.rules("warning").contains(rule)) << line;
        shown.insert(rule);
      }
    }
  }
  for (const Rule* rule : all_rules()) {
    EXPECT_TRUE(
        shown.contains(rule->id.starts_with("power.t") ? "power.t1" : std::string(rule->id)))
        << rule->id;
  }
  EXPECT_EQ(lvdsim("run --project examples/faults/lvdsim.toml --json -").json()["findings"].size(),
            0);
}

TEST_F(Cli, EveryCommandHasHelpWithExamples) {
  for (const char* line : {"--help", "run --help", "check --help", "init --help", "sweep --help",
                           "merge --help", "panels -h", "explain --help"}) {
    const Ran ran = lvdsim(line);
    EXPECT_THAT(ran, Exits(0));
    EXPECT_THAT(ran.out, HasSubstr("Example"));
  }
  EXPECT_THAT(lvdsim("--version").out, ::testing::StartsWith("lvdsim 0."));
}

}  // namespace
}  // namespace lvdsim::test
