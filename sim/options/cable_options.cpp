#include "sim/options/cable_options.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/options/video_options.h"

namespace lvdsim {
namespace {

Femtoseconds short_time(const std::string& text, const std::string& what, bool may_be_negative) {
  const Femtoseconds time = parse_time(text, what);
  if (std::abs(time) > kMicrosecond || (time < 0 && !may_be_negative)) {
    throw InputError("{}: {} is outside {} to 1 us", what, text, may_be_negative ? "-1 us" : "0");
  }
  return time;
}

/// The two sides of "100ps@5MHz".
std::pair<std::string, double> amount_at_rate(const Options& options, std::string_view name,
                                              const char* example) {
  const std::vector<std::string> parts = split(options.text(name), '@');
  if (parts.size() != 2) {
    throw InputError("{}: write an amount and a rate, like {}", options.label(name), example);
  }
  return {parts[0], parse_frequency(parts[1], options.label(name)).to_double()};
}

void read_clock_effects(const Options& options, CableSettings& cable) {
  if (options.has("periodic-jitter")) {
    const auto [peak, hertz] = amount_at_rate(options, "periodic-jitter", "100ps@5MHz");
    cable.periodic_jitter = short_time(peak, options.label("periodic-jitter"), false);
    cable.periodic_jitter_hz = hertz;
  }
  if (options.has("spread")) {
    const auto [share, hertz] = amount_at_rate(options, "spread", "1%@100kHz");
    const auto quantity = split_quantity(share);
    if (!quantity || quantity->unit != "%" || std::abs(quantity->number) > 20) {
      throw InputError("{}: '{}' is not a share from -20% to 20%", options.label("spread"), share);
    }
    cable.spread = quantity->number / 100;
    cable.spread_hz = hertz;
  }
  if (options.has("clock-stop")) {
    const std::string text = options.text("clock-stop");
    const std::size_t dots = text.find("..");
    if (dots != std::string::npos) {
      cable.clock_stop = {parse_time(text.substr(0, dots), options.label("clock-stop")),
                          parse_time(text.substr(dots + 2), options.label("clock-stop"))};
    }
    if (cable.clock_stop.second <= cable.clock_stop.first) {
      throw InputError("{}: write a start and a later end, like 1ms..1.01ms",
                       options.label("clock-stop"));
    }
  }
}

}  // namespace

CableSettings cable_from(const Options& options, int links, int data_lanes) {
  const std::vector<int> wires = wires_of(links, data_lanes);
  std::vector<std::string> names(wires.size());
  std::transform(wires.begin(), wires.end(), names.begin(), wire_name);
  const auto wire = [&](const std::string& name, std::string_view option) {
    return wires[choose(name, names, options.label(option))];
  };
  CableSettings cable;
  for (const auto& [lane, time] : options.assignments("skew")) {
    const Femtoseconds skew = short_time(time, options.label("skew"), true);
    const bool whole_link = links == 2 && (lane == "odd" || lane == "even");
    for (const int each : wires) {
      cable.skew[each] +=
          (whole_link ? lane == link_name(each / kLanesPerLink) : each == wire(lane, "skew")) ? skew
                                                                                              : 0;
    }
  }
  if (options.has("jitter")) {
    cable.random_jitter = short_time(options.text("jitter"), options.label("jitter"), false);
  }
  if (options.has("duty-distortion")) {
    cable.duty_distortion =
        short_time(options.text("duty-distortion"), options.label("duty-distortion"), true);
  }
  cable.seed = seed_from(options);
  read_clock_effects(options, cable);
  for (const auto& [one, other] : options.assignments("swap")) {
    cable.swapped.emplace_back(wire(one, "swap"), wire(other, "swap"));
  }
  for (const std::string& lane : options.list("invert")) {
    cable.inverted |= 1U << wire(lane, "invert");
  }
  for (const std::string& lane : options.list("open")) {
    cable.open |= 1U << wire(lane, "open");
  }
  return cable;
}

}  // namespace lvdsim
