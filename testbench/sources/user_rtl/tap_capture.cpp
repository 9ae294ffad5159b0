#include "testbench/sources/user_rtl/tap_capture.h"

#include <fmt/core.h>

#include "testbench/hdl/verilator/tap_patches.h"

namespace lvdsim {
namespace {

/// Times are rounded. With more room, another clock's edge would bring the noise too soon.
constexpr double kRoundingRoom = 200;

}  // namespace

TapCapture::TapCapture(RunningDesign& design, const std::vector<std::size_t>& numbers)
    : design_(design),
      count_(numbers.size()),
      has_more_to_do_(count_ > 1),
      others_(count_ > 1 ? count_ - 1 : 0) {
  for (std::size_t i = 0; i < count_; ++i) {
    bus_at(i).word = design.tap_variable(fmt::format("{}{}", kTapWordPrefix, numbers[i]));
    bus_at(i).number = numbers[i];
  }
}

void TapCapture::after_step_with_more() {
  if (injection_) {
    inject();
  }
  for (Bus& bus : others_) {
    look_at(bus);
  }
}

void TapCapture::append_to(Log& log) {
  log.resize(count_);
  for (std::size_t i = 0; i < count_; ++i) {
    Bus& bus = bus_at(i);
    log[i].insert(log[i].end(), bus.scratch.data(), bus.next);
    bus.next = bus.scratch.data();
  }
}

void TapCapture::clear(Log& log) {
  for (std::vector<TapChange>& changes : log) {
    changes.clear();
  }
}

void TapCapture::send(const Log& log, TapChecks& checks) {
  for (std::size_t bus = 0; bus < log.size(); ++bus) {
    checks.add_changes(bus, log[bus]);
  }
}

void TapCapture::follow(const std::optional<Injection>& injection) {
  if (injection_ == injection) {
    return;
  }
  injecting_ = design_.tap_variable(std::string(kTapInjecting));
  noise_ = design_.tap_variable(std::string(kTapNoise));
  *injecting_ = injection ? *injecting_ : 0;
  injection_ = injection;
  has_more_to_do_ = injection || count_ > 1;
  next_pixel_fs_ = static_cast<double>(kForever);
}

/// The noise changes just after the edge at which the colours would, as a register's output does.
/// It starts with a line, which gives it its phase.
void TapCapture::inject() {
  const Bus& bus = bus_at(injection_->bus);
  const auto now = static_cast<double>(design_.now());
  if ((*bus.word & ~bus.last & kBusDe) != 0) {
    next_pixel_fs_ = now + injection_->phase * injection_->period_fs - kRoundingRoom;
  }
  if (now >= next_pixel_fs_) {
    next_pixel_fs_ += injection_->period_fs;
    *injecting_ = std::uint64_t{1} << bus.number;
    *noise_ = random_.next();
    design_.settle();
  }
}

}  // namespace lvdsim
