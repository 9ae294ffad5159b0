#include <fmt/format.h>

#include "models/base/text.h"
#include "models/panel/files/export.h"
#include "models/panel/files/panel_file.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : printable(text)) {
    quoted += c == '\n' ? "\\n" : c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  }
  return quoted + '"';
}

std::string text_entry(std::string_view key, const std::string& value) {
  return value.empty() ? "" : fmt::format("{} = {}\n", key, toml_string(value));
}

std::string list_entry(std::string_view key, const std::vector<std::string>& values) {
  std::string text;
  for (const std::string& value : values) {
    text += fmt::format("  {},\n", toml_string(value));
  }
  return values.empty() ? "" : fmt::format("{} = [\n{}]\n", key, text);
}

std::string edid_entry(const Panel& panel) {
  if (panel.edid.empty()) {
    return "";
  }
  std::string text = "\n";
  for (const auto& [name, mode] : panel_modes(panel)) {
    text += fmt::format("# {}: {}\n", name, describe(mode));
  }
  text += "edid_hex = \"\"\"\n";
  for (std::size_t i = 0; i < panel.edid.size(); ++i) {
    text += fmt::format("{:02x}{}", static_cast<unsigned char>(panel.edid[i]),
                        i % 16 == 15 ? '\n' : ' ');
  }
  return text + "\"\"\"\n";
}

std::string limit_entry(std::string_view key, const Limit& limit) {
  std::vector<std::string> parts;
  for (const auto& [name, value] :
       {std::pair{"min", limit.min}, {"typ", limit.typ}, {"max", limit.max}}) {
    if (value) {
      parts.push_back(fmt::format("{} = {}", name, *value));
    }
  }
  for (const auto& [name, text] : {std::pair{"assumed", limit.assumed}, {"note", limit.note}}) {
    if (!text.empty()) {
      parts.push_back(fmt::format("{} = {}", name, toml_string(text)));
    }
  }
  return fmt::format("{} = {{ {} }}\n", key, join(parts));
}

std::string mode_table(const NamedMode& named) {
  const auto axis = [](char letter, const char* unit, const Axis& values) {
    return fmt::format(
        "{0}_front_porch_{1} = {2}\n{0}_sync_{1} = {3}\n{0}_back_porch_{1} = {4}\n"
        "{0}s_polarity = \"{5}\"\n",
        letter, unit, values.front, values.sync, values.back(),
        values.sync_positive ? "positive" : "negative");
  };
  return fmt::format("\n[[mode]]\n{}pixel_clock_mhz = {}\n{}{}", text_entry("name", named.name),
                     named.mode.pixel_clock_hz.to_double() / 1e6, axis('h', "px", named.mode.h_px),
                     axis('v', "lines", named.mode.v_lines));
}

}  // namespace

std::string imported_panel_file(const Panel& panel) {
  std::string text = fmt::format(
      "# Compare what is assumed with the panel's datasheet; then delete the reason given for it.\n"
      "format = {}\n",
      kPanelFormat);
  text += text_entry("name", panel.name) + text_entry("maker", panel.maker) +
          text_entry("datasheet", panel.datasheet);
  text +=
      fmt::format("width = {}\nheight = {}\nlinks = {}\n", panel.width, panel.height, panel.links);
  text += text_entry("links_assumed", panel.links_assumed) +
          text_entry("mapping", panel.mapping.name()) +
          text_entry("mapping_assumed", panel.mapping_assumed);
  text += panel.mapping.mirrored() ? "mirror = true\n" : "";
  text += list_entry("notes", panel.import_notes) + list_entry("warnings", panel.import_warnings) +
          edid_entry(panel);
  text +=
      "\n# These count whole pixels, so they hold for any number of links. A datasheet's limits "
      "are\n"
      "# per link: give those as link_clock_mhz and h_total_clocks instead.\n[timing]\n";
  for (const LimitKey& key : limit_keys()) {
    if (panel.limits.contains(key.key)) {
      text += limit_entry(key.key, panel.limit(key.key));
    }
  }
  for (const NamedMode& named : panel.stated_modes) {
    text += mode_table(named);
  }
  return text;
}

}  // namespace lvdsim
