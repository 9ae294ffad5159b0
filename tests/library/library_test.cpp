#include <lvdsim/link.h>
#include <lvdsim/matchers.h>

#include <functional>

#include "tests/support/slow_panel.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::ThrowsMessage;

class Library : public Workspace {
 protected:
  using Feed = std::function<void(PanelMonitor&, const TimedPins&)>;

  static void as_it_is(PanelMonitor& monitor, const TimedPins& lanes) {
    monitor.sample(lanes.time_fs, lanes.pins);
  }

  /// Sends noise in pieces of seven pixels, for 1000 lines at most.
  static Result send(const std::string& panel, MonitorOptions options = {},
                     const CableOptions& cable_options = {}, const Feed& feed = as_it_is,
                     double pixel_clock_hz = 0) {
    options.pattern = "noise";
    options.resolution_fs = 4;
    PanelMonitor monitor(panel, options);
    PatternSource source(panel);
    LinkTransmitter transmitter(panel, pixel_clock_hz);
    LinkCable cable(cable_options);
    for (int line = 0; line < 1000 && !monitor.done(); ++line) {
      const std::vector<VideoSample> video = source.next_line();
      for (std::size_t x = 0; x < video.size(); x += 7) {
        const std::vector<TimedPins> near =
            transmitter.send(&video[x], std::min<std::size_t>(7, video.size() - x));
        for (const TimedPins& far : cable.pass(near.data(), near.size())) {
          feed(monitor, far);
        }
      }
    }
    return monitor.finish();
  }
};

TEST_F(Library, GivesWhatTheProgramDoes) {
  for (const int skew_ps : {0, 390, 410}) {
    const Result result =
        send("dual.toml", {.frames = 2}, {.skew_fs = {{"even.d1", skew_ps * 1000}}});
    const Ran ran = lvdsim(
        fmt::format("run --panel dual.toml --tx model --skew even.d1={}ps --json -", skew_ps));
    EXPECT_EQ(result.passed, skew_ps < 400);
    EXPECT_EQ(result.checks.at("link.sample-window").margin, 400 - skew_ps);
    EXPECT_EQ(nlohmann::json::parse(result.json)["measured"]["h_total_px"], 96);
    EXPECT_EQ(nlohmann::json::parse(result.json)["wire_map"], ran.json()["wire_map"]);
    EXPECT_THAT(result.png, ::testing::StartsWith("\x89PNG"));
  }
  EXPECT_THAT(send("small.toml", {}, {}, as_it_is, 86e6), Breaks("timing.clock"));
  EXPECT_THAT(send("small.toml", {.waivers = {{"timing.clock", "known"}}}, {}, as_it_is, 86e6),
              AllOf(Passes(), Not(Breaks("timing.clock"))));
}

TEST_F(Library, AFailedMatcherPrintsTheDiagnosis) {
  const Result result = send("small.toml", {}, {}, [](PanelMonitor& monitor, TimedPins lanes) {
    lanes.pins.odd_data ^= 2;
    as_it_is(monitor, lanes);
  });
  EXPECT_THAT(result, AllOf(Not(Passes()), HasCause("lane-inverted"), Not(HasCause("bit-stuck")),
                            Meets("timing.clock"), Not(Meets("timing.frame-rate"))));
  EXPECT_THAT(::testing::PrintToString(result), HasSubstr("fix: exchange P and N of odd.d1"));
}

TEST_F(Library, OnlyTheLastSampleOfAnInstantCounts) {
  EXPECT_THAT(send("small.toml", {}, {},
                   [](PanelMonitor& monitor, const TimedPins& lanes) {
                     monitor.sample(lanes.time_fs, {!lanes.pins.odd_clk, 7});
                     as_it_is(monitor, lanes);
                   }),
              Passes());
}

TEST_F(Library, UnknownsAndPowerSignalsAreChecked) {
  EXPECT_THAT(send("small.toml", {}, {},
                   [](PanelMonitor& monitor, const TimedPins& lanes) {
                     monitor.sample(lanes.time_fs, lanes.pins, {false, 1});
                   }),
              Breaks("link.unknown"));
  write("slow.toml", slow_panel_text("BT156GW01-V1"));
  EXPECT_THAT(send("slow.toml", {.signals = {"vdd", "bl.enable"}}, {},
                   [](PanelMonitor& monitor, const TimedPins& lanes) {
                     monitor.set(lanes.time_fs, "vdd", true);
                     monitor.set(lanes.time_fs, "bl.enable", true);
                     as_it_is(monitor, lanes);
                   }),
              AllOf(Meets("power.t2"), Breaks("power.t3")));
}

TEST_F(Library, TheEepromAcknowledgesItsAddress) {
  PanelMonitor monitor("BT156GW01-V1", {.signals = {"ddc"}});
  std::int64_t time_fs = 0;
  const auto lines = [&](bool scl, bool sda) {
    return monitor.ddc(time_fs += 5'000'000'000, scl, sda);
  };
  lines(true, false);
  std::string seen;
  // The address for a read, then room for the acknowledge and the EDID's first two bytes.
  for (const char bit : std::string("10100001"
                                    "1"
                                    "11111111"
                                    "0"
                                    "11111111")) {
    lines(false, bit == '1');
    seen += lines(true, bit == '1') ? '1' : '0';
  }
  EXPECT_EQ(seen,
            "10100001"
            "0"
            "00000000"
            "0"
            "11111111");
}

TEST_F(Library, MisuseIsAnErrorThatNamesItsCause) {
  const auto refused = [](const char* text) { return ThrowsMessage<UsageError>(HasSubstr(text)); };
  EXPECT_THAT([] { PanelMonitor("BT156"); }, refused("did you mean BT156GW01-V1"));
  EXPECT_THAT([] { PanelMonitor("small.toml", {.expect = "none.png"}); }, refused("none.png"));
  EXPECT_THAT([] { PanelMonitor("small.toml", {.frames = 0}); }, refused("frames"));
  EXPECT_THAT([] { LinkCable({.skew_fs = {{"odd.d9", 1}}}); }, refused("odd.d9"));
  PanelMonitor monitor("small.toml");
  monitor.sample(10, {});
  EXPECT_THAT([&] { monitor.sample(9, {}); }, refused("must not go back"));
  EXPECT_THAT([&] { monitor.set(10, "vdd", true); }, refused("not among the options' signals"));
  EXPECT_THAT(monitor.finish(), AllOf(Not(Passes()), Breaks("link.no-clock")));
  EXPECT_THAT([&] { monitor.finish(); }, refused("has finished"));
}

}  // namespace
}  // namespace lvdsim::test
