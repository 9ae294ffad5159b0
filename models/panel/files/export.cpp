#include "models/panel/files/export.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/edid.h"
#include "models/panel/panel_edid.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

/// A string literal of device tree source and of SystemVerilog, which share C's octal escapes.
std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const unsigned char c : text) {
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '`';
    literal += plain ? std::string(1, static_cast<char>(c)) : fmt::format("\\{:03o}", c);
  }
  return literal + '"';
}

std::int64_t whole_hertz(const Ratio& hertz) { return std::llround(hertz.to_double()); }

void require_back_porches(const Mode& mode, std::string_view format) {
  if (const int least = std::min(mode.h_px.back(), mode.v_lines.back()); least < 0) {
    throw InputError("{} cannot hold this mode's negative back porch of {}; edid and sv can",
                     format, least);
  }
}

std::string modeline(const Mode& mode) {
  require_back_porches(mode, "a modeline");
  const auto counts = [](const Axis& axis) {
    return fmt::format("{} {} {} {}", axis.active, axis.sync_start(), axis.sync_end(), axis.total);
  };
  // xorg.conf has no escapes, so the name is made of numbers alone.
  return fmt::format("Modeline \"{}x{}_{:.2f}\" {} {} {} {}hsync {}vsync\n", mode.h_px.active,
                     mode.v_lines.active, mode.frame_rate_hz(),
                     format_number(mode.pixel_clock_hz.to_double() / 1e6, 6), counts(mode.h_px),
                     counts(mode.v_lines), mode.h_px.sync_positive ? '+' : '-',
                     mode.v_lines.sync_positive ? '+' : '-');
}

std::string device_tree_ports(int links) {
  if (links == 1) {
    return "\t\tport {\n\t\t\tendpoint {\n\t\t\t};\n\t\t};\n";
  }
  std::string text = "\t\tports {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n";
  for (const int port : {0, 1}) {
    text += fmt::format(
        "\n\t\t\tport@{0} {{\n\t\t\t\treg = <{0}>;\n\t\t\t\tdual-lvds-{1}-pixels;\n\n"
        "\t\t\t\tendpoint {{\n\t\t\t\t}};\n\t\t\t}};\n",
        port, port == 0 ? "odd" : "even");
  }
  return text + "\t\t};\n";
}

std::string device_tree(const Panel& panel, const Mode& mode) {
  require_back_porches(mode, "a device tree");
  std::string text = fmt::format(
      "/dts-v1/;\n\n/ {{\n\tpanel {{\n\t\tcompatible = \"panel-lvds\";\n\t\tlabel = {};\n"
      "\t\tdata-mapping = \"{}\";\n{}",
      string_literal(panel.name), panel.mapping.name(),
      panel.mapping.mirrored() ? "\t\tdata-mirror;\n" : "");
  const EdidContents edid = decode_edid(panel.edid);
  text += edid.width_mm > 0 && edid.height_mm > 0
              ? fmt::format("\t\twidth-mm = <{}>;\n\t\theight-mm = <{}>;\n", edid.width_mm,
                            edid.height_mm)
              : "\t\t/* Linux also needs width-mm and height-mm. */\n";
  text += fmt::format("\n\t\tpanel-timing {{\n\t\t\tclock-frequency = <{}>;\n",
                      whole_hertz(mode.pixel_clock_hz));
  for (const auto& [letter, axis] : {std::pair{'h', mode.h_px}, {'v', mode.v_lines}}) {
    for (const auto& [name, value] : {std::pair{"active", axis.active},
                                      {"front-porch", axis.front},
                                      {"sync-len", axis.sync},
                                      {"back-porch", axis.back()},
                                      {"sync-active", axis.sync_positive ? 1 : 0}}) {
      text += fmt::format("\t\t\t{}{} = <{}>;\n", letter, name, value);
    }
  }
  return text + "\t\t\tde-active = <1>;\n\t\t};\n\n" + device_tree_ports(panel.links) +
         "\t};\n};\n";
}

/// "panel_b156hw03_v0_pkg": never a keyword, whatever the name.
std::string package_name(std::string_view panel_name) {
  constexpr std::size_t kMostLetters = 64;
  std::string name = "panel_";
  for (const unsigned char c : to_lower(panel_name.substr(0, kMostLetters)) + "_pkg") {
    if (c < 0x80 && std::isalnum(c) != 0) {
      name += static_cast<char>(c);
    } else if (name.back() != '_') {
      name += '_';
    }
  }
  return name;
}

std::string package(const Panel& panel, const Mode& mode) {
  std::string text = fmt::format(
      "// Horizontal values count whole pixels unless they end in Clocks, which are per link.\n\n"
      "// verilator lint_off UNUSEDPARAM\npackage {};\n\n",
      package_name(panel.name));
  const auto add = [&](std::string_view type, const std::string& name, const auto& value) {
    text += fmt::format("  localparam {}{} = {};\n", type, name, value);
  };
  const auto bit = [](bool value) { return value ? "1'b1" : "1'b0"; };
  add("", "Name", string_literal(panel.name));
  add("", "Mapping", string_literal(panel.mapping.name()));
  add("int ", "Links", panel.links);
  add("int ", "DataLanes", panel.mapping.data_lanes());
  add("int ", "ColourBits", panel.mapping.depth_bits());
  add("bit ", "Vesa", bit(panel.mapping.name().starts_with("vesa")));
  add("bit ", "Mirror", bit(panel.mapping.mirrored()));
  add("longint ", "PixelClockHz", fmt::format("64'd{}", whole_hertz(mode.pixel_clock_hz)));
  add("longint ", "LinkClockHz",
      fmt::format("64'd{}", whole_hertz(mode.pixel_clock_hz / Ratio(panel.links))));
  add("int ", "HActiveClocks", mode.h_px.active / panel.links);
  add("int ", "HTotalClocks", mode.h_px.total / panel.links);
  for (const auto& [letter, axis] :
       {std::pair<std::string, Axis>{"H", mode.h_px}, {"V", mode.v_lines}}) {
    text += '\n';
    for (const auto& [name, value] : {std::pair{"Active", axis.active},
                                      {"FrontPorch", axis.front},
                                      {"Sync", axis.sync},
                                      {"BackPorch", axis.back()},
                                      {"SyncStart", axis.sync_start()},
                                      {"SyncEnd", axis.sync_end()},
                                      {"Total", axis.total}}) {
      add("int ", letter + name, value);
    }
    add("bit ", letter + "SyncPositive", bit(axis.sync_positive));
  }
  return text + "\nendpackage\n// verilator lint_on UNUSEDPARAM\n";
}

}  // namespace

const std::vector<std::string>& export_formats() {
  static const std::vector<std::string> formats{"modeline", "dts", "edid", "sv"};
  return formats;
}

Exported export_mode(const Panel& panel, const std::string& mode_name, const std::string& format) {
  if (panel_modes(panel).empty()) {
    throw InputError("{} has no mode: it needs an EDID, a [[mode]], or a typical clock and totals",
                     panel.name);
  }
  // Only the package is for the wires; the other formats count pixels before they are shared out.
  const Mode mode = choose_mode(panel, {mode_name, {}, {}, {}}, format == "sv" ? panel.links : 1);
  if (const std::string problem = mode_problem(mode); !problem.empty()) {
    throw InputError("{} cannot be exported: {}", panel.name, problem);
  }
  Exported exported;
  if (format == "edid") {
    exported.bytes =
        mode_name.empty() && has_fitting_edid(panel) ? panel.edid : make_edid(panel, mode);
    const Ratio clock = decode_edid(exported.bytes).modes.at(0).pixel_clock_hz;
    if (exported.bytes != panel.edid && clock != mode.pixel_clock_hz) {
      exported.warnings.push_back(fmt::format("an EDID counts in steps of 10 kHz, so {} became {}",
                                              format_frequency(mode.pixel_clock_hz.to_double()),
                                              format_frequency(clock.to_double())));
    }
  } else {
    exported.bytes = format == "modeline" ? modeline(mode)
                     : format == "dts"    ? device_tree(panel, mode)
                                          : package(panel, mode);
  }
  return exported;
}

}  // namespace lvdsim
