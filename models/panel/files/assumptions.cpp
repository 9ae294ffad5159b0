#include "models/panel/files/assumptions.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/edid.h"
#include "models/panel/panel_modes.h"
#include "models/panel/remarks.h"

namespace lvdsim {
namespace {

/// Where the common single-link receivers end.
constexpr int kSingleLinkMhz = 85;

void choose_links(Panel& panel, const PanelCandidate& candidate, const EdidContents& edid,
                  const ImportOptions& options) {
  if (options.links || edid.links != 0) {
    panel.links = options.links.value_or(edid.links);
  } else if (candidate.links) {
    panel.links = *candidate.links;
    panel.links_assumed = candidate.links_assumed;
  } else if (panel.width % 2 != 0) {
    panel.links_assumed = "the width is odd";
  } else {
    const bool fast =
        candidate.timings.front().mode.pixel_clock_hz.to_double() > kSingleLinkMhz * 1e6;
    panel.links = fast ? 2 : 1;
    panel.links_assumed =
        fmt::format("the pixel clock is {} {} MHz", fast ? "above" : "at most", kSingleLinkMhz);
  }
}

void choose_mapping(Panel& panel, const PanelCandidate& candidate, const EdidContents& edid,
                    const ImportOptions& options) {
  std::string name = "vesa-24";
  if (!options.mapping.empty()) {
    name = options.mapping;
  } else if (!candidate.mapping_problem.empty()) {
    throw InputError("{} (`lvdsim panels import --mapping` overrides it)",
                     candidate.mapping_problem);
  } else if (!candidate.mapping.empty()) {
    name = candidate.mapping;
    panel.mapping_assumed = candidate.mapping_assumed;
  } else if (edid.depth_bits == 6) {
    name = "jeida-18";
  } else if (edid.depth_bits != 0) {
    name = edid.depth_bits == 8 ? "vesa-24" : "vesa-30";
    panel.mapping_assumed =
        fmt::format("the EDID gives {} bits a colour, but not their order", edid.depth_bits);
  } else if (!candidate.edid.empty()) {
    name = "jeida-18";
    panel.mapping_assumed =
        "the EDID gives no colour depth, and notebook panels mostly have 6 bits";
  } else {
    panel.mapping_assumed = "the file gives none";
  }
  panel.mapping = Mapping(name, candidate.mirror);
}

/// Each mode once, under a name of its own.
std::vector<NamedMode> distinct_modes(const std::vector<FileTiming>& timings) {
  std::vector<NamedMode> modes;
  std::set<std::string> names;
  for (const FileTiming& timing : timings) {
    if (std::none_of(modes.begin(), modes.end(),
                     [&](const NamedMode& each) { return each.mode == timing.mode; })) {
      const std::string wanted = timing.name.empty() ? "mode" : timing.name;
      std::string name = wanted;
      for (int number = 2; !names.insert(to_lower(name)).second; ++number) {
        name = fmt::format("{}-{}", wanted, number);
      }
      modes.push_back({name, timing.mode});
    }
  }
  return modes;
}

/// Limits that take in every timing: its own range if it has one, else a tolerance around it.
class LimitMaker {
 public:
  LimitMaker(Panel& panel, const std::vector<FileTiming>& timings, double percent)
      : panel_(panel),
        timings_(timings),
        share_(percent / 100),
        reason_(fmt::format("the modes, with a tolerance of {} %", format_number(percent))) {}

  void make(const EdidContents& edid) {
    bool has_range = false;
    for (const FileTiming& timing : timings_) {
      const Mode& mode = timing.mode;
      const double hertz = mode.pixel_clock_hz.to_double();
      const LimitRange clock = timing.clock_hz.value_or(
          LimitRange{std::floor(hertz * (1 - share_)), std::ceil(hertz * (1 + share_))});
      include("pixel_clock_mhz", hertz / 1e6, {clock.min / 1e6, clock.max / 1e6}, !timing.clock_hz);
      include("h_total_px", mode.h_px.total, timing.h_total_px.value_or(around(mode.h_px)),
              !timing.h_total_px);
      include("v_total_lines", mode.v_lines.total,
              timing.v_total_lines.value_or(around(mode.v_lines)), !timing.v_total_lines);
      include("frame_rate_hz", std::round(mode.frame_rate_hz() * 1e3) / 1e3, rate_around(mode),
              true);
      has_range = has_range || timing.clock_hz || timing.h_total_px || timing.v_total_lines;
    }
    // A window around the nominal rate would forbid what the file's own ranges allow.
    if (has_range) {
      panel_.limits.erase("frame_rate_hz");
    }
    use_range_limits(edid);
  }

 private:
  /// A panel needs its blanking, so downwards the tolerance is a share of that, not of the total.
  LimitRange around(const Axis& axis) const {
    return {axis.total - std::floor((axis.total - axis.active) * share_),
            axis.total + std::floor(axis.total * share_)};
  }

  LimitRange rate_around(const Mode& mode) const {
    // Two links send an odd line a pixel shorter or longer.
    const double slack = mode.h_px.total % 2 / (mode.h_px.total - 1.0);
    const double reach = std::max(share_, slack);
    const double hertz = mode.frame_rate_hz();
    // A power-saving mode is usually the slowest that the panel allows.
    const bool saves_power = hertz < timings_.front().mode.frame_rate_hz() * (1 - reach);
    const double least =
        saves_power ? std::min(hertz * (1 - slack), std::round(hertz)) : hertz * (1 - reach);
    return {std::floor(least * 1e3) / 1e3, std::ceil(hertz * (1 + reach) * 1e3) / 1e3};
  }

  void include(const char* key, double typ, const LimitRange& range, bool assumed) {
    Limit& limit = panel_.limits[key];
    limit.min = std::min(limit.min.value_or(range.min), range.min);
    limit.typ = limit.typ.value_or(typ);
    limit.max = std::max(limit.max.value_or(range.max), range.max);
    limit.source = panel_.source;
    limit.assumed = assumed ? reason_ : limit.assumed;
  }

  /// Many EDIDs' range limits rule out their own modes; those are no guide.
  void use_range_limits(const EdidContents& edid) {
    // The rates are whole numbers, and 60 stands for 59.94 as well as for 60.02.
    const LimitRange rates{edid.min_rate_hz - 0.5, edid.max_rate_hz + 0.5};
    const auto within = [&](const FileTiming& timing) {
      const double rate = timing.mode.frame_rate_hz();
      return rate >= rates.min && rate <= rates.max &&
             timing.mode.pixel_clock_hz.to_double() <= edid.max_clock_mhz * 1e6;
    };
    if (edid.min_rate_hz == 0 || !std::all_of(timings_.begin(), timings_.end(), within)) {
      return;
    }
    Limit& rate = panel_.limits["frame_rate_hz"];
    rate.min = rates.min;
    rate.max = rates.max;
    rate.assumed.clear();
    rate.note = "the EDID's range limits, which are rounded to whole hertz";
    Limit& clock = panel_.limits["pixel_clock_mhz"];
    clock.max = std::min<double>(clock.max.value_or(0), edid.max_clock_mhz);
  }

  Panel& panel_;
  const std::vector<FileTiming>& timings_;
  double share_;
  std::string reason_;
};

}  // namespace

Panel panel_from(const PanelCandidate& candidate, const std::filesystem::path& file,
                 const ImportOptions& options, const std::vector<std::string>& notes) {
  const EdidContents edid = decode_edid(candidate.edid);
  Panel panel;
  panel.name = printable(options.name.empty() ? file.stem().string() : options.name);
  panel.name = panel.name.empty() ? "panel" : panel.name;
  panel.maker = edid.maker;
  panel.source = panel.datasheet = printable(file.filename().string());
  panel.width = candidate.timings.front().mode.h_px.active;
  panel.height = candidate.timings.front().mode.v_lines.active;
  panel.edid = candidate.edid;
  if (panel.edid.empty()) {
    panel.stated_modes = distinct_modes(candidate.timings);
  }
  if (panel.stated_modes.size() > kMaxModes) {
    throw InputError("{}: more than {} modes of one size", file.string(), kMaxModes);
  }
  choose_links(panel, candidate, edid, options);
  if (panel.width % panel.links != 0) {
    throw InputError("{}: width {} is odd, so two links cannot share it", file.string(),
                     panel.width);
  }
  choose_mapping(panel, candidate, edid, options);
  LimitMaker(panel, candidate.timings, options.tolerance_percent).make(edid);
  panel.import_notes = notes;
  for (const std::string& warning : candidate.warnings) {
    panel.import_warnings.push_back(printable(warning));
  }
  // Boards list unrelated panels of one size side by side.
  if (panel.stated_modes.size() > 1) {
    panel.import_notes.push_back(
        fmt::format("all {} modes of this size are taken as one panel's, and its limits span them. "
                    "`panels import --pick MODE` takes one alone",
                    panel.stated_modes.size()));
  }
  if (!candidate.passed_over.empty()) {
    panel.import_notes.push_back("in its file, this panel is " + candidate.passed_over);
  }
  refresh_remarks(panel);
  return panel;
}

}  // namespace lvdsim
