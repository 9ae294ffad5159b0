#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::Contains;

class Cable : public Workspace {
 protected:
  static Ran with(const std::string& options) {
    return lvdsim("run --panel dual.toml --tx model --json - " + options);
  }
  static double worst_ps(const Ran& ran) {
    return std::abs(ran.check("link.sample-window")["measured"].get<double>());
  }
};

TEST_F(Cable, SkewOnARealPanelPassesThenFailsThenCorrupts) {
  const std::string run = "run --panel BT156GW01-V1 --frames 1 --json - --skew odd.d1=";
  const Ran inside = lvdsim(run + "390ps");
  EXPECT_THAT(inside, Exits(0));
  EXPECT_EQ(
      inside.json()["lanes"]["odd.d1"],
      R"({"earliest_ps": 390, "latest_ps": 390, "early_margin_ps": 790, "late_margin_ps": 10})"_json);
  EXPECT_EQ(inside.json()["lanes"]["odd.d0"]["late_margin_ps"], 400);
  EXPECT_EQ(lvdsim(run + "410ps").rules(), Names{"link.sample-window"});
  EXPECT_EQ(lvdsim(run + "-410ps").rules(), Names{"link.sample-window"});
  EXPECT_EQ(lvdsim(run + "1100ps").rules(), (Names{"link.sample-window", "pixel.mismatch"}));
}

TEST_F(Cable, AWholeLinkCanBeLateOrEarly) {
  EXPECT_EQ(with("--skew even=1500ps").check("link.channel-skew")["measured"], 1500);
  EXPECT_EQ(with("--skew even=2000ps").rules(), Names{"link.channel-skew"});
  EXPECT_EQ(with("--skew even=-1500ps").check("link.channel-skew")["measured"], -1500);
  EXPECT_EQ(with("--skew even=-2000ps").rules(), Names{"link.channel-skew"});
}

TEST_F(Cable, RandomJitterFollowsItsSeedAndItsSize) {
  const Ran small = with("--jitter 20ps");
  EXPECT_THAT(small, Exits(0));
  // Thousands of edges reach about three times the RMS, and the clock's own jitter adds to that.
  EXPECT_GT(worst_ps(small), 55);
  EXPECT_LT(worst_ps(small), 125);
  EXPECT_EQ(with("--jitter 20ps").out, small.out);
  EXPECT_NE(worst_ps(with("--jitter 20ps --seed 2")), worst_ps(small));
  EXPECT_THAT(with("--jitter 130ps").rules(), Contains("link.sample-window"));
}

TEST_F(Cable, JitterOnAClockAtItsLimitIsNoClockViolation) {
  EXPECT_THAT(with("--jitter 20ps --pixel-clock 170MHz"), Exits(0));
  EXPECT_EQ(with("--jitter 20ps --pixel-clock 171MHz").rules(), Names{"timing.clock"});
}

TEST_F(Cable, ThePllTracksSlowJitterButNotFast) {
  EXPECT_LT(worst_ps(with("--periodic-jitter 300ps@200kHz")), 20);
  EXPECT_GT(worst_ps(with("--periodic-jitter 300ps@20MHz")), 250);
}

TEST_F(Cable, DutyDistortionMovesFallingEdgesAgainstTheClocksRise) {
  const nlohmann::json lane = with("--duty-distortion 120ps").json()["lanes"]["even.d0"];
  EXPECT_EQ(lane["earliest_ps"], 0);
  EXPECT_EQ(lane["latest_ps"], 120);
  EXPECT_THAT(with("--duty-distortion 600ps").rules("warning"), Contains("link.clock-duty"));
}

TEST_F(Cable, SpreadSpectrumIsTrackedAndItsPeaksAreChecked) {
  EXPECT_THAT(with("--spread 3%@200kHz"), Exits(0));
  const Ran peaking = with("--spread 3%@50kHz --pixel-clock 168MHz");
  EXPECT_EQ(peaking.rules(), Names{"timing.clock"});
  EXPECT_NEAR(peaking.check("timing.clock")["measured"].get<double>(), 84e6 * 1.03, 0.2e6);
  const Ran down = with("--spread -2%@100kHz --pixel-clock 170MHz --frames 20");
  EXPECT_THAT(down, Exits(0));
  EXPECT_NEAR(down.json()["measured"]["link_clock_hz"].get<double>(), 85e6 * 0.99, 0.03e6);
}

TEST_F(Cable, EachFaultFailsAndIsNamed) {
  for (const auto& [fault, cause] : {std::pair{"--invert even.d1", "lane-inverted"},
                                     {"--invert odd.clk --invert even.clk", "clock-inverted"},
                                     {"--swap odd.d0=odd.d1", "lanes-swapped"},
                                     {"--open odd.d1", "bit-stuck"}}) {
    const Ran ran = with(fault);
    EXPECT_THAT(ran, Exits(1));
    EXPECT_EQ(ran.causes(), Names{cause}) << fault;
  }
  const Ran stopped = with("--clock-stop 5us..6us");
  EXPECT_EQ(stopped.rules(), Names{"link.no-clock"});
  EXPECT_EQ(stopped.json()["frames"], 2);
}

TEST_F(Cable, BadValuesAreRefused) {
  for (const auto& [options, message] : {std::pair{"--jitter -5ps", "--jitter"},
                                         {"--spread 1@30kHz", "not a share"},
                                         {"--periodic-jitter 5ps", "100ps@5MHz"},
                                         {"--clock-stop 2us..1us", "a later end"}}) {
    EXPECT_THAT(with(options), IsRefused(message));
  }
}

}  // namespace
}  // namespace lvdsim::test
