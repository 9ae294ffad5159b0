#include <gmock/gmock.h>

#include "tests/support/property.h"
#include "tests/support/small_panel.h"
#include "tests/support/wire_script.h"

namespace lvdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr Word kDeBit = word_bit(2, 0);
constexpr Word kHsBit = word_bit(2, 2);
/// Where frame 0 starts after lead_in(), and how long a frame() is.
constexpr int kFirstPixel = 4 * 48;
constexpr int kFrameClocks = 16 * 48;

WireScript started(int links = 1) { return WireScript(small_panel(links)).lead_in(); }

TEST(VideoChecks, PassesACleanRasterAndMeasuresIt) {
  const Report report = started(2).frame().frame().check();
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(report.findings, IsEmpty());
  EXPECT_EQ(report.check(rules::kPixelMismatch)->status, Status::pass);
  const Measured& m = report.measured;
  EXPECT_EQ(std::tuple(m.links, m.h_active_px, m.h_total_px, m.v_active_lines, m.v_total_lines),
            std::tuple(2, 64, 96, 12, 16));
  EXPECT_EQ(m.link_clock_hz, 71'428'571);
  EXPECT_NEAR(*m.frame_rate_hz, 1e9 / 14 / 768, 1e-6);
}

TEST(VideoChecks, OneBadLineFailsAlthoughTheAverageIsLegal) {
  const Report report = started().frame().lines(5).line(32, 61).lines(6).blank(192).check();
  EXPECT_THAT(rules_of(report), ElementsAre("timing.h-total"));
  const Finding& finding = *report.finding(rules::kHTotal);
  EXPECT_EQ(std::tuple(finding.count, finding.first.frame, finding.first.line),
            std::tuple(1, 1, 5));
  EXPECT_EQ(report.check(rules::kHTotal)->margin(), -1);
  EXPECT_EQ(report.measured.h_total_px, 48);
}

TEST(VideoChecks, AnyOneLineOfTheWrongWidthFails) {
  check_property([] {
    const int line = pick(0, 11);
    const int width = 32 + (pick(0, 1) == 0 ? -1 : 1) * pick(1, 8);
    const Report report =
        started().frame().lines(line).line(width).lines(11 - line).blank(192).check();
    RC_ASSERT(rules_of(report) == Names{"timing.h-active"});
    RC_ASSERT(report.finding(rules::kHActive)->first.line == line);
  });
}

TEST(VideoChecks, AnyOneWrongBitFailsAndIsLocated) {
  check_property([] {
    const int links = pick(1, 2);
    const int frame = pick(0, 1);
    const int y = pick(0, 11);
    const int x = pick(0, 32 * links - 1);
    const int lane = pick(0, 2);
    WireScript script = started(links).frame().frame();
    const int word = kFirstPixel + frame * kFrameClocks + y * 48 + x / links;
    script.words(x % links)[word] ^= word_bit(lane, pick(lane == 2 ? 3 : 0, 6));
    const Report report = script.check();
    RC_ASSERT(rules_of(report) == Names{"pixel.mismatch"});
    const Finding& finding = *report.finding(rules::kPixelMismatch);
    RC_ASSERT(finding.count == 1 && finding.first.frame == frame && finding.first.line == y);
    RC_ASSERT(finding.first.x_px == x);
    RC_ASSERT(finding.first.time == (word * kSlots + 5) * WireScript::kSlotFs);
  });
}

TEST(VideoChecks, ARepeatedFrameFails) {
  WireScript script = started().frame();
  script.start_source_frame(0);
  EXPECT_THAT(rules_of(script.frame().check()), ElementsAre("pixel.mismatch"));
}

TEST(VideoChecks, UnevenLinesWithinTheLimitsWarn) {
  WireScript script = started();
  for (int i = 0; i < 12; ++i) {
    script.line(32, 48 + i % 2);
  }
  const Report report = script.blank(97).check(1);
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(rules_of(report, Severity::warning), ElementsAre("timing.uneven-lines"));
  EXPECT_EQ(report.check(rules::kVTotal)->measured, 14);
}

TEST(VideoChecks, UnevenFramesWithinTheLimitsWarn) {
  const Report report = started().frame().frame().blank(48).check();
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(rules_of(report, Severity::warning), ElementsAre("timing.uneven-frames"));
}

TEST(VideoChecks, AFrameOneClockOverItsLongestFails) {
  const Report report = started().lines(12).blank(8 * 48 + 1).check(1);
  EXPECT_THAT(rules_of(report), ElementsAre("timing.v-total"));
  EXPECT_THAT(rules_of(report, Severity::warning), ElementsAre("timing.uneven-frames"));
}

TEST(VideoChecks, AClockThatIsTooFastOnlyInTheBlankingFails) {
  WireScript script = started().frame().frame().line();
  // The period sinks smoothly from 14 ns to 11.2 ns and comes back, within one vertical blanking.
  std::vector<Edge> edges = script.edges();
  const double start = (kFirstPixel + 12 * 48) * WireScript::kPeriodFs;
  const double length = 4 * 48 * WireScript::kPeriodFs;
  for (Edge& edge : edges) {
    const double part = std::clamp((static_cast<double>(edge.time) - start) / length, 0.0, 1.0);
    edge.time -= std::llround(0.1 * length * (part - std::sin(2 * M_PI * part) / (2 * M_PI)));
  }
  const Report report = script.check(edges);
  EXPECT_EQ(report.check(rules::kClock)->status, Status::fail);
  EXPECT_LT(report.measured.link_clock_hz, 85e6);
}

TEST(VideoChecks, TheFrameUnderWayAtLockIsNotChecked) {
  check_property([] {
    WireScript script = WireScript(small_panel(pick(1, 2))).frame().frame().frame().frame();
    const int missed = pick(0, kFrameClocks);
    for (const int link : {kOdd, kEven}) {
      std::vector<Word>& words = script.words(link);
      words.erase(words.begin(), words.begin() + (words.empty() ? 0 : missed));
    }
    const Report report = script.check();
    RC_ASSERT(report.passed() && report.findings.empty());
  });
}

TEST(VideoChecks, AFrameThatIsOneLineTooLongCannotHideBehindStartUp) {
  const Report report =
      WireScript(small_panel()).lines(13).blank(192).lines(13).blank(192).check(1);
  EXPECT_EQ(report.check(rules::kVActive)->measured, 13);
  EXPECT_FALSE(report.passed());
}

TEST(VideoChecks, VideoSwitchedOnMidFrameIsStartUp) {
  const Report report = started().lines(5).blank(192).frame().check(1);
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(report.notes, ElementsAre(HasSubstr("start-up")));
}

TEST(VideoChecks, TooFewFramesFailAndNothingUncheckedPasses) {
  const Report none = started().blank(2000).check(started().blank(2000).edges());
  EXPECT_THAT(rules_of(none), ElementsAre("timing.no-frame"));
  EXPECT_THAT(none.finding(rules::kNoFrame)->message, HasSubstr("DE stayed low"));
  for (const Rule* rule :
       {&rules::kHTotal, &rules::kVActive, &rules::kPixelMismatch, &rules::kLinkCount}) {
    EXPECT_EQ(none.check(*rule)->status, Status::not_run) << rule->id;
  }
  EXPECT_THAT(rules_of(started().frame().check(2)), ElementsAre("timing.no-frame"));
}

TEST(VideoChecks, ADeadClockFails) {
  WireScript script = started().frame().frame();
  std::vector<Edge> edges = script.edges();
  for (Edge& edge : edges) {
    edge.levels &= ~wire_bit(kOdd, kClockLane);
  }
  EXPECT_THAT(rules_of(script.check(edges)), ElementsAre("link.no-clock", "timing.no-frame"));
}

TEST(VideoChecks, AClockThatPausesFailsWithThatRuleAlone) {
  check_property([] {
    WireScript script = started().frame().frame().frame().frame();
    std::fill_n(script.words().begin() + kFirstPixel + pick(60, 2 * kFrameClocks - 5), pick(1, 30),
                0);
    RC_ASSERT(rules_of(script.check()) == Names{"link.no-clock"});
  });
}

TEST(VideoChecks, AClockThatStopsInEveryBlankingIsNotStartUp) {
  WireScript script(small_panel());
  for (int frame = 0; frame < 4; ++frame) {
    script.frame();
    std::fill_n(script.words().end() - 100, 100, 0);
  }
  EXPECT_THAT(rules_of(script.check()), ElementsAre("link.no-clock", "timing.no-frame"));
}

TEST(VideoChecks, AFiftyPercentClockOnlyWarns) {
  WireScript script = started().frame().frame().line();
  std::vector<Edge> edges;
  Levels before = 0;
  for (const Edge& edge : script.edges()) {
    if ((before & ~edge.levels & wire_bit(kOdd, kClockLane)) != 0) {
      edges.push_back({edge.time - WireScript::kSlotFs / 2, before & ~wire_bit(kOdd, kClockLane)});
    }
    edges.push_back(edge);
    before = edge.levels;
  }
  const Report report = script.check(edges);
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(rules_of(report, Severity::warning), ElementsAre("link.clock-duty"));
  EXPECT_EQ(report.check(rules::kClockDuty)->measured, 50);
}

TEST(VideoChecks, TheEvenLinkMayLackDeButMustNotContradictIt) {
  WireScript without = started(2).frame().frame().line();
  WireScript late = without;
  for (Word& word : without.words(kEven)) {
    word &= ~kDeBit;
  }
  const Report accepted = without.check(without.edges());
  EXPECT_TRUE(accepted.passed());
  EXPECT_EQ(accepted.check(rules::kEvenDe)->status, Status::not_run);

  late.words(kEven)[kFirstPixel + 32] |= kDeBit;
  EXPECT_THAT(rules_of(late.check()), ElementsAre("link.even-de"));
}

TEST(VideoChecks, AnEvenClockThatDropsOutInOneBlankingFails) {
  WireScript script = started(2).frame().frame();
  std::fill_n(script.words(kEven).begin() + kFirstPixel + 13 * 48, 5, 0);
  EXPECT_THAT(rules_of(script.check()), ElementsAre("link.no-clock"));
}

TEST(VideoChecks, MeasuresASyncPulseThatOverlapsTheNextLine) {
  WireScript script = started().frame().line();
  for (std::size_t i = 0; i < script.words().size(); ++i) {
    script.words()[i] |= i % 48 >= 44 || i % 48 < 3 ? kHsBit : 0;
  }
  const Report report = script.check(1);
  EXPECT_EQ(report.measured.hs_px.pulse, (SyncPulse{true, 12, 7, -3}));
  EXPECT_EQ(report.measured.vs_lines.pulse, std::nullopt);
  EXPECT_TRUE(report.passed());
}

}  // namespace
}  // namespace lvdsim::test
