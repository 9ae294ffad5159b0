#include "models/panel/remarks.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/edid.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

void add_assumptions(Panel& panel) {
  if (!panel.links_assumed.empty()) {
    panel.notes.push_back(fmt::format(
        "{} assumed: {}. Override with `panels import --links`, or links in a panel file",
        format_count(panel.links, "link"), panel.links_assumed));
  }
  if (!panel.mapping_assumed.empty()) {
    panel.notes.push_back(fmt::format(
        "{} assumed: {}. Override with `panels import --mapping`, or mapping in a panel file",
        panel.mapping.name(), panel.mapping_assumed));
  }
  std::map<std::string, std::vector<std::string>> labels_by_reason;
  for (const LimitKey& key : limit_keys()) {
    if (const Limit limit = panel.limit(key.key);
        key.section == "timing" && !limit.assumed.empty()) {
      labels_by_reason[limit.assumed].emplace_back(key.label);
    }
  }
  for (const auto& [reason, labels] : labels_by_reason) {
    panel.notes.push_back(
        fmt::format("limits assumed ({}): {}. Override with `panels import --tolerance`, or the "
                    "datasheet's [timing] in a panel file",
                    join(labels), reason));
  }
}

void add_mode_warnings(Panel& panel, const NamedMode& named) {
  const auto& [name, mode] = named;
  for (const auto& [direction, axis] :
       {std::pair{"horizontal", mode.h_px}, {"vertical", mode.v_lines}}) {
    if (axis.back() < 0) {
      panel.warnings.push_back(
          fmt::format("{}: the {} back porch is negative ({}); the total holds, and the sync pulse "
                      "is cut short",
                      name, direction, axis.back()));
    }
  }
  if (mode.h_px.total % panel.links != 0) {
    panel.warnings.push_back(
        fmt::format("{}: two links cannot carry a line of {} pixels; lvdsim uses {}", name,
                    mode.h_px.total, sendable_line_px(panel, mode.h_px)));
  }
}

}  // namespace

void refresh_remarks(Panel& panel) {
  panel.notes = panel.import_notes;
  add_assumptions(panel);

  panel.warnings = panel.import_warnings;
  const EdidContents edid = decode_edid(panel.edid);
  panel.warnings.insert(panel.warnings.end(), edid.warnings.begin(), edid.warnings.end());
  const auto other_size = [&](const Mode& mode) { return !panel.fits(mode); };
  if (const auto others = std::count_if(edid.modes.begin(), edid.modes.end(), other_size)) {
    panel.notes.push_back(fmt::format("left out: {} of the EDID with a size other than {}×{}",
                                      format_count(others, "mode"), panel.width, panel.height));
  }
  if (edid.links != 0 && edid.links != panel.links) {
    panel.warnings.push_back(
        fmt::format("the EDID states {}, not {}", format_count(edid.links, "link"), panel.links));
  }
  for (const NamedMode& named : panel_modes(panel)) {
    add_mode_warnings(panel, named);
  }
}

}  // namespace lvdsim
