#include "models/panel/panel.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lvdsim {
namespace {

/// A line's length in whole clocks. Rounding goes inwards, unless that would leave no length.
Limit line_in_clocks(const Limit& pixels, int links) {
  Limit clocks = pixels.converted(1.0 / links);
  if (clocks.min) {
    clocks.min = std::ceil(*clocks.min);
  }
  if (clocks.max) {
    clocks.max = std::floor(*clocks.max);
  }
  if (clocks.max && clocks.min > clocks.max) {
    std::swap(clocks.min, clocks.max);
  }
  if (clocks.typ) {
    clocks.typ = std::max(std::floor(*clocks.typ), clocks.min.value_or(0));
  }
  return clocks;
}

}  // namespace

std::span<const LimitKey> limit_keys() {
  static constexpr std::array<LimitKey, 23> kKeys{{
      {"timing", "link_clock_mhz", "link clock", "MHz"},
      {"timing", "link_period_ns", "link clock period", "ns"},
      {"timing", "pixel_clock_mhz", "pixel clock", "MHz"},
      {"timing", "h_total_clocks", "line", "clocks"},
      {"timing", "h_blank_clocks", "horizontal blanking", "clocks"},
      {"timing", "h_total_px", "line", "pixels"},
      {"timing", "v_total_lines", "frame", "lines"},
      {"timing", "v_blank_lines", "vertical blanking", "lines"},
      {"timing", "frame_rate_hz", "frame rate", "Hz"},
      {"link", "sample_window_ps", "data edge from its ideal place", "ps", true},
      {"link", "channel_skew_ps", "even clock after odd clock", "ps", true},
      {"link", "clock_duty_percent", "clock duty", "%"},
      {"electrical", "vdd_v", "VDD", "V"},
      {"electrical", "vdd_absolute_v", "VDD, absolute rating", "V", true},
      {"electrical", "vdd_ripple_mv", "VDD ripple", "mV"},
      {"electrical", "threshold_mv", "differential threshold", "mV", true},
      {"electrical", "swing_mv", "differential swing", "mV"},
      {"electrical", "common_mode_v", "common mode", "V"},
      {"electrical", "termination_ohm", "termination", "Ω"},
      {"backlight", "supply_v", "backlight supply", "V"},
      {"backlight", "pwm_hz", "PWM input", "Hz"},
      {"backlight", "pwm_duty_percent", "PWM duty", "%"},
      {"backlight", "pwm_linear_duty_percent", "PWM duty, linear range", "%"},
  }};
  return kKeys;
}

const std::vector<std::string>& power_spans() {
  static const std::vector<std::string> spans{"supply-rise",
                                              "supply-to-data",
                                              "data-to-backlight",
                                              "backlight-off-to-data-off",
                                              "data-off-to-supply-off",
                                              "supply-fall",
                                              "off-time",
                                              "led-supply-to-pwm",
                                              "pwm-to-enable",
                                              "enable-off-to-pwm-off",
                                              "pwm-off-to-led-supply-off",
                                              "led-supply-rise"};
  return spans;
}

Limit Panel::limit(std::string_view key) const {
  const auto found = limits.find(key);
  return found != limits.end() ? found->second : Limit{};
}

Limit Panel::link_clock_hz() const {
  const Limit period = limit("link_period_ns");
  const auto to_hertz = [](const std::optional<double>& ns) {
    return ns && *ns > 0 ? std::optional(1e9 / *ns) : std::nullopt;
  };
  Limit from_period = period;
  from_period.min = to_hertz(period.max);
  from_period.typ = to_hertz(period.typ);
  from_period.max = to_hertz(period.min);
  return limit("link_clock_mhz")
      .converted(1e6)
      .tightened_by(from_period)
      .tightened_by(limit("pixel_clock_mhz").converted(1e6 / links));
}

Limit Panel::h_total_clocks() const {
  return limit("h_total_clocks")
      .tightened_by(limit("h_blank_clocks").converted(1, 1.0 * width / links))
      .tightened_by(line_in_clocks(limit("h_total_px"), links));
}

Limit Panel::v_total_lines() const {
  return limit("v_total_lines").tightened_by(limit("v_blank_lines").converted(1, height));
}

Limit Panel::given_links(double value) const {
  Limit result = exactly(value);
  result.assumed = links_assumed;
  return result;
}

Panel with_link_limits(Panel panel) {
  if (panel.limits.contains("pixel_clock_mhz")) {
    panel.limits.emplace("link_clock_mhz", panel.link_clock_hz().converted(1e-6));
  }
  if (panel.limits.contains("h_total_px")) {
    panel.limits.emplace("h_total_clocks", panel.h_total_clocks());
  }
  return panel;
}

}  // namespace lvdsim
