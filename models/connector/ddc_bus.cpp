#include "models/connector/ddc_bus.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "models/base/units.h"
#include "models/report/connector_rules.h"

namespace lvdsim {
namespace {

struct TimingLimit {
  const Rule* rule;
  double limit;
  const char* seen;
};

/// In the order of DdcBus::Timing. The first is a maximum in hertz; the others are minima in ns.
constexpr std::array<TimingLimit, 8> kStandardMode{{
    {&rules::kDdcClock, 100e3, "SCL runs at {}"},
    {&rules::kDdcLow, 4700, "SCL is low for {}"},
    {&rules::kDdcHigh, 4000, "SCL is high for {}"},
    {&rules::kDdcDataSetup, 250, "SDA changes {} before SCL rises"},
    {&rules::kDdcStartSetup, 4700, "a repeated start comes {} after SCL rises"},
    {&rules::kDdcStartHold, 4000, "SCL falls {} after a start"},
    {&rules::kDdcStopSetup, 4000, "a stop comes {} after SCL rises"},
    {&rules::kDdcBusFree, 4700, "a start comes {} after a stop"},
}};

}  // namespace

DdcBus::DdcBus(std::string edid, Femtoseconds resolution, ViolationListener& listener)
    : eeprom_(std::move(edid)),
      resolution_fs_(static_cast<double>(resolution)),
      listener_(listener) {
  for (const TimingLimit& timing : kStandardMode) {
    Limit limit;
    (timing.rule == &rules::kDdcClock ? limit.max : limit.min) = timing.limit;
    limit.source = "I2C standard mode";
    timings_.emplace_back(*timing.rule, limit, listener);
  }
}

void DdcBus::measure(Timing timing, Femtoseconds from, Femtoseconds to) {
  if (from == kForever || !in_transfer_) {
    return;
  }
  const auto length_fs = static_cast<double>(to - from);
  if (timing != kClock) {
    timings_[timing].add(length_fs / kNanosecond, outside_video(to), resolution_fs_ / kNanosecond);
  } else if (length_fs > 0) {
    timings_[timing].add(kSecond / length_fs, outside_video(to),
                         resolution_fs_ / length_fs * kSecond / length_fs);
  }
}

void DdcBus::add_fault(Femtoseconds time, const char* fault) {
  if (fault == nullptr) {
    return;
  }
  if (faults_++ == 0) {
    first_fault_ = fault;
    first_fault_time_ = time;
  }
  listener_.violation(time);
}

void DdcBus::set_scl(Femtoseconds time, bool high) {
  if (std::exchange(scl_, high) == high || !in_transfer_) {
    return;
  }
  if (high) {
    measure(kClock, rise_, time);
    measure(kLow, fall_, time);
    measure(kDataSetup, std::exchange(data_change_, kForever), time);
    rise_ = time;
    add_fault(time, eeprom_.clock_rose(sda_));
  } else {
    measure(kHigh, rise_, time);
    // Lines that go low together at power-up are no start.
    if (const Femtoseconds start = std::exchange(start_, kForever); start > 0) {
      measure(kStartHold, start, time);
    }
    fall_ = time;
    eeprom_.clock_fell();
  }
}

void DdcBus::set_sda(Femtoseconds time, bool high) {
  if (std::exchange(sda_, high) == high) {
    return;
  }
  if (!scl_) {
    data_change_ = time;
  } else if (high) {
    measure(kStopSetup, rise_, time);
    add_fault(time, eeprom_.stop());
    const bool was_clocked = rise_ != kForever;
    has_read_to_a_stop_ = eeprom_.bytes_read() > 0;
    interrupt();
    stop_ = was_clocked ? time : kForever;
  } else {
    in_transfer_ = true;
    measure(kStartSetup, rise_, time);
    measure(kBusFree, std::exchange(stop_, kForever), time);
    add_fault(time, eeprom_.start());
    start_ = time;
  }
}

void DdcBus::interrupt() {
  eeprom_.stop();
  in_transfer_ = false;
  rise_ = fall_ = data_change_ = start_ = stop_ = kForever;
}

void DdcBus::report(Report& report, bool bound, Femtoseconds end) const {
  // Also where the panel's own 0 hides the stop.
  const bool blocked = eeprom_.is_blocking() && scl_;
  const bool stuck = rise_ != kForever && end - rise_ > (blocked ? 1 : 25) * kMillisecond;
  const std::int64_t faults = faults_ + (stuck ? 1 : 0);
  const char* reason = !bound                   ? "ddc.scl and ddc.sda are not bound"
                       : timings_[kLow].empty() ? "nothing was sent on DDC"
                                                : "it was not seen to occur";
  Check& check =
      report.checks.emplace_back(Check{.rule = &rules::kDdcProtocol, .limit = none_allowed()});
  if (!has_read_to_a_stop_ && faults == 0) {
    check.reason = timings_[kLow].empty() ? reason : "no read of the EDID was seen to its stop";
  } else {
    check.measured = static_cast<double>(faults);
    check.status = faults == 0 ? Status::pass : Status::fail;
  }
  if (faults > 0) {
    report.findings.push_back({.rule = check.rule,
                               .message = faults_ > 0 ? first_fault_
                                          : blocked
                                              ? "a read is left unfinished, and the panel holds "
                                                "SDA low; do not acknowledge the last byte"
                                              : "a transfer is left without its stop",
                               .count = faults,
                               .extent = format_count(faults, "occasion"),
                               .first = outside_video(faults_ > 0 ? first_fault_time_ : rise_)});
  }
  for (std::size_t i = 0; i < timings_.size(); ++i) {
    const std::string value = format_value(*kStandardMode[i].rule, timings_[i].first_violation());
    timings_[i].report(
        report, {fmt::format(fmt::runtime(kStandardMode[i].seen), value), "", "occasion"}, reason);
  }
  if (eeprom_.bytes_read() > 0) {
    report.notes.push_back(fmt::format(
        "the design read {} of the EDID{}", format_count(eeprom_.bytes_read(), "byte"),
        eeprom_.bytes_unlike() > 0
            ? fmt::format("; the line differed from this panel's in {}", eeprom_.bytes_unlike())
            : ""));
  }
  if (const auto address = eeprom_.other_address()) {
    report.notes.push_back(fmt::format("the design asked for DDC address 0x{:02x}; {}", *address,
                                       eeprom_.is_blank() ? "this panel has no EDID to answer with"
                                                          : "the panel answers only at 0x50"));
  }
}

}  // namespace lvdsim
