#pragma once

#include <lvdsim/sc/sockets.h>

#include <array>

namespace lvdsim::sc {

/// A one- or two-link panel with all its checks. Call monitor.finish() after the simulation.
class Panel : public sc_core::sc_module {
 public:
  using OptionalIn =
      sc_core::sc_port<sc_core::sc_signal_in_if<bool>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
  using OptionalOut =
      sc_core::sc_port<sc_core::sc_signal_inout_if<bool>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

  Input<TimedPins> in{"in",
                      [this](const TimedPins* lanes, std::size_t count, sc_core::sc_time& delay) {
                        std::for_each(lanes, lanes + count, [&](const TimedPins& each) {
                          monitor.sample(each.time_fs, each.pins);
                        });
                        reach(lanes[count - 1].time_fs, delay);
                      },
                      [this](const detail::LaneView& lanes, sc_core::sc_time& delay) {
                        const bool more = monitor.take(lanes);
                        reach(detail::end_fs(lanes), delay);
                        return more;
                      }};

  /// Power and backlight, true for on. Whichever are bound are checked.
  OptionalIn vdd{"vdd"};
  OptionalIn bl_enable{"bl_enable"};
  OptionalIn bl_pwm{"bl_pwm"};
  OptionalIn bl_supply{"bl_supply"};
  /// DDC as the master leaves the lines, true for released; and SDA as it is with the panel's
  /// answer.
  OptionalIn ddc_scl{"ddc_scl"};
  OptionalIn ddc_sda{"ddc_sda"};
  OptionalOut ddc_sda_line{"ddc_sda_line"};
  /// The same signals as transactions, for an initiator that runs ahead of the kernel. The options
  /// must name them. A read gives SDA as the panel leaves it.
  Input<TimedSignal, true> sideband{
      "sideband",
      [this](const TimedSignal* changes, std::size_t count, sc_core::sc_time& /*delay*/) {
        std::for_each(changes, changes + count,
                      [&](const TimedSignal& each) { monitor.set(each); });
      }};

  PanelMonitor monitor;

  Panel(const sc_core::sc_module_name& name, const std::string& panel,
        const MonitorOptions& options = {})
      : Panel(name, PanelMonitor(panel, options)) {
    panel_ = panel;
    options_ = options;
  }
  /// The monitor's options must name any signal whose port is bound.
  Panel(const sc_core::sc_module_name& name, PanelMonitor panel)
      : sc_module(name), monitor(std::move(panel)) {
    sideband.on_read = [this] {
      return TimedSignal{now_fs(), TimedSignal::Id::ddc_sda, monitor.pulls_sda_low() ? 0.0 : 1.0};
    };
    SC_METHOD(sample_power);
    sensitive << vdd << bl_enable << bl_pwm << bl_supply;
    SC_METHOD(sample_ddc);
    sensitive << ddc_scl << ddc_sda;
  }

 protected:
  void end_of_elaboration() override {
    if (ddc_scl.size() != ddc_sda.size() || ddc_sda_line.size() > ddc_sda.size()) {
      SC_REPORT_ERROR("lvdsim",
                      (std::string(name()) + ": DDC needs both ddc_scl and ddc_sda").c_str());
    }
    bool has_ports = ddc_scl.size() > 0;
    bool has_new_signal = ddc_scl.size() > 0 && options_.signals.insert("ddc").second;
    for (const auto& [signal, port] : power_ports()) {
      has_ports |= port->size() > 0;
      has_new_signal |= port->size() > 0 && options_.signals.insert(signal).second;
    }
    if (has_new_signal && !panel_.empty()) {
      monitor = PanelMonitor(panel_, options_);
    }
    monitor.follow_kernel(now_fs, has_ports, sideband.size() > 0);
  }

 private:
  using SC_CURRENT_USER_MODULE = Panel;

  std::array<std::pair<const char*, OptionalIn*>, 4> power_ports() {
    return {
        {{"vdd", &vdd}, {"bl.enable", &bl_enable}, {"bl.pwm", &bl_pwm}, {"bl.supply", &bl_supply}}};
  }

  void sample_power() {
    for (const auto& [signal, port] : power_ports()) {
      if (port->size() > 0) {
        monitor.set(now_fs(), signal, (*port)->read());
      }
    }
  }

  void sample_ddc() {
    if (ddc_scl.size() > 0) {
      const bool line = monitor.ddc(now_fs(), ddc_scl->read(), ddc_sda->read());
      if (ddc_sda_line.size() > 0) {
        ddc_sda_line->write(line);
      }
    }
  }

  void reach(std::int64_t end_fs, sc_core::sc_time& delay) {
    monitor.arrived(time_fs(delay));
    extend(delay, end_fs);
  }

  std::string panel_;
  MonitorOptions options_;
};

/// Raises an sc_report for each finding, of the type "lvdsim/RULE": first the warnings, as an error
/// throws unless you have set another action. What a pass leaves open is a warning "lvdsim/caveat".
inline void report_findings(const Result& result) {
  for (const std::string& caveat : result.caveats) {
    SC_REPORT_WARNING("lvdsim/caveat", caveat.c_str());
  }
  for (const auto& [severity, level] :
       {std::pair{"warning", sc_core::SC_WARNING}, {"error", sc_core::SC_ERROR}}) {
    for (const auto& [rule, finding] : result.findings) {
      if (finding.severity == severity) {
        sc_core::sc_report_handler::report(level, ("lvdsim/" + rule).c_str(),
                                           finding.message.c_str(), __FILE__, __LINE__);
      }
    }
  }
}

}  // namespace lvdsim::sc
