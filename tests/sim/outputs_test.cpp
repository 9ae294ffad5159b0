#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

class SafeOutputs : public DesignTest {
 protected:
  /// The command, with an output option at its end, must refuse to write `input`.
  static void expect_spared(const std::string& command, const std::string& input) {
    const std::string before = read(input);
    EXPECT_THAT(program(command + " " + input), IsRefused("would overwrite the input file"))
        << command << " " << input;
    EXPECT_TRUE(read(input) == before) << input;
  }

  /// Starts a run that waits for its picture once it has made its drafts, as $run. Descriptor 7
  /// feeds it.
  static std::string held_run(const std::string& outputs) {
    return "rm -f ../gate; mkfifo ../gate; '" LVDSIM_PROGRAM
           "' run --panel small.toml --image ../gate " +
           outputs + " & run=$!; exec 7>../gate; ";
  }
};

TEST_F(SafeOutputs, NoFileOfADesignIsReplaced) {
  write("all.f", "-f lists/inner.f\n");
  write("lists/inner.f", "top.v\ncard.v\n+incdir+inc\n");
  write("inc/outer.vh", "`include \"inner.vh\"\n`include \"Loose.VH\"\n");
  write("inc/inner.vh", "");
  write("inc/loose.vh", "// Found in another letter case.\n");
  write("rom.hex", "01\n");
  write("late.txt", "text\n");
  write("top.v", "`include \"outer.vh\"\n" + controller(R"(reg [7:0] rom[0:0]; integer n = 0, file;
  initial $readmemh("rom.hex", rom);
  always @(posedge clk) begin n <= n + 1; if (n == 500) file = $fopen("late.txt", "r"); end)"));
  const std::string options = " -f all.f --panel small.toml --clock clk=525MHz --junit";
  for (const char* input : {"all.f", "lists/inner.f", "top.v", "inc/outer.vh", "inc/inner.vh",
                            "inc/loose.vh", "rom.hex", "late.txt"}) {
    expect_spared("run" + options, input);
  }
  expect_spared("sweep -f all.f --panel small.toml --clock clk=7x --axis jitter=0ps --csv",
                "late.txt");
  EXPECT_THAT(program("run" + options + " other.xml"), Exits(0));
}

TEST_F(SafeOutputs, NoFileThatGhdlReadsIsReplaced) {
  write("data/rom7.txt", "1\n");
  write("rom.vhd", R"(library ieee; use ieee.std_logic_1164.all; use std.textio.all;
entity rom is port (q : out std_logic); end;
architecture rtl of rom is
  impure function load return bit is
    file data : text open read_mode is "data/rom" & integer'image(7) & ".txt";
    variable row : line;
    variable value : bit;
  begin readline(data, row); read(row, value); return value; end;
  constant level : bit := load;
begin q <= to_stdulogic(level); end;
)");
  write("top.v", controller("wire q; rom data (.q(q));"));
  expect_spared(std::string(kRun) + "--rtl rom.vhd --json", "data/rom7.txt");
}

TEST_F(SafeOutputs, NoOtherInputIsReplacedUnderAnyName) {
  ASSERT_THAT(lvdsim("panels export B156HW03-V0 --format edid -o panel.edid"), Exits(0));
  write("child.toml", "extends = 'small.toml'\n");
  write("with-edid.toml", "extends = 'B156HW03-V0'\nedid = 'panel.edid'\n");
  write("project.toml", "panel = 'small.toml'\n");
  write("plan.toml", "corners = 'nominal'\n");
  ASSERT_THAT(shell("ln small.toml hard; ln -s small.toml soft; cp card.png second.png"), Exits(0));
  ASSERT_THAT(lvdsim("run --panel small.toml --trace t.vcd --trace-window all"), Exits(0));
  ASSERT_THAT(program("sweep --project project.toml --plan plan.toml --json shard.json"), Exits(0));
  const Names before = files();
  for (const auto& [command, input] : std::vector<std::pair<std::string, std::string>>{
           {"run --panel child.toml --json", "small.toml"},
           {"run --panel small.toml --json", "hard"},
           {"run --panel small.toml --json", "soft"},
           {"run --panel soft --json", "small.toml"},
           {"run --panel /dev/stdin <small.toml --json", "small.toml"},
           {"run --project project.toml --html", "project.toml"},
           {"check - <t.vcd --panel small.toml --trace", "t.vcd"},
           {"panels show with-edid.toml --json", "panel.edid"},
           {"panels export child.toml --format sv --output", "small.toml"},
           {"sweep --panel small.toml --plan plan.toml --csv", "plan.toml"},
           {"sweep --panel small.toml --axis image=card.png,second.png --shard 1/2 --html",
            "second.png"},
           {"merge shard.json --json", "shard.json"}}) {
    expect_spared(command, input);
  }
  EXPECT_THAT(lvdsim("sweep --panel small.toml --journal j --json ./j"),
              IsRefused("would both write"));
  EXPECT_EQ(files(), before);
}

TEST_F(SafeOutputs, OnlyLvdsimsOwnUnchangedLayoutIsReplaced) {
  const std::string run = "run --panel small.toml --trace t.vcd ";
  ASSERT_THAT(lvdsim(run), Exits(0));
  const std::string first = read("t.gtkw");
  ASSERT_THAT(lvdsim(run + "--trace-window 5"), Exits(0));
  EXPECT_NE(read("t.gtkw"), first);
  for (const std::string& users :
       {first + "lvdsim.odd_clk\n", first.substr(first.find('\n') + 1), std::string()}) {
    write("t.gtkw", users);
    const Ran ran = lvdsim(run);
    EXPECT_THAT(ran, Exits(0));
    EXPECT_THAT(ran.out, ::testing::HasSubstr("t.gtkw was kept"));
    EXPECT_EQ(read("t.gtkw"), users);
  }
  write("t.gtkw", first);
  EXPECT_THAT(shell(held_run("--trace t.vcd") +
                    "echo saved >t.gtkw; cat card.png >&7; exec 7>&-; wait $run"),
              Exits(0));
  EXPECT_EQ(read("t.gtkw"), "saved\n");
}

TEST_F(SafeOutputs, AnFstThatDoesNotFitLeavesNothing) {
  const std::string run =
      "run --panel dual.toml --frames 8 --json r.json --trace t.fst --trace-window all";
  ASSERT_THAT(lvdsim(run), Exits(0));
  // The shell counts blocks of 512 bytes.
  const auto blocks = (std::filesystem::file_size("t.fst") - 1) / 512;
  ASSERT_THAT(shell("rm t.* r.json"), Exits(0));
  const Names before = files();
  for (const auto limit : {std::uintmax_t{1}, blocks / 2, blocks}) {
    EXPECT_THAT(shell(fmt::format("ulimit -f {}; '{}' {}", limit, LVDSIM_PROGRAM, run)),
                IsRefused("cannot write the trace"))
        << limit;
    EXPECT_EQ(files(), before);
  }
}

TEST_F(SafeOutputs, AKilledRunsDraftsAreRemovedButNeverALiveRuns) {
  const std::string other =
      "'" LVDSIM_PROGRAM "' run --panel small.toml --json other.json >/dev/null; ";
  write(".lvdsim-notes", "mine");
  Names expected = files();
  ASSERT_THAT(shell(held_run("--json r.json --trace t.fst") + "kill -9 $run; wait $run"),
              Exits(128 + SIGKILL));
  ASSERT_NE(files(), expected);
  EXPECT_THAT(shell(held_run("--json r.json") + "live=$(echo .lvdsim-*); " + other +
                    "after=$(echo .lvdsim-*); cat card.png >&7; exec 7>&-; wait $run && [ "
                    "\"$live\" = \"$after\" ]"),
              Exits(0));
  expected.insert({"r.json", "other.json"});
  EXPECT_EQ(files(), expected);
}

using OutOfMemory = DesignTest;

TEST_F(OutOfMemory, ADesignThatNeedsTooMuchIsNotCalledACrash) {
  // More than any machine has, asked for on the design's own thread.
  write("top.v", controller("always @(posedge clk) if (go) $c(\"static void* volatile p; p = "
                            "operator new(1ULL << 60);\");",
                            "input go, "));
  const Ran ran = program(std::string(kRun) + "--tie go=1 --json r.json");
  EXPECT_THAT(ran, Exits(3));
  EXPECT_THAT(ran.err, ::testing::StartsWith("lvdsim: out of memory"));
  EXPECT_EQ(files(), (Names{"card.png", "card.v", "top.v", "wide.png"}));
  const Ran sweep = program(
      "sweep --panel small.toml --rtl top.v card.v --clock clk=7x --axis tie:go=0,1 --json -");
  EXPECT_THAT(sweep.json()["cases"][1]["message"].get<std::string>(),
              ::testing::HasSubstr("out of memory"));
}

TEST_F(OutOfMemory, IsNotWhatAUsersTextSays) {
  EXPECT_THAT(lvdsim("run --panel small.toml --jitter std::bad_alloc"), IsRefused("is not a time"));
}

TEST_F(OutOfMemory, AToolThatRunsOutIsNotTheDesignsFault) {
  write("top.v", controller());
  const auto with_compiler = [](const std::string& script) {
    write("cxx", "#!/bin/sh\n[ \"$1\" = -v ] && exit\n" + script + "\nexit 1\n");
    return shell(
        fmt::format("chmod +x cxx; CXX=./cxx LVDSIM_CACHE=../cache '{}' {}", LVDSIM_PROGRAM, kRun));
  };
  for (const char* script :
       {"kill -9 $$", "echo 'virtual memory exhausted: Cannot allocate memory' >&2",
        "echo 'g++: fatal error: Killed signal terminated program cc1plus' >&2"}) {
    const Ran ran = with_compiler(script);
    EXPECT_THAT(ran, Exits(3));
    EXPECT_THAT(ran.err, ::testing::HasSubstr("ran out of memory")) << script;
  }
  EXPECT_THAT(with_compiler("echo '  3 | puts(\"fifo: out of memory\")' >&2").err,
              ::testing::StartsWith("lvdsim: the C++ compiler failed"));
}

}  // namespace
}  // namespace lvdsim::test
