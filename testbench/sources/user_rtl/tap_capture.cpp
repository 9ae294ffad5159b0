#include "testbench/sources/user_rtl/tap_capture.h"

#include <fmt/core.h>

#include "testbench/hdl/verilator/tap_patches.h"

namespace lvdsim {

TapCapture::TapCapture(RunningDesign& design, const std::vector<std::size_t>& numbers)
    : design_(design) {
  for (const std::size_t number : numbers) {
    buses_.push_back({.word = design.tap_variable(fmt::format("{}{}", kTapWordPrefix, number)),
                      .number = number});
  }
}

void TapCapture::move_to(Log& log) {
  log.resize(buses_.size());
  for (std::size_t bus = 0; bus < buses_.size(); ++bus) {
    log[bus] = buses_[bus].changes;
    buses_[bus].changes.clear();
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
  next_pixel_fs_ = static_cast<double>(kForever);
}

/// The noise changes just after the edge at which the colours would, as a register's output does.
/// It starts with a line, which gives it its phase.
void TapCapture::inject() {
  const Bus& bus = buses_[injection_->bus];
  const auto now = static_cast<double>(design_.now());
  if ((*bus.word & ~bus.last & kBusDe) != 0) {
    next_pixel_fs_ = now + (injection_->phase - 1.0 / 64) * injection_->period_fs;
  }
  if (now >= next_pixel_fs_) {
    next_pixel_fs_ += injection_->period_fs;
    *injecting_ = std::uint64_t{1} << bus.number;
    *noise_ = random_.next();
    design_.settle();
  }
}

}  // namespace lvdsim
