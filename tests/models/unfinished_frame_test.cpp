#include <gmock/gmock.h>

#include "tests/support/property.h"
#include "tests/support/small_panel.h"
#include "tests/support/wire_script.h"

namespace lvdsim::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

// The small panel takes 32 clocks of DE in at most 60, and 12 lines in at most 20.
WireScript after_one_frame(const Panel& panel = small_panel()) {
  return WireScript(panel).lead_in().frame();
}

TEST(UnfinishedFrame, ThatIsOnlyCutShortPassesWhereverItIsCut) {
  check_property([] {
    WireScript script = after_one_frame(small_panel(pick(1, 2))).lines(12).blank(8 * 48);
    const int cut = pick(0, 20 * 48 - 4);
    for (const int link : {kOdd, kEven}) {
      std::vector<Word>& words = script.words(link);
      words.resize(words.empty() ? 0 : words.size() - cut);
    }
    const Report report = script.check_to_the_end();
    RC_ASSERT(report.passed() && report.findings.empty());
  });
}

TEST(UnfinishedFrame, FailsOnWhatIsAlreadyPastItsLimit) {
  const auto errors = [](const WireScript& script) { return rules_of(script.check_to_the_end()); };
  EXPECT_EQ(errors(after_one_frame().lines(12).line(4, 4)), Names{"timing.v-active"});
  EXPECT_EQ(errors(after_one_frame().lines(3).line(36, 36)), Names{"timing.h-active"});
  EXPECT_EQ(errors(after_one_frame().lines(3).line(32, 64)), Names{"timing.h-total"});
  EXPECT_EQ(errors(after_one_frame().lines(11).blank(96)), Names{"timing.v-active"});
  EXPECT_EQ(errors(after_one_frame().lines(12).blank(8 * 48 + 4)), Names{"timing.v-total"});

  // 16 lines of 48 clocks of 14 ns come at 93 kHz, and 19 at 78 kHz.
  Panel panel = small_panel();
  panel.limits["frame_rate_hz"].min = 80e3;
  EXPECT_EQ(errors(after_one_frame(panel).lines(12).blank(6 * 48)), Names{});
  EXPECT_EQ(errors(after_one_frame(panel).lines(12).blank(7 * 48)), Names{"timing.frame-rate"});
}

TEST(UnfinishedFrame, HasThePixelsOfItsLastLineCompared) {
  WireScript script = after_one_frame().lines(2).line(20, 20);
  script.words().end()[-10] ^= word_bit(0, 3);
  EXPECT_EQ(rules_of(script.check_to_the_end()), Names{"pixel.mismatch"});
}

TEST(StartUp, ThatIsTooLongPassesWithANote) {
  const auto notes = [](WireScript script) {
    const Report report = script.frame().frame().check();
    EXPECT_TRUE(report.passed());
    return report.notes;
  };
  const WireScript empty(small_panel());
  EXPECT_THAT(notes(WireScript(empty).lines(30).blank(192)),
              Contains(HasSubstr("DE was active on")));
  EXPECT_THAT(notes(WireScript(empty).line(500, 540).lines(3).blank(192)),
              Contains(HasSubstr("DE was high for")));
  EXPECT_THAT(notes(WireScript(empty).lines(5).blank(40 * 48)), Contains(HasSubstr("it lasted")));
  EXPECT_THAT(notes(WireScript(empty).lines(5).blank(192)), ::testing::IsEmpty());
}

}  // namespace
}  // namespace lvdsim::test
