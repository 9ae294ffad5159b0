#include "sim/sweep/corner_drive.h"

#include <algorithm>
#include <map>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/panel_modes.h"
#include "sim/sweep/axis.h"

namespace lvdsim {
namespace {

std::map<std::string, std::int64_t> limits_of(const Mode& mode, int links) {
  const auto pixel_clock = static_cast<std::int64_t>(mode.pixel_clock_hz.numerator());
  std::map<std::string, std::int64_t> limits{
      {"pixel_clock_hz", pixel_clock}, {"link_clock_hz", pixel_clock / links}, {"links", links}};
  const auto add = [&](const char* direction, const Axis& axis, const char* unit, int divisor) {
    for (const auto& [name, value] : {std::pair{"active", axis.active},
                                      {"total", axis.total},
                                      {"blank", axis.total - axis.active},
                                      {"front", axis.front},
                                      {"sync", axis.sync},
                                      {"back", axis.back()},
                                      {"sync_start", axis.sync_start()},
                                      {"sync_end", axis.sync_end()}}) {
      limits[fmt::format("{}_{}_{}", direction, name, unit)] = value / divisor;
    }
  };
  add("h", mode.h_px, "px", 1);
  add("h", mode.h_px, "clocks", links);
  add("v", mode.v_lines, "lines", 1);
  return limits;
}

}  // namespace

CornerDrive::CornerDrive(const Options& options) {
  std::vector<std::string> names;
  for (const auto& [name, value] : limits_of({}, 1)) {
    names.push_back(name);
  }
  const std::string what = options.label("drive");
  for (const auto& [target, text] : options.assignments("drive")) {
    if (!target.starts_with("param:") && !target.starts_with("tie:")) {
      throw InputError("{}: '{}' must be param:NAME or tie:PORT", what, target);
    }
    const std::size_t sign = text.find_first_of("+-");
    const std::int64_t amount =
        sign == std::string::npos ? 0 : parse_integer(text.substr(sign + 1), what, 0, kMaxTotal);
    entries_.push_back({target, names[choose(text.substr(0, sign), names, what)],
                        sign != std::string::npos && text[sign] == '-' ? -amount : amount});
  }
}

bool CornerDrive::moves(std::string_view part) const {
  return std::any_of(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    return entry.limit.find(part) != std::string::npos;
  });
}

void CornerDrive::apply(Options& run, const Panel& panel, const LinkTiming& timing) const {
  const ModeRequest request{"", Ratio(Int128{timing.clock_hz} * panel.links),
                            static_cast<int>(timing.line_clocks) * panel.links,
                            static_cast<int>(timing.frame_lines)};
  const auto limits = limits_of(choose_mode(panel, request, panel.links), panel.links);
  for (const Entry& entry : entries_) {
    set_axis(run, entry.target, std::to_string(limits.at(entry.limit) + entry.added));
  }
}

}  // namespace lvdsim
