#include "models/base/text.h"
#include "tests/support/vcd_script.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;
using Slot = VcdScript::Slot;

class Waveforms : public Workspace {
 protected:
  static Ran check_text(const std::string& text, const std::string& options = "") {
    write("w.vcd", text);
    return lvdsim("check w.vcd --panel small.toml --pattern noise --json - " + options);
  }
  static Ran check(const VcdScript& script, const std::string& options = "") {
    return check_text(script.text(), options);
  }
  /// The usual script, after `change` has had each slot.
  static VcdScript changed(const std::function<void(Slot&)>& change) {
    return {.values = [change](Slot slot) {
      change(slot);
      return VcdScript::usual_values(slot);
    }};
  }
  static std::string scope(const std::string& name, const std::string& body) {
    return "$scope module " + name + " $end\n" + body + "$upscope $end\n";
  }
  static std::string scalars(const Slot& slot) {
    return fmt::format("{}c\n{}2\n{}1\n{}0\n", slot.bits[0], slot.bits[1], slot.bits[2],
                       slot.bits[3]);
  }

  static constexpr const char* kClock = "$var wire 1 c lvds_clk $end\n";
  static constexpr const char* kLink =
      "$var wire 1 c lvds_clk $end\n$var wire 3 d lvds_d [2:0] $end\n";
};

/// Both frames arrived with every pixel right, and nothing was found.
MATCHER(IsClean, "") {
  *result_listener << arg.out << arg.err;
  return arg.code == 0 && arg.json()["frames"] == 2 && arg.json()["findings"].empty() &&
         arg.check("pixel.mismatch")["status"] == "pass";
}

TEST_F(Waveforms, AVectorMayBeWholeOrInPartsAndInEitherOrder) {
  for (const char* bit :
       {"lvds_d [{}]", "lvds_d[{}]", "lvds_d({})", "\\lvds_d[{}]", "lvds_d{}", "\\lvds.d{}\\"}) {
    std::string variables = kClock;
    for (const int lane : {1, 2, 0}) {
      variables +=
          fmt::format("$var wire 1 {} {} $end\n", lane, fmt::format(fmt::runtime(bit), lane));
    }
    EXPECT_THAT(check({scope("tb", variables), scalars}), IsClean()) << bit;
  }
  EXPECT_THAT(check({scope("tb", kClock + std::string("$var reg 3 d lvds_d[0:2] $end\n")),
                     [](const Slot& slot) {
                       return fmt::format("{}c\nb{}{}{} d\n", slot.bits[0], slot.bits[3],
                                          slot.bits[2], slot.bits[1]);
                     }}),
              IsClean());
  EXPECT_THAT(
      check(
          {kClock + std::string("$var wire 2 d lvds_d [5:4] $end $var wire 1 e lvds_d [3] $end\n"),
           [](const Slot& slot) {
             return fmt::format("b{} c b{} d {} e\n", slot.bits[0], slot.bits.substr(1, 2),
                                slot.bits[3]);
           }}),
      IsClean());
}

TEST_F(Waveforms, AShortValueIsFilledWithZerosOrWithItsX) {
  const auto shortened = [](const Slot& slot) {
    return fmt::format("{}c\nb{} d\n", slot.bits[0],
                       slot.bits.substr(std::min<std::size_t>(3, slot.bits.find('1', 1))));
  };
  EXPECT_THAT(check({.values = shortened}), IsClean());
  const Ran ran = check({.values = [&](const Slot& slot) {
    return shortened(slot) + (slot.index == 7 * 200 + 2 ? "bx d\n" : "");
  }});
  EXPECT_THAT(ran.out, HasSubstr("X or Z in the video on odd.d0, odd.d1, odd.d2"));
}

TEST_F(Waveforms, WeakLevelsAreLevels) {
  EXPECT_THAT(check(changed([](Slot& slot) {
                for (char& bit : slot.bits) {
                  bit = bit == '1' ? 'H' : 'l';
                }
              })),
              IsClean());
}

TEST_F(Waveforms, UnknownsCountInActiveVideoAndOnDeAlone) {
  for (const char unknown : std::string("xZUW-")) {
    const auto spoilt = [&](int x, int y, int slot_of_word, int lane) {
      return check(changed([=](Slot& slot) {
        if (slot.index < 20) {
          slot.bits.assign(4, unknown);
        } else if (slot.frame() == 1 && slot.x() == x && slot.y() == y &&
                   slot.index % 7 == slot_of_word) {
          slot.bits[3 - lane] = unknown;
        }
      }));
    };
    EXPECT_THAT(spoilt(40, 5, 3, 1), IsClean()) << unknown;
    EXPECT_EQ(spoilt(40, 14, 0, 2).rules(), Names{"link.unknown"});
    for (const auto& [x, slot_of_word] : {std::pair{0, 0}, {31, 6}}) {
      const auto finding = spoilt(x, 5, slot_of_word, 1).json()["findings"][0];
      EXPECT_EQ(finding["message"], "X or Z in the video on odd.d1");
      EXPECT_EQ(finding["count"], 1);
      EXPECT_EQ(finding["first"]["line"], 5);
    }
  }
  EXPECT_THAT(check(changed([](Slot& slot) { slot.bits[0] = 'z'; })).out,
              HasSubstr("X or Z to the end on odd.clk"));
}

TEST_F(Waveforms, PairsMayBeLogicOrVoltages) {
  for (const bool real : {false, true}) {
    std::string variables = "$var real 64 t lvds_clk_period $end\n";
    for (int i = 0; i < 8; ++i) {
      variables += fmt::format("$var {} {} lvds_{}_{} $end\n", real ? "real 64" : "wire 1", i,
                               std::array{"clk", "d2", "d1", "d0"}[i / 2], "pn"[i % 2]);
    }
    const auto pairs = [&](int stuck) {
      return VcdScript{
          variables, [=](const Slot& slot) {
            std::string text = "r13.3 t\n";
            for (int i = 0; i < 8; ++i) {
              const bool high = i != stuck && (slot.bits[i / 2] == '1') != (i % 2 == 1);
              text += fmt::format("{}{}\n",
                                  real ? (high ? "r1.375 " : "r1025e-3 ") : (high ? "1" : "0"), i);
            }
            return text;
          }};
    };
    EXPECT_THAT(check(pairs(-1)), IsClean());
    EXPECT_THAT(check(pairs(5)).out, HasSubstr("P and N have the same level on odd.d1"));
  }
}

TEST_F(Waveforms, AnUnknownNIsAsBadAsAnUnknownP) {
  const VcdScript script{kLink + std::string("$var wire 3 n lvds_d_n [2:0] $end\n"),
                         [](const Slot& slot) { return VcdScript::usual_values(slot) + "bx n\n"; }};
  EXPECT_EQ(check(script).rules(), Names{"link.unknown"});
}

TEST_F(Waveforms, EveryTimescaleReadsAlike) {
  for (const auto& [timescale, tick_ps] : {std::pair{"1 fs", 1e-3},
                                           {"\n\t100fs\n", 0.1},
                                           {"10PS", 10},
                                           {"100 ps", 100},
                                           {"0.25ns", 250}}) {
    const Ran ran = check({.timescale = timescale, .tick_ps = tick_ps});
    ASSERT_THAT(ran, IsClean()) << timescale;
    EXPECT_NEAR(ran.json()["measured"]["link_clock_hz"], 75e6, 2e3);
  }
  EXPECT_THAT(check({.timescale = "1s"}), IsRefused("--timescale"));
  EXPECT_THAT(check({.timescale = "1s"}, "--timescale 1ps"), IsClean());
}

TEST_F(Waveforms, RoundingIsNeitherJitterNorAWrongClock) {
  for (int step = 0; step <= 40; ++step) {
    const double megahertz = 65 + 0.5 * step;
    const Ran fine = check({.link_clock_mhz = megahertz});
    ASSERT_THAT(fine, IsClean()) << megahertz;
    EXPECT_EQ(fine.check("link.sample-window")["measured"], 0);
    const Ran coarse = check({.timescale = "1ns", .tick_ps = 1000, .link_clock_mhz = megahertz});
    ASSERT_THAT(coarse, IsClean()) << megahertz;
    EXPECT_EQ(coarse.check("link.sample-window")["status"], "not-run");
  }
  EXPECT_EQ(check({.link_clock_mhz = 85.002}).rules(), Names{"timing.clock"});
  EXPECT_EQ(check({.timescale = "1ns", .tick_ps = 1000, .link_clock_mhz = 64}).rules(),
            Names{"timing.clock"});
}

TEST_F(Waveforms, AClockFromARoundedDelayIsForgivenOnlyWhereThatIsSlight) {
  // At 85 MHz half a bit lasts 840.3 ps.
  const Ran rounded = check({.link_clock_mhz = 1e6 / (14 * 840)});
  EXPECT_THAT(rounded, IsClean());
  EXPECT_THAT(rounded.out, HasSubstr("it counts as on the limit"));
  EXPECT_EQ(check({.link_clock_mhz = 1e6 / (14 * 839)}).rules(), Names{"timing.clock"});
  const Ran coarse =
      check({.timescale = "100ps", .tick_ps = 100, .link_clock_mhz = 1e6 / (14 * 800)});
  EXPECT_EQ(coarse.rules(), Names{"timing.clock"});
  EXPECT_THAT(coarse.out, HasSubstr("finer time precision"));
}

TEST_F(Waveforms, ALateLaneIsFoundToAPicosecondOrTwo) {
  const auto late_by = [](int ps) {
    return check({.values = [=](const Slot& slot) {
      return fmt::format("{}c\n#{}\nb{} d\n", slot.bits[0],
                         std::llround(slot.index * 1e6 / 525) + ps, slot.bits.substr(1));
    }});
  };
  EXPECT_THAT(late_by(400), IsClean());
  EXPECT_EQ(late_by(403).rules(), Names{"link.sample-window"});
}

TEST_F(Waveforms, APauseInTheDumpCostsAFrameAndIsNoFault) {
  const auto paused = [](bool spoil) {
    return VcdScript{.values = [=](Slot slot) -> std::string {
                       slot.bits[3] ^= spoil && slot.index == 7 * 48 * 22 + 3 ? 1 : 0;
                       return slot.index == 7 * 48 * 24 + 3 ? "$dumpoff\nxc\nbx d\n$end\n"
                              : slot.index == 7 * 48 * 27 + 80
                                  ? "$dumpon\n" + VcdScript::usual_values(slot) + "$end\n"
                              : slot.index / 7 >= 48 * 24 + 1 && slot.index < 7 * 48 * 27 + 80
                                  ? ""
                                  : VcdScript::usual_values(slot);
                     },
                     .frames = 3};
  };
  EXPECT_THAT(check(paused(false)), IsClean());
  EXPECT_THAT(check(paused(false)).out, HasSubstr("the dump was switched off 1 time"));
  EXPECT_EQ(check(paused(true)).rules(), Names{"pixel.mismatch"});
}

TEST_F(Waveforms, TheWholeFileIsCheckedUnlessFramesSaysOtherwise) {
  VcdScript late_fault = changed([](Slot& slot) { slot.bits[3] ^= slot.frame() == 3 ? 1 : 0; });
  VcdScript de_stops =
      changed([](Slot& slot) { slot.bits[1] = slot.frame() > 2 ? '0' : slot.bits[1]; });
  VcdScript clock_stops =
      changed([](Slot& slot) { slot.bits[0] = slot.frame() > 2 ? '0' : slot.bits[0]; });
  for (const auto& [script, rule] : {std::pair{&late_fault, "pixel.mismatch"},
                                     {&de_stops, "timing.no-frame"},
                                     {&clock_stops, "link.no-clock"}}) {
    script->frames = 5;
    EXPECT_EQ(check(*script).rules(), Names{rule});
    EXPECT_THAT(check(*script, "--frames 2"), IsClean());
  }
  EXPECT_EQ(check({}, "--frames 3").rules(), Names{"timing.no-frame"});
}

TEST_F(Waveforms, AFileCutAnywhereInALineIsCheckedThatFar) {
  const std::string whole = VcdScript{.frames = 3}.text();
  const std::size_t line = whole.find("\n#", whole.size() * 9 / 10) + 1;
  for (std::size_t cut = line + 1; whole[cut] != '#'; ++cut) {
    const Ran ran = check_text(whole.substr(0, cut) + std::string(cut % 2 * 500, '\0'));
    ASSERT_THAT(ran, Exits(0));
    EXPECT_EQ(ran.json()["frames"], 2);
    EXPECT_EQ(ran.rules("warning").size(), whole[cut - 1] == '\n' && cut % 2 == 0 ? 0 : 1)
        << cut - line;
  }
  // Without its last 8 bytes a gzip file still gives whole lines; only its trailer is gone.
  for (const std::string lost : {"2000", "8"}) {
    write("w.vcd", whole);
    ASSERT_THAT(shell("gzip -1f w.vcd && truncate -s -" + lost + " w.vcd.gz"), Exits(0));
    EXPECT_EQ(lvdsim("check w.vcd.gz --panel small.toml --json -").rules("warning"),
              Names{"waveform.cut-off"});
  }
}

TEST_F(Waveforms, LessThanAFrameIsMeasuredAndFails) {
  const std::string whole = VcdScript{}.text();
  const Ran ran = check_text(whole.substr(0, whole.find("\n#", whole.size() / 4) + 1));
  EXPECT_THAT(ran, Exits(1));
  EXPECT_EQ(ran.rules(), Names{"timing.no-frame"});
  EXPECT_EQ(ran.json()["measured"]["h_total_px"], 48);
  EXPECT_EQ(ran.check("timing.clock")["status"], "pass");
  EXPECT_EQ(ran.check("timing.v-total")["status"], "not-run");
}

TEST_F(Waveforms, EncodingSpacingAndCaseChangeNothing) {
  write("é w.vcd", VcdScript{}.text());
  for (const char* filter :
       {"sed 's/$/\\r/'", "tr '\\n' '\\r'", "tr '\\n' ' '", "sed 's/ /\\n\\t /g'", "tr a-z A-Z",
        "sed '1s/^/\\xef\\xbb\\xbf/'", "sed 's/enddefinitions/dumpvars/; s/^b/b0b/; s/^#.*/&.0/'",
        "iconv -t UTF-16", "iconv -t UTF-16BE", "iconv -t UTF-32", "gzip",
        "sed '1s/^/VCD info: dumpfile opened\\n/'",
        "sed 's/^#0$/$comment caf\\xe9 $end #0 $dumpvars $end/'"}) {
    ASSERT_THAT(shell(fmt::format("{} <'é w.vcd' >'é other'", filter)), Exits(0));
    EXPECT_THAT(lvdsim("check --panel small.toml --pattern noise --json -", {"é other"}), IsClean())
        << filter;
  }
  EXPECT_THAT(shell("gzip <'é w.vcd' | '" LVDSIM_PROGRAM
                    "' check - --panel small.toml --pattern noise --json -"),
              IsClean());
}

TEST_F(Waveforms, AliasesAreOneSignalAndTheOutermostScopeWins) {
  const std::string idle = "$var wire 1 i lvds_clk $end\n$var wire 3 j lvds_d [2:0] $end\n";
  EXPECT_THAT(
      check({scope(
          "tb",
          kLink + std::string("$var wire 3 d lvds_data [2:0] $end $var wire 1 c lvds_ck $end\n"))}),
      IsClean());
  EXPECT_THAT(check({scope("tb", scope("dut", kLink) + scope("monitor", kLink))}), IsClean());
  EXPECT_THAT(check({scope("tb", scope("dut", idle)) + scope("tb", kLink)}), IsClean());
  const VcdScript two{scope("tb", scope("a", idle) + scope("b", kLink))};
  EXPECT_THAT(check(two), IsRefused("--bind odd.clk=tb.b.lvds_clk --bind odd.data=tb.b.lvds_d"));
  EXPECT_THAT(check(two, "--bind odd.clk=lvds_clk"),
              IsRefused("could be tb.a.lvds_clk or tb.b.lvds_clk"));
  EXPECT_THAT(check(two, "--bind odd.clk=b.lvds_clk"), IsClean());
}

TEST_F(Waveforms, SignalsAreBoundByTheirPaths) {
  const VcdScript script{
      scope("tb", "$var wire 1 c k $end\n" + scope("gen[1]", "$var wire 100 d w [99:0] $end\n"))};
  EXPECT_THAT(check(script), IsRefused("signals: tb.k"));
  for (const char* binds : {"--bind odd.clk=tb.k --bind odd.data=tb.gen[1].w[2:0]",
                            "--bind odd.clk=/TB/K --bind odd.d0=w[0] --bind odd.d1=gen[1].w(1) "
                            "--bind odd.d2=/tb/gen[1]/w[2]"}) {
    EXPECT_THAT(check(script, binds), IsClean()) << binds;
  }
  EXPECT_THAT(check({}, "--bind odd.data=tb.lvds_dd"), IsRefused("did you mean tb.lvds_d?"));
  EXPECT_THAT(check({}, "--bind odd.d0=tb.lvds_d[3]"), IsRefused("from 0 to 2"));
}

TEST_F(Waveforms, WhatCannotBeReadIsRefusedWithItsLine) {
  const std::string head =
      std::string("$timescale 1ps $end\n") + kLink + "$enddefinitions $end\n#10\n";
  std::string nested;
  for (int depth = 0; depth < 300; ++depth) {
    nested += "$scope module a $end\n";
  }
  for (const auto& [text, message] : Assignments{
           {"", "w.vcd is empty"},
           {"GHDLwave\n", "not a VCD or FST"},
           {kLink + std::string("$enddefinitions $end\n"), "has no $timescale"},
           {"$timescale 1 week $end\n", "w.vcd:1: $timescale"},
           {head.substr(0, 60), "w.vcd:3: the file ends among its declarations"},
           {"$var wire 1 c clk\n$var wire 1 d e $end\n", "w.vcd:2: $var lacks its $end"},
           {"$var port 1 <0 clk $end\n", "extended VCD"},
           {nested, "w.vcd:257: scopes are nested more than 256 deep"},
           {head + "#9\n", "w.vcd:6: time goes back"},
           {head + "#1e3\n", "w.vcd:6: '#1e3' is not a time"},
           {head + "#99999999999999999999999\n", "w.vcd:6:"},
           {head + "1?\n", "w.vcd:6: no $var declares the code '?'"},
           {head + "b1010 d\n", "w.vcd:6: the value '1010' does not fit the 3 bits"},
           {head + "b121 d\n", "w.vcd:6: '121' is not a logic value"},
           {head + "r0.5 d\n", "w.vcd:6: r0.5 is not a value"},
           {head + "\nFatal: 0c\n", "w.vcd:7: 'Fatal:' is not a time, a value or a command"},
           {head + head, "two dumps"},
           {head + std::string(2 << 20, 'b'), "longer than the 1 MiB"}}) {
    EXPECT_THAT(check_text(text), IsRefused(message));
  }
  EXPECT_THAT(lvdsim("check none.vcd"), IsRefused("cannot read none.vcd"));
  EXPECT_THAT(lvdsim("check ."), IsRefused("Is a directory"));
  EXPECT_THAT(lvdsim("check w.vcd --trace w.vcd"), IsRefused("w.vcd"));
}

TEST_F(Waveforms, EveryPackingOfAnFstGivesWhatItsVcdDoes) {
  // Long enough for FastLZ's second level, which starts at 64 KiB.
  ASSERT_THAT(lvdsim("run --panel dual.toml --frames 60 --trace w.vcd --trace-window all"),
              Exits(0));
  const std::string options = " --panel dual.toml --pattern noise --frames 60 --json -";
  const auto checks = lvdsim("check w.vcd" + options).json()["checks"];
  for (const std::string packing : {"-4", "-F", "-Z", "-c"}) {
    ASSERT_THAT(shell("vcd2fst " + packing + " w.vcd w.fst"), Exits(0));
    const Ran ran = lvdsim("check w.fst" + options);
    EXPECT_THAT(ran, Exits(0)) << packing;
    EXPECT_EQ(ran.json()["checks"], checks) << packing;
  }
}

TEST_F(Waveforms, ADamagedFstIsRefused) {
  write("w.vcd", VcdScript{}.text());
  ASSERT_THAT(shell("vcd2fst w.vcd w.fst && vcd2fst -c w.vcd packed.fst"), Exits(0));
  EXPECT_THAT(lvdsim("check packed.fst --panel small.toml --pattern noise --json -"), IsClean());
  EXPECT_THAT(program("check - <w.fst"), IsRefused("give the file itself"));
  const std::string whole = read("w.fst");
  write("cut.fst", whole.substr(0, whole.size() / 2));
  EXPECT_THAT(lvdsim("check cut.fst"), IsRefused("damaged FST"));
  for (std::size_t at = 330; at < whole.size(); at += whole.size() / 20) {
    write("bad.fst", std::string(whole).replace(at, 24, 24, '\xEE'));
    EXPECT_THAT(lvdsim("check bad.fst --panel small.toml --pattern noise"),
                ::testing::AnyOf(Exits(1), Exits(2)))
        << at;
  }
}

}  // namespace
}  // namespace lvdsim::test
