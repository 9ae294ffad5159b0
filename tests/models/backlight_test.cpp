#include "models/connector/pwm_meter.h"
#include "models/panel/files/catalogue.h"
#include "models/report/connector_rules.h"
#include "tests/support/wire_script.h"

namespace lvdsim::test {
namespace {

/// 1 kHz, high for 0.3 ms, from one millisecond to another.
void send_pwm(PwmMeter& meter, int from_ms, int to_ms, bool glitch = false) {
  for (int ms = from_ms; ms < to_ms; ++ms) {
    meter.set(ms * kMillisecond, true);
    meter.set(ms * kMillisecond + 300 * kMicrosecond, false);
    meter.set(ms * kMillisecond + 900 * kMicrosecond, glitch);
    meter.set(ms * kMillisecond + 900 * kMicrosecond + 13 * kNanosecond, false);
  }
}

TEST(Pwm, AGlitchInEveryPeriodIsChecked) {
  for (const bool glitch : {false, true}) {
    PwmMeter meter(load_panel("BT156GW01-V2"), 1, no_listener());
    send_pwm(meter, 0, 20, glitch);
    Report report;
    meter.report(report, 20 * kMillisecond, "");
    EXPECT_EQ(rules_of(report),
              glitch ? (Names{"backlight.pwm-frequency", "backlight.pwm-duty"}) : Names{});
  }
}

TEST(Pwm, AStartOrAStopBesideAPauseIsPutWithinIt) {
  PwmMeter meter(load_panel("BT156GW01-V2"), 1, no_listener());
  const Femtoseconds resumed = 9'500 * kMicrosecond;
  meter.unseen(0, resumed);
  send_pwm(meter, 10, 20);
  meter.unseen(19'500 * kMicrosecond, 90 * kMillisecond);
  const OnTimes bursts = meter.bursts(100 * kMillisecond);
  ASSERT_EQ(bursts.size(), 1);
  EXPECT_EQ(bursts[0].on, resumed);
  EXPECT_EQ(bursts[0].off, 90 * kMillisecond);
}

TEST(Supply, ALongTraceKeepsItsPeaksAndCrossings) {
  VoltageTrace trace;
  constexpr int kSamples = 1'500'000;
  for (int us = 0; us < kSamples; ++us) {
    trace.add(us * kMicrosecond,
              us == 100'003 ? 4.2 : 3.3 * std::min(1.0, us / 5000.0) + (us % 2) * 0.001);
  }
  const OnTimes on = trace.on_times(kSamples * kMicrosecond);
  ASSERT_EQ(on.size(), 1);
  EXPECT_NEAR(on[0].on - on[0].rise_start, 4 * kMillisecond, trace.resolution() + 5 * kMicrosecond);
  EXPECT_LT(trace.resolution(), 25 * kMicrosecond);
  Tally absolute(rules::kVddAbsolute, {}, no_listener());
  trace.check_all(absolute);
  EXPECT_EQ(absolute.highest(), 4.2);
}

}  // namespace
}  // namespace lvdsim::test
