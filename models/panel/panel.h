#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "models/link/mapping.h"
#include "models/panel/limit.h"
#include "models/video/mode.h"

namespace lvdsim {

/// A limit that a panel file may give.
struct LimitKey {
  std::string_view section;
  std::string_view key;
  std::string_view label;
  std::string_view unit;
  bool may_be_negative = false;
};

/// Every limit but the power intervals, in the order in which they are shown.
std::span<const LimitKey> limit_keys();
/// What a power interval can span.
const std::vector<std::string>& power_spans();

inline constexpr int kMaxPowerIntervals = 20;

struct PowerInterval {
  /// One of power_spans().
  std::string span;
  Limit ms;
};

struct Connector {
  std::string name;
  std::string source;
  /// Pin numbers by signal. A differential pair lists its minus pin, then its plus pin.
  std::map<std::string, std::vector<int>> pins;
};

struct NamedMode {
  /// The name that a file gives it, "edid1", "edid2", ... or "typical".
  std::string name;
  Mode mode;
};

/// A panel as its datasheet describes it. Clocks and horizontal values are per link.
struct Panel {
  std::string name;
  std::string maker;
  std::string datasheet;
  std::string datasheet_date;
  std::string backlight;
  int links = 1;
  Mapping mapping;
  int width = 0;
  int height = 0;
  /// Where the size, the links and the mapping come from.
  std::string source;
  /// By LimitKey::key.
  std::map<std::string, Limit, std::less<>> limits;
  /// By the panel's own number: 1 is T1.
  std::map<int, PowerInterval> power;
  bool inputs_low_while_off = false;
  Connector connector;
  /// Binary; empty if there is none.
  std::string edid;
  /// Those that a file states with their porches; panel_modes() adds the EDID's.
  std::vector<NamedMode> stated_modes;
  /// Why the links, or the mapping, are assumed; empty when they are known.
  std::string links_assumed;
  std::string mapping_assumed;
  /// What an import found in its file that the other fields no longer show.
  std::vector<std::string> import_notes;
  std::vector<std::string> import_warnings;
  /// What was assumed and how to override it. Like `warnings`, it follows from the other fields.
  std::vector<std::string> notes;
  /// What is doubtful in the description, such as a bad checksum or a negative porch.
  std::vector<std::string> warnings;

  /// An open panel has no size and no limits; it serves to measure.
  bool is_open() const { return width == 0; }
  bool fits(const Mode& mode) const {
    return mode.h_px.active == width && mode.v_lines.active == height;
  }
  /// An empty limit if the panel does not give it.
  Limit limit(std::string_view key) const;

  // The limits that the checks apply, with limits that restate each other folded together.
  Limit link_clock_hz() const;
  Limit link_count() const { return given_links(links); }
  Limit h_active_clocks() const { return given_links(1.0 * width / links); }
  Limit h_total_clocks() const;
  Limit v_active_lines() const { return exactly(height); }
  Limit v_total_lines() const;
  Limit frame_rate_hz() const { return limit("frame_rate_hz"); }

 private:
  /// An exact limit that is only as sure as the number of links.
  Limit given_links(double value) const;
  Limit exactly(double value) const { return is_open() ? Limit{} : Limit::exactly(value, source); }
};

/// The panel with per-link limits beside those that it gives only in whole pixels.
Panel with_link_limits(Panel panel);

}  // namespace lvdsim
