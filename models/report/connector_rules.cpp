#include "models/report/connector_rules.h"

#include <deque>
#include <string>

#include "models/panel/panel.h"

namespace lvdsim {
namespace rules {
namespace {

constexpr const char* kStandardMode =
    "DDC is I2C in standard mode. Checked from each start condition to its stop, on the lines as "
    "both ends leave them. Edges take no time here, so leave room for up to 1000 ns of rise on the "
    "board.";

}  // namespace

const Rule& power_interval(int number) {
  static std::deque<std::string> ids;
  static const std::vector<Rule> all = [] {
    std::vector<Rule> intervals;
    for (int each = 1; each <= kMaxPowerIntervals; ++each) {
      intervals.push_back(
          {ids.emplace_back("power.t" + std::to_string(each)), Severity::error, "ms",
           "An interval of the power sequence is within its limits",
           "The number is that of the panel's datasheet; `lvdsim panels show` says which events it "
           "spans. It is negative where they come in the wrong order. An interval whose end never "
           "comes fails once it is over its maximum, and is otherwise not run."});
    }
    return intervals;
  }();
  return all.at(number - 1);
}

const Rule kSignalWhileOff{
    "power.signal-while-off", Severity::error, "times",
    "Every input is low or high-impedance while VDD is off",
    "The lanes, bl.enable and bl.pwm, while VDD is below 10 %; DDC has a supply of its own. A "
    "driven input feeds the panel through its protection diodes. An LVDS buffer always drives one "
    "of P and N high, so it must be tri-stated, not just held at 0."};

const Rule kPowerUnknown{"power.unknown", Severity::error, "times",
                         "No power or backlight signal turns to X",
                         "In a waveform, once the signal has had a value. A Z is off. For the "
                         "other rules, such an X counts as on."};

const Rule kPowerUnfinished{
    "power.unfinished", Severity::error, "runs",
    "The sequence that a run waits for comes to its end",
    "The run waited for everything to go on or, after a --set on a lit panel, off, and --timeout "
    "ran out. A backlight that never lights leaves the screen dark. Where the last --set may have "
    "asked for the state that the run ended in, this is only a warning."};

const Rule kVddRange{"power.vdd", Severity::error, "V", "VDD is within its range while it is on",
                     "Needs a real-valued vdd in a waveform. Checked from two rise times after it "
                     "reaches 90 % until it falls, and for overshoot throughout."};

const Rule kVddAbsolute{"power.vdd-absolute", Severity::error, "V",
                        "VDD never passes its absolute rating",
                        "Needs a real-valued vdd in a waveform. Every value counts, on or off."};

const Rule kVddRipple{"power.vdd-ripple", Severity::error, "mV", "VDD's ripple is small enough",
                      "Needs a real-valued vdd in a waveform. Peak to peak, from two rise times "
                      "after it reaches 90 % until it falls."};

const Rule kBacklightSupplyRange{
    "backlight.supply", Severity::error, "V",
    "The backlight's supply is within its range while it is on",
    "Needs a real-valued bl.supply in a waveform, and is checked as power.vdd is."};

const Rule kPwmFrequency{"backlight.pwm-frequency", Severity::error, "Hz",
                         "The backlight's PWM is within the panel's range",
                         "From rise to rise, for each period that is within half of both its "
                         "neighbours. The others are pauses at 0 % or 100 %, or were cut by a "
                         "start or a stop. A steady level has no frequency, and is not run."};

const Rule kPwmDuty{"backlight.pwm-duty", Severity::error, "%",
                    "The backlight's PWM duty is within the panel's range",
                    "On the same periods as the frequency. A steady high is 100 %. A steady low is "
                    "off, which the minimum does not forbid."};

const Rule kThreshold{
    "level.threshold", Severity::error, "mV",
    "Each pair's difference clears the receiver's threshold",
    "From --swing, at the low end of the panel's termination, or from real-valued P and N at each "
    "strobe. This compares values; it is no analog simulation."};

const Rule kSwing{"level.swing", Severity::error, "mV",
                  "Each pair's difference is within the panel's range",
                  "The difference between P and N, not peak to peak. From --swing, over the range "
                  "of the panel's termination, or from real-valued P and N at each strobe."};

const Rule kCommonMode{
    "level.common-mode", Severity::error, "V",
    "Each pair's common mode is within the panel's range",
    "From --common-mode, or from the mean of real-valued P and N at each strobe."};

const Rule kDdcProtocol{
    "ddc.protocol", Severity::error, "faults", "The EDID is read as an I2C EEPROM must be",
    "The design must not write to it, drive SDA high while the panel pulls it low, or start or "
    "stop inside a byte. A read ends with a byte that is not acknowledged; otherwise the panel "
    "goes on sending, and may hold SDA low through the stop."};

const Rule kDdcClock{"ddc.clock", Severity::error, "Hz", "SCL runs at no more than 100 kHz",
                     kStandardMode};
const Rule kDdcLow{"ddc.low-time", Severity::error, "ns", "SCL stays low for long enough",
                   kStandardMode};
const Rule kDdcHigh{"ddc.high-time", Severity::error, "ns", "SCL stays high for long enough",
                    kStandardMode};
const Rule kDdcDataSetup{"ddc.data-setup", Severity::error, "ns", "SDA is steady before SCL rises",
                         kStandardMode};
const Rule kDdcStartSetup{"ddc.start-setup", Severity::error, "ns",
                          "SCL is high for long enough before a repeated start", kStandardMode};
const Rule kDdcStartHold{"ddc.start-hold", Severity::error, "ns",
                         "SCL stays high for long enough after a start", kStandardMode};
const Rule kDdcStopSetup{"ddc.stop-setup", Severity::error, "ns",
                         "SCL is high for long enough before a stop", kStandardMode};
const Rule kDdcBusFree{"ddc.bus-free", Severity::error, "ns",
                       "The bus rests between a stop and the next start", kStandardMode};

}  // namespace rules

std::vector<const Rule*> connector_rules() {
  using namespace rules;
  std::vector<const Rule*> all;
  for (int number = 1; number <= kMaxPowerIntervals; ++number) {
    all.push_back(&power_interval(number));
  }
  all.insert(
      all.end(),
      {&kSignalWhileOff, &kPowerUnknown,         &kPowerUnfinished, &kVddRange,     &kVddAbsolute,
       &kVddRipple,      &kBacklightSupplyRange, &kPwmFrequency,    &kPwmDuty,      &kThreshold,
       &kSwing,          &kCommonMode,           &kDdcProtocol,     &kDdcClock,     &kDdcLow,
       &kDdcHigh,        &kDdcDataSetup,         &kDdcStartSetup,   &kDdcStartHold, &kDdcStopSetup,
       &kDdcBusFree});
  return all;
}

}  // namespace lvdsim
