#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

class Pictures : public DesignTest {
 protected:
  static Ran run(int fault, const std::string& options = "--expect card.png") {
    write("top.v", read(source_file("tests/designs/placed.v")));
    return lvdsim(fmt::format("{}--top top --json - --tie fault={} {}", kRun, fault, options));
  }
};

TEST_F(Pictures, FaultsOfTheWholeAreNamed) {
  EXPECT_THAT(run(0), Exits(0));
  const std::vector<std::pair<std::string, std::string>> faults{
      {"picture-shifted", "1 line down"},
      {"picture-shifted", "11 pixels to the left"},
      {"picture-mirrored", "left to right"},
      {"picture-mirrored", "upside down"},
      {"lines-repeated", "line 1, which shows line 0"},
      {"picture-moves", "1 pixel to the left"},
      {"underflow", "from x 23 at the earliest: the last good pixel is held"},
      {"underflow", "it shows the line before"}};
  for (int fault = 1; fault <= std::ssize(faults); ++fault) {
    const Ran ran = run(fault);
    EXPECT_THAT(ran.causes(), ElementsAre(faults[fault - 1].first)) << fault;
    EXPECT_THAT(ran.out, HasSubstr(faults[fault - 1].second)) << fault;
  }
}

TEST_F(Pictures, OneWrongColumnIsNoOffset) {
  const Ran ran = run(11);
  EXPECT_THAT(ran, Exits(1));
  EXPECT_THAT(ran.causes(), IsEmpty());
}

TEST_F(Pictures, BlackFirstFramesAskToBeSkippedAndKeepTheirNumbers) {
  for (const char* frames : {"2", "5"}) {
    const Ran ran = run(9, std::string("--expect card.png --frames ") + frames);
    EXPECT_THAT(ran.causes(), IsEmpty());
    EXPECT_THAT(ran.out,
                HasSubstr(frames == std::string("5") ? "--skip-frames 2" : "--skip-frames"));
  }
  const Ran too_few = run(9, "--expect card.png --skip-frames 1");
  EXPECT_EQ(too_few.json()["findings"][0]["first"]["frame"], 1);
  const Ran enough = run(9, "--expect card.png --skip-frames 2");
  EXPECT_THAT(enough, Exits(0));
  EXPECT_EQ(enough.json()["frames"], 2);
}

TEST_F(Pictures, DitherAsksForAToleranceWhichHidesNothingLarger) {
  const Ran exact = run(10);
  EXPECT_THAT(exact.causes(), IsEmpty());
  EXPECT_THAT(exact.out, HasSubstr("--tolerance 1"));
  const Ran allowed = run(10, "--expect card.png --tolerance 1");
  EXPECT_THAT(allowed, Exits(0));
  EXPECT_THAT(allowed.json()["left_open"]["caveats"], Contains("colours compared within 1 step"));
  EXPECT_THAT(run(12, "--expect card.png --tolerance 1"), Exits(1));
  EXPECT_THAT(run(12, "--expect card.png --tolerance 2"), Exits(0));
  EXPECT_THAT(run(0, "--tolerance 17"), IsRefused("--tolerance"));
}

TEST_F(Pictures, ASequenceHasAFileForEachFrame) {
  for (int frame = 0; frame < 4; ++frame) {
    ASSERT_THAT(shell(fmt::format(
                    "convert card.png -roll -{0}+0 want{0:02}.png && cp want{0:02}.png late{1}.png",
                    frame, frame + 1)),
                Exits(0));
  }
  EXPECT_THAT(run(6, "--expect want%02d.png --frames 4 --png got%d.png"), Exits(0));
  for (int frame = 0; frame < 4; ++frame) {
    EXPECT_THAT(
        shell(fmt::format("compare -metric AE -fuzz 2% want{0:02}.png got{0}.png null:", frame)),
        Exits(0));
  }
  EXPECT_THAT(files(), Not(Contains("got4.png")));
  EXPECT_THAT(run(6, "--expect want%02d.png --skip-frames 2"), Exits(0));
  EXPECT_THAT(run(0, "--expect want%02d.png"), Exits(1));
  EXPECT_THAT(run(6, "--expect want%02d.png --frames 5"), IsRefused("cannot read want04.png"));
  EXPECT_THAT(run(6, "--expect want%02d.png --duration 100us --strict"), Exits(1));
  EXPECT_THAT(run(0, "--png my%20design.png"), Exits(0));
  EXPECT_THAT(files(), Contains("my%20design.png"));
  EXPECT_THAT(run(6, "--expect want%02d.png --png want%02d.png"), IsRefused("want00.png"));
  EXPECT_THAT(run(6, "--expect late%d.png --skip-frames 1").out,
              HasSubstr("frame 1 shows the picture with the number 2"));
}

}  // namespace
}  // namespace lvdsim::test
