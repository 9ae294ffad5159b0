#include "models/api/writers/panel_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "models/api/writers/text_table.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/assumed_limits.h"
#include "models/panel/panel_modes.h"
#include "models/report/report.h"

namespace lvdsim {
namespace {

/// Limits in a table, with their notes and assumptions numbered below it.
class LimitTable {
 public:
  LimitTable() { table_.add_row({"limit", "min", "typ", "max", "unit", "source"}); }

  void add(std::string_view label, const Limit& limit, std::string_view unit) {
    const auto cell = [](const std::optional<double>& value) {
      return value ? format_number(*value) : "-";
    };
    std::string source = limit.source;
    if (!limit.assumed.empty()) {
      source += ", assumed" + footnote(limit.assumed);
    }
    if (!limit.note.empty()) {
      source += footnote(limit.note);
    }
    table_.add_row({std::string(label), cell(limit.min), cell(limit.typ), cell(limit.max),
                    std::string(unit), source});
  }

  std::string render() const {
    std::string text = table_.render("  ");
    for (std::size_t i = 0; i < footnotes_.size(); ++i) {
      text += fmt::format("  [{}] {}\n", i + 1, printable(footnotes_[i]));
    }
    return text;
  }

 private:
  std::string footnote(const std::string& text) {
    const auto index = std::find(footnotes_.begin(), footnotes_.end(), text) - footnotes_.begin();
    if (index == std::ssize(footnotes_)) {
      footnotes_.push_back(text);
    }
    return fmt::format(" [{}]", index + 1);
  }

  TextTable table_;
  std::vector<std::string> footnotes_;
};

/// The panel with the limits that the checks would assume in its first mode.
Panel with_assumed_limits(Panel panel) {
  panel.limits["clock_duty_percent"] = clock_duty_percent(panel);
  if (const std::vector<NamedMode> modes = panel_modes(panel); !modes.empty()) {
    const double hertz = modes.front().mode.pixel_clock_hz.to_double() / panel.links;
    panel.limits["sample_window_ps"] = sample_window_ps(panel, hertz);
    if (panel.links == 2) {
      panel.limits["channel_skew_ps"] = channel_skew_ps(panel, hertz);
    }
  }
  return panel;
}

std::string limits_text(const Panel& panel) {
  LimitTable table;
  table.add("active line", panel.h_active_clocks(), "clocks");
  table.add("active frame", panel.v_active_lines(), "lines");
  for (const LimitKey& key : limit_keys()) {
    if (panel.limits.contains(key.key)) {
      table.add(key.label, panel.limit(key.key), key.unit);
    }
  }
  for (const auto& [number, interval] : panel.power) {
    table.add(fmt::format("T{} {}", number, interval.span), interval.ms, "ms");
  }
  std::string text = table.render();
  if (panel.inputs_low_while_off || !panel.power.empty()) {
    text += fmt::format("  Every input must be low or high-impedance while VDD is off{}.\n",
                        panel.inputs_low_while_off ? "" : " (assumed)");
  }
  return text +
         (panel.edid.empty()
              ? ""
              : "  The EDID answers on DDC at address 0x50, with I2C's standard-mode timing.\n");
}

std::string modes_text(const Panel& panel) {
  const auto porches = [](const char* name, const Axis& axis) {
    return fmt::format("{} {}/{}/{} {}", name, axis.front, axis.sync, axis.back(),
                       axis.sync_positive ? "+" : "-");
  };
  TextTable table;
  for (const auto& [name, mode] : panel_modes(panel)) {
    table.add_row({name, describe(mode), porches("HS", mode.h_px), porches("VS", mode.v_lines)});
  }
  return table.empty() ? "  none\n" : table.render("  ");
}

std::string slots_text(const Mapping& mapping) {
  TextTable table;
  table.add_row({"slot", "0", "1", "2", "3", "4", "5", "6"});
  table.add_row({"clk", "1", "1", "0", "0", "0", "1", "1"});
  for (int lane = 0; lane < mapping.data_lanes(); ++lane) {
    std::vector<std::string> cells{fmt::format("d{}", lane)};
    for (int slot = 0; slot < kSlots; ++slot) {
      cells.push_back(signal_name(mapping.at(lane, slot), mapping.depth_bits()));
    }
    table.add_row(cells);
  }
  return table.render("  ");
}

std::string pins_text(const Connector& connector) {
  std::vector<std::pair<std::vector<int>, std::string>> by_pin;
  for (const auto& [signal, pins] : connector.pins) {
    by_pin.emplace_back(pins, signal);
  }
  std::sort(by_pin.begin(), by_pin.end());
  TextTable table;
  for (const auto& [pins, signal] : by_pin) {
    const bool pair =
        pins.size() == 2 && (signal.starts_with("odd.") || signal.starts_with("even."));
    table.add_row({signal, pair ? fmt::format("{} (-), {} (+)", pins[0], pins[1])
                                : fmt::format("{}", fmt::join(pins, ", "))});
  }
  return table.render("  ");
}

}  // namespace

std::string panel_list_text(const std::vector<Panel>& panels) {
  TextTable table;
  table.add_row({"name", "maker", "pixels", "links", "mapping", "link clock"});
  for (const Panel& panel : panels) {
    table.add_row({panel.name, panel.maker, fmt::format("{}×{}", panel.width, panel.height),
                   std::to_string(panel.links), panel.mapping.description(),
                   format_limit(rules::kClock, panel.link_clock_hz())});
  }
  return table.render();
}

std::string panel_remarks_text(const Panel& panel) {
  std::string text;
  for (const std::string& warning : panel.warnings) {
    text += "warning: " + printable(warning) + "\n";
  }
  for (const std::string& note : panel.notes) {
    text += "note: " + printable(note) + "\n";
  }
  return text;
}

std::string panel_text(const Panel& panel) {
  TextTable head;
  const auto add_if_known = [&](const char* label, const std::string& value) {
    if (!trim(value).empty()) {
      head.add_row({label, value});
    }
  };
  add_if_known("panel", panel.name);
  add_if_known("maker", panel.maker);
  add_if_known("datasheet", panel.datasheet_date.empty()
                                ? panel.datasheet
                                : panel.datasheet + ", " + panel.datasheet_date);
  add_if_known("interface",
               fmt::format("{}×{}, {}, {}", panel.width, panel.height,
                           format_count(panel.links, "link"), panel.mapping.description()));
  add_if_known("backlight", panel.backlight);
  add_if_known("connector", panel.connector.name);
  const std::string remarks = panel_remarks_text(panel);
  std::string text = head.render() + (remarks.empty() ? "" : "\n" + remarks) +
                     "\nLimits (clocks are per link)\n" +
                     limits_text(with_assumed_limits(with_link_limits(panel))) +
                     "\nModes (whole pixels; front porch/sync/back porch)\n" + modes_text(panel) +
                     "\nSlots (slot 0 goes first)\n" + slots_text(panel.mapping);
  return panel.connector.pins.empty() ? text : text + "\nPins\n" + pins_text(panel.connector);
}

}  // namespace lvdsim
