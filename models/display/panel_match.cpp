#include "models/display/panel_match.h"

#include <fmt/core.h>

#include "models/base/error.h"
#include "models/panel/files/catalogue.h"
#include "models/picture/picture_file.h"

namespace lvdsim {

Panel open_panel(int links, const Mapping& mapping, const std::string& picture) {
  Panel panel;
  panel.links = links;
  panel.mapping = mapping;
  if (!picture.empty()) {
    const Picture expected = read_picture(picture);
    if (expected.width() % links != 0) {
      throw InputError("{} has an odd width, which two links cannot share", picture);
    }
    panel.width = expected.width();
    panel.height = expected.height();
    panel.source = "the expected picture";
  }
  return panel;
}

std::vector<std::string> accepting_panels(const Report& report) {
  std::vector<std::string> names = report.passed() ? catalogue_names() : std::vector<std::string>{};
  std::erase_if(names, [&](const std::string& name) {
    const Panel panel = load_panel(name);
    const auto allows = [&](const Rule& rule, const Limit& limit) {
      const auto& range = report.check(rule)->range;
      return range && limit.allows(range->first) && limit.allows(range->second);
    };
    return !(allows(rules::kLinkCount, panel.link_count()) &&
             allows(rules::kClock, panel.link_clock_hz()) &&
             allows(rules::kHActive, panel.h_active_clocks()) &&
             allows(rules::kHTotal, panel.h_total_clocks()) &&
             allows(rules::kVActive, panel.v_active_lines()) &&
             allows(rules::kVTotal, panel.v_total_lines()) &&
             allows(rules::kFrameRate, panel.frame_rate_hz()));
  });
  return names;
}

void check_lane_count(Report& report, const Panel& panel, int data_lanes) {
  report.measured.data_lanes = data_lanes;
  Check& check = report.checks.emplace_back(Check{.rule = &rules::kLanes, .measured = data_lanes});
  if (panel.is_open()) {
    check.reason = "there is no panel to compare with";
    return;
  }
  const Mapping& mapping = panel.mapping;
  const Word high_bits = mapping.bits_carrying({.pixel_bit = depth_mask(6)});
  int needed = mapping.data_lanes();
  while (lane_bits(high_bits, needed - 1) == 0) {
    --needed;
  }
  check.limit.min = needed;
  check.limit.source = panel.source;
  check.status = data_lanes >= needed ? Status::pass : Status::fail;
  if (data_lanes < needed) {
    report.findings.push_back(
        {.rule = check.rule,
         .message = fmt::format(
             "{} data lanes are driven, but {} takes each colour's highest bits on lane {}",
             data_lanes, panel.name, needed - 1),
         .hint = fmt::format("the picture would be very dark; send {}", mapping.description())});
  } else if (data_lanes != mapping.data_lanes()) {
    report.notes.push_back(
        fmt::format("{} data lanes are driven, and {} has {}; lanes 0 to 2 must carry each "
                    "colour's high six bits",
                    data_lanes, panel.name, mapping.data_lanes()));
  }
}

}  // namespace lvdsim
