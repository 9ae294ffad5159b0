#include <cmath>
#include <vector>

#include "testbench/sources/waveform/wave_module.h"

namespace lvdsim {
namespace {

class SerialWave final : public WaveModule {
 public:
  SerialWave(const sc_core::sc_module_name& name, const WaveSettings& settings,
             const PanelPorts& ports, Display& display)
      : WaveModule(name, settings, ports, display),
        unknown_(display, StrobedFaults::Kind::unknown),
        equal_(display, StrobedFaults::Kind::equal_pins) {
    drive_lanes(ports);

    for (const int wire : wires_of(binding().links(), binding().data_lanes())) {
      const PortBit& plus = binding()[wire_name(wire)].front();
      const PortBits& minus = binding()[wire_name(wire) + "_n"];
      paired_ |= minus.empty() ? 0 : 1U << wire;
      if (!minus.empty() && is_real(plus) && is_real(minus.front())) {
        real_wires_.push_back(wire);
        watch(plus, volts_[wire].plus);
        watch(minus.front(), volts_[wire].minus);
        continue;
      }
      watch(plus, plus_, 1U << wire);
      for (const PortBit& bit : minus) {
        watch(bit, minus_, 1U << wire);
      }
    }
  }

  void add_own_checks(Report& report) const override {
    WaveModule::add_own_checks(report);
    report_pairs(report, paired_ != 0 ? &equal_ : nullptr, "clock");
    report_unknown(report, unknown_, wire_names(static_cast<Levels>(unknown_.faulty())),
                   wire_names(now_unknown_));
  }

 private:
  /// The most that a pin may have and count as low.
  static constexpr double kLowV = 0.4;

  /// Returns the wires on which P or N is above kLowV.
  Levels compare_voltages(Femtoseconds time) {
    display().connector().levels().change(time, volts_);
    ++fault_changes_;
    Levels driven = 0;
    for (const int wire : real_wires_) {
      const PairVolts& pair = volts_[wire];
      driven |= pair.plus > kLowV || pair.minus > kLowV ? 1U << wire : 0;
      const auto set = [bit = std::uint64_t{1} << wire](std::uint64_t& word, bool level) {
        word = (word & ~bit) | (level ? bit : 0);
      };
      set(plus_.high, pair.plus > pair.minus);
      set(minus_.high, pair.minus > pair.plus);
      set(plus_.unknown, std::isnan(pair.plus - pair.minus));
    }
    return driven;
  }

  bool video_changed(Femtoseconds time) override {
    if (edges_.size() + fault_changes_ >= kBatchSize && !flush(time)) {
      return false;
    }
    const bool has_volts = !real_wires_.empty();
    const std::uint64_t p_high = has_volts ? compare_voltages(time) : plus_.high | plus_.in_doubt();
    if (watches_drive_) {
      send_drive(time, p_high, has_volts ? 0 : minus_.high | minus_.in_doubt());
    }
    const auto unknown = static_cast<Levels>(plus_.unknown | minus_.unknown);
    const auto equal = static_cast<Levels>(~(plus_.high ^ minus_.high)) & paired_ & ~unknown;
    if (unknown != now_unknown_ || equal != now_equal_) [[unlikely]] {
      unknown_.change(time, now_unknown_ = unknown);
      equal_.change(time, now_equal_ = equal);
      ++fault_changes_;
    }
    if (plus_.high != levels_) {
      edges_.push_back({time, levels_ = static_cast<Levels>(plus_.high)});
    }
    return true;
  }

  bool flush(Femtoseconds time) override {
    const bool more = send_lanes({edges_, time});
    edges_.clear();
    fault_changes_ = 0;
    return more;
  }

  void restart() override { levels_ = 0; }

  LogicWord plus_;
  LogicWord minus_;
  std::vector<int> real_wires_;
  LaneVolts volts_;
  bool watches_drive_ = binding().has("vdd");
  Levels paired_ = 0;
  Levels levels_ = 0;
  std::vector<Edge> edges_;
  StrobedFaults unknown_;
  StrobedFaults equal_;
  Levels now_unknown_ = 0;
  Levels now_equal_ = 0;
  std::size_t fault_changes_ = 0;
};

}  // namespace

std::unique_ptr<WaveModule> make_serial_wave(const WaveSettings& settings, const PanelPorts& ports,
                                             Display& display) {
  return std::make_unique<SerialWave>("waveform", settings, ports, display);
}

}  // namespace lvdsim
