#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "testbench/binding/binding.h"
#include "testbench/sources/sideband_sink.h"

namespace lvdsim {

/// A design's logic sideband signals as the bits of one word, each high when it is active.
class SidebandWord {
 public:
  /// The first are numbered as Sideband is.
  static constexpr std::array<const char*, 8> kSignals{
      "vdd", "bl.enable", "bl.pwm", "bl.supply", "ddc.scl", "ddc.sda", "ddc.scl_oe", "ddc.sda_oe"};

  explicit SidebandWord(const Binding& binding) {
    for (std::size_t bit = 0; bit < kSignals.size(); ++bit) {
      bound_ |= binding.has(kSignals[bit]) ? 1U << bit : 0;
    }
  }

  /// Takes a new word, and tells the panel of the power and backlight signals that changed.
  void update(Femtoseconds time, std::uint64_t word, SidebandSink& panel) {
    const std::uint64_t changed = std::exchange(word_, word) ^ word;
    for (const Sideband signal : {kVdd, kBacklightEnable, kBacklightPwm, kBacklightSupply}) {
      if ((changed >> signal & 1) != 0) {
        panel.send_sideband({time, signal, bit(signal) ? 1.0 : 0.0});
      }
    }
  }

  std::uint64_t word() const { return word_; }
  bool bit(int index) const { return (word_ >> index & 1) != 0; }
  /// Whether the design leaves kScl or kSda high.
  bool leaves_high(Sideband line) const {
    return bit(line) || (has_enable(line) && !bit(line + kToEnable));
  }
  bool drives_high(Sideband line) const { return bit(line) && bit(line + kToEnable); }

 private:
  static constexpr int kToEnable = 2;

  bool has_enable(Sideband line) const { return (bound_ >> (line + kToEnable) & 1) != 0; }

  std::uint64_t bound_ = 0;
  std::uint64_t word_ = 0;
};

}  // namespace lvdsim
