#include "models/panel/panel_modes.h"

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/edid.h"
#include "models/video/picture.h"

namespace lvdsim {
namespace {

constexpr const char* kTypical = "typical";

/// The typical value, else the middle of the window, else its one limit.
std::optional<double> nominal(const Limit& limit) {
  if (limit.typ) {
    return limit.typ;
  }
  if (limit.min && limit.max) {
    return (*limit.min + *limit.max) / 2;
  }
  return limit.min ? limit.min : limit.max;
}

/// Datasheets for DE-only panels give no porches, so the blanking is shared out 1 : 1 : 2.
Axis axis_without_porches(int active, int total, int step) {
  const Axis roomy{
      .active = active, .front = kMaxTotal, .sync = kMaxTotal, .total = active + 4 * kMaxTotal};
  return roomy.with_total(total, step);
}

std::optional<int> nominal_total(const Limit& limit, int scale) {
  const auto value = nominal(limit);
  if (!value || *value * scale > kMaxTotal || *value < 1) {
    return std::nullopt;
  }
  return static_cast<int>(std::lround(*value)) * scale;
}

/// The typical column, with gaps filled from `request`. Names the first missing value otherwise.
std::optional<Mode> typical_mode(const Panel& panel, const ModeRequest& request,
                                 std::string& missing) {
  const auto h_total =
      request.h_total_px ? request.h_total_px : nominal_total(panel.h_total_clocks(), panel.links);
  const auto v_total =
      request.v_total_lines ? request.v_total_lines : nominal_total(panel.v_total_lines(), 1);
  if (!h_total || !v_total) {
    missing = !h_total ? "h_total_clocks; give --h-total" : "v_total_lines; give --v-total";
    return std::nullopt;
  }
  Mode mode{.pixel_clock_hz = {},
            .h_px = axis_without_porches(panel.width, *h_total, panel.links),
            .v_lines = axis_without_porches(panel.height, *v_total, 1)};
  const Limit clock = panel.link_clock_hz();
  const auto frame_rate = nominal(panel.frame_rate_hz());
  std::optional<double> hertz = nominal(clock);
  if (!clock.typ && frame_rate) {
    hertz = std::clamp(*frame_rate * *h_total / panel.links * *v_total, clock.min.value_or(0),
                       clock.max.value_or(HUGE_VAL));
  }
  if (request.pixel_clock_hz) {
    mode.pixel_clock_hz = *request.pixel_clock_hz;
  } else if (hertz && *hertz >= 1e3 && *hertz <= 1e10) {
    mode.pixel_clock_hz = Ratio::nearest(*hertz * panel.links, 1000);
  } else {
    missing = "link_clock_mhz; give --pixel-clock";
    return std::nullopt;
  }
  return mode;
}

std::vector<NamedMode> fitting_modes(const Panel& panel) {
  std::vector<NamedMode> modes = panel.stated_modes;
  std::erase_if(modes, [&](const NamedMode& named) { return !panel.fits(named.mode); });
  int number = 0;
  for (const Mode& mode : decode_edid(panel.edid).modes) {
    if (panel.fits(mode)) {
      modes.push_back({fmt::format("edid{}", ++number), mode});
    }
  }
  return modes;
}

Mode starting_mode(const Panel& panel, const ModeRequest& request) {
  const std::vector<NamedMode> modes = fitting_modes(panel);
  std::vector<std::string> names;
  names.reserve(modes.size() + 1);
  for (const NamedMode& mode : modes) {
    names.push_back(mode.name);
  }
  names.emplace_back(kTypical);
  const std::size_t index = request.name.empty() ? 0 : choose(request.name, names, "--mode");
  if (index < modes.size()) {
    return modes[index].mode;
  }
  std::string missing;
  const auto typical = typical_mode(panel, request, missing);
  if (!typical) {
    throw InputError("{} has no usable value for {}", panel.name, missing);
  }
  return *typical;
}

}  // namespace

std::vector<NamedMode> panel_modes(const Panel& panel) {
  std::vector<NamedMode> modes = fitting_modes(panel);
  std::string missing;
  if (const auto typical = typical_mode(panel, {}, missing); typical && modes.empty()) {
    modes.push_back({kTypical, *typical});
  }
  return modes;
}

std::string mode_problem(const Mode& mode) {
  if (const double hertz = mode.pixel_clock_hz.to_double(); hertz < 1e6 || hertz > 4e9) {
    return fmt::format("a pixel clock of {} is outside 1 MHz to 4 GHz", format_frequency(hertz));
  }
  for (const auto& [name, axis] :
       {std::pair{"horizontal", mode.h_px}, {"vertical", mode.v_lines}}) {
    if (axis.active < 2 || axis.active > kMaxPictureSide) {
      return fmt::format("a {} size of {} is outside 2 to {}", name, axis.active, kMaxPictureSide);
    }
    if (axis.total <= axis.active) {
      return fmt::format("a {} total of {} leaves no blanking beside the {} that are active", name,
                         axis.total, axis.active);
    }
    if (axis.front < 0 || axis.sync < 0) {
      return fmt::format("the {} sync pulse {}", name,
                         axis.front < 0 ? "starts in the active part" : "ends before it starts");
    }
    if (std::max(axis.total, axis.sync_end()) > kMaxTotal) {
      return fmt::format("the {} timing counts beyond {}", name, kMaxTotal);
    }
  }
  return "";
}

int sendable_line_px(const Panel& panel, const Axis& line) {
  if (line.total % panel.links == 0) {
    return line.total;
  }
  const int shorter_clocks = line.total / panel.links;
  const bool shorter =
      line.total - 1 > line.active && panel.h_total_clocks().allows(shorter_clocks);
  return shorter || line.total == kMaxTotal ? line.total - 1 : line.total + 1;
}

Mode choose_mode(const Panel& panel, const ModeRequest& request, int links) {
  Mode mode = starting_mode(panel, request);
  mode.pixel_clock_hz = request.pixel_clock_hz.value_or(mode.pixel_clock_hz);
  const int own_line_px =
      links == panel.links ? sendable_line_px(panel, mode.h_px) : mode.h_px.total;
  mode.h_px = mode.h_px.with_total(request.h_total_px.value_or(own_line_px), links);
  mode.v_lines = mode.v_lines.with_total(request.v_total_lines.value_or(mode.v_lines.total), 1);
  if (mode.h_px.total % links != 0) {
    throw InputError(
        "a line of {} pixels cannot go over two links, which carry two pixels a clock; "
        "give an even --h-total, such as {} or {}",
        mode.h_px.total, mode.h_px.total - 1, mode.h_px.total + 1);
  }
  if (mode.h_px.active % links != 0) {
    throw InputError("{} is {} pixels wide, which two links cannot share", panel.name, panel.width);
  }
  return mode;
}

}  // namespace lvdsim
