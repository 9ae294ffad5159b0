#include "models/panel/files/panel_file.h"

#include <algorithm>
#include <set>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/toml_table.h"
#include "models/base/units.h"
#include "models/panel/files/import.h"

#include "models/panel/mode_tables.h"
#include "models/panel/panel_modes.h"
#include "models/panel/remarks.h"
#include "models/video/picture.h"

namespace lvdsim {
namespace {

/// Lays one file over the panel that it extends.
class PanelReader {
 public:
  PanelReader(const toml::table& root, const std::filesystem::path& file,
              const PanelReferences& references)
      : root_(root, "the file"), file_(file), references_(references) {}

  Panel read() {
    root_.require_format(kPanelFormat);
    const auto base = root_.text("extends");
    if (base) {
      panel_ = follow("extends", [&] { return reach(references_.panel, *base); });
    }
    read_identity();
    read_geometry();
    read_edid();
    for (const char* section : {"timing", "link", "electrical", "backlight"}) {
      read_limits(section);
    }
    read_power();
    read_connector();
    read_list("notes", panel_.import_notes);
    read_list("warnings", panel_.import_warnings);
    const toml::node* modes = root_.find("mode");
    root_.reject_unknown_keys();
    for (const char* key : {"links", "mapping", "width", "height"}) {
      if (!base && root_.find(key) == nullptr) {
        throw InputError("{}: {} is missing", file_.string(), key);
      }
    }
    if (modes != nullptr) {
      panel_.stated_modes = read_mode_tables(*modes, panel_.width, panel_.height);
    }
    check_consistency();
    refresh_remarks(panel_);
    return panel_;
  }

 private:
  /// Follows a reference, adding this file and line to any error.
  template <typename Load>
  auto follow(std::string_view key, Load load) -> decltype(load()) {
    try {
      return load();
    } catch (const InputError& error) {
      const std::string place = fmt::format("{}: {}: ", location_of(*root_.find(key)), key);
      throw InputError("{}{}", std::string_view(error.what()).starts_with(place) ? "" : place,
                       error.what());
    }
  }

  template <typename Result>
  static Result reach(const std::function<Result(const std::string&)>& way,
                      const std::string& name) {
    if (!way) {
      throw InputError("other files cannot be read from here");
    }
    return way(name);
  }

  std::string cite(const std::optional<std::string>& section) const {
    return section ? document_ + " " + *section : document_;
  }

  void read_identity() {
    panel_.name = root_.text("name").value_or(file_.stem().string());
    if (panel_.name.empty()) {
      throw InputError("{}: name is empty", file_.string());
    }
    panel_.maker = root_.text("maker").value_or(panel_.maker);
    const auto datasheet = root_.text("datasheet");
    panel_.datasheet = datasheet.value_or(panel_.datasheet);
    panel_.datasheet_date = root_.text("datasheet_date").value_or(panel_.datasheet_date);
    // What this file changes must not be credited to the datasheet of the panel that it extends.
    document_ = datasheet.value_or(file_.filename().string());
  }

  void read_geometry() {
    const auto links = root_.integer("links", 1, kMaxLinks);
    const auto width = root_.integer("width", 2, kMaxPictureSide);
    const auto height = root_.integer("height", 2, kMaxPictureSide);
    const auto mapping = root_.choice("mapping", Mapping::names());
    panel_.links = links.value_or(panel_.links);
    panel_.width = width.value_or(panel_.width);
    panel_.height = height.value_or(panel_.height);
    panel_.mapping = Mapping(mapping ? Mapping::names()[*mapping] : panel_.mapping.name(),
                             root_.flag("mirror").value_or(panel_.mapping.mirrored()));
    panel_.links_assumed = root_.text("links_assumed").value_or(links ? "" : panel_.links_assumed);
    panel_.mapping_assumed =
        root_.text("mapping_assumed").value_or(mapping ? "" : panel_.mapping_assumed);
    const auto source = root_.text("source");
    if (links || width || height || mapping || source) {
      panel_.source = cite(source);
    }
  }

  void read_edid() {
    const auto name = root_.text("edid");
    const auto hex = root_.text("edid_hex");
    if (name && hex) {
      throw InputError("{}: give edid or edid_hex, not both", location_of(*root_.find("edid")));
    }
    if (name) {
      panel_.edid = name->empty() ? "" : follow("edid", [&] {
        return lvdsim::read_edid(reach(references_.file, *name), *name);
      });
    } else if (hex) {
      panel_.edid = follow("edid_hex", [&] { return lvdsim::read_edid(*hex, "the value"); });
    }
  }

  void read_list(std::string_view key, std::vector<std::string>& texts) {
    const toml::node* node = root_.find(key);
    if (node == nullptr) {
      return;
    }
    const toml::array* list = node->as_array();
    if (list == nullptr || (!list->empty() && !list->is_homogeneous(toml::node_type::string))) {
      throw InputError("{}: {} must be a list of texts in quotes", location_of(*node), key);
    }
    texts.clear();
    for (const toml::node& entry : *list) {
      texts.emplace_back(entry.value_or(""));
    }
  }

  /// What a section's limits share unless they say otherwise.
  Limit read_defaults(TomlTable& section) const {
    Limit defaults;
    defaults.source = cite(section.text("source"));
    defaults.assumed = section.text("assumed").value_or("");
    return defaults;
  }

  Limit read_limit(TomlTable& table, std::string_view key, Limit limit,
                   bool may_be_negative) const {
    limit.min = table.quantity("min", key);
    limit.typ = table.quantity("typ", key);
    limit.max = table.quantity("max", key);
    if (const auto source = table.text("source")) {
      limit.source = cite(source);
    }
    limit.assumed = table.text("assumed").value_or(limit.assumed);
    limit.note = table.text("note").value_or("");
    table.reject_unknown_keys();
    std::optional<double> lower;
    for (const std::optional<double>& value : {limit.min, limit.typ, limit.max}) {
      if (value && ((*value < 0 && !may_be_negative) || std::abs(*value) > 1e9)) {
        throw InputError("{}: {} cannot be {}", location_of(table.raw()), key, *value);
      }
      if (value && value < lower) {
        throw InputError("{}: {} must have min ≤ typ ≤ max", location_of(table.raw()), key);
      }
      lower = value ? value : lower;
    }
    return limit;
  }

  static std::optional<TomlTable> window(TomlTable& section, std::string_view key) {
    const toml::node* node = section.find(key);
    if (node != nullptr && !node->is_table()) {
      throw InputError(
          "{}: write {} = {{ min = …, typ = …, max = … }}; any of the three may be absent",
          location_of(*node), key);
    }
    return section.table(key);
  }

  void read_limits(std::string_view name) {
    auto section = root_.table(name);
    if (!section) {
      return;
    }
    const Limit defaults = read_defaults(*section);
    if (name == "backlight") {
      panel_.backlight = section->text("type").value_or(panel_.backlight);
    }
    std::set<std::string_view> given;
    for (const LimitKey& key : limit_keys()) {
      if (auto table = key.section == name ? window(*section, key.key) : std::nullopt) {
        panel_.limits[std::string(key.key)] =
            read_limit(*table, key.key, defaults, key.may_be_negative);
        given.insert(key.key);
      }
    }
    section->reject_unknown_keys();
    drop_replaced_twins(given);
  }

  /// Twins state one limit in different ways, so an inherited twin would undo a replacement. So
  /// would an assumed one beside a datasheet's.
  void drop_replaced_twins(const std::set<std::string_view>& given) {
    using Twins = std::vector<const char*>;
    for (const Twins& twins : {Twins{"link_clock_mhz", "link_period_ns", "pixel_clock_mhz"},
                               Twins{"h_total_clocks", "h_blank_clocks", "h_total_px"},
                               Twins{"v_total_lines", "v_blank_lines"}}) {
      const auto rank = [&](const char* key) {
        return !given.contains(key) ? 0 : panel_.limit(key).assumed.empty() ? 2 : 1;
      };
      int best = 0;
      for (const char* key : twins) {
        best = std::max(best, rank(key));
      }
      for (const char* key : twins) {
        if (rank(key) < best) {
          panel_.limits.erase(key);
        }
      }
    }
  }

  void read_power() {
    auto section = root_.table("power");
    if (!section) {
      return;
    }
    const Limit defaults = read_defaults(*section);
    panel_.inputs_low_while_off =
        section->flag("inputs_low_while_off").value_or(panel_.inputs_low_while_off);
    for (int number = 1; number <= kMaxPowerIntervals; ++number) {
      const std::string key = fmt::format("t{}_ms", number);
      if (auto table = window(*section, key)) {
        PowerInterval& interval = panel_.power[number];
        if (const auto span = table->choice("span", power_spans())) {
          interval.span = power_spans()[*span];
        }
        interval.ms = read_limit(*table, key, defaults, false);
        if (interval.span.empty()) {
          throw InputError("{}: {} needs a span, one of {}", location_of(table->raw()), key,
                           join(power_spans()));
        }
      }
    }
    section->reject_unknown_keys();
  }

  void read_connector() {
    auto section = root_.table("connector");
    if (!section) {
      return;
    }
    panel_.connector.name = section->text("name").value_or(panel_.connector.name);
    panel_.connector.source = cite(section->text("source"));
    if (const auto pins = section->table("pins")) {
      panel_.connector.pins.clear();
      for (const auto& [signal, node] : pins->raw()) {
        const toml::array* list = node.as_array();
        if (list == nullptr || !list->is_homogeneous(toml::node_type::integer)) {
          throw InputError("{}: write pins as \"odd.d0\" = [8, 9], with the name in quotes",
                           location_of(node));
        }
        for (const toml::node& pin : *list) {
          panel_.connector.pins[to_lower(signal.str())].push_back(pin.value_or(0));
        }
      }
    }
    section->reject_unknown_keys();
  }

  void check_consistency() const {
    if (panel_.width % panel_.links != 0) {
      throw InputError("{}: width {} is odd, so two links cannot share it", file_.string(),
                       panel_.width);
    }
    const auto check_total = [&](const Limit& total, const Limit& active, const char* key) {
      if (const auto highest = total.max ? total.max : total.typ;
          highest && highest <= active.max) {
        throw InputError("{}: {} of {} leaves no blanking beside the {} that are active",
                         file_.string(), key, format_number(*highest), format_number(*active.max));
      }
    };
    check_total(panel_.h_total_clocks(), panel_.h_active_clocks(), "h_total_clocks");
    check_total(panel_.v_total_lines(), panel_.v_active_lines(), "v_total_lines");
    std::set<std::string> names;
    for (const NamedMode& named : panel_modes(panel_)) {
      if (!names.insert(to_lower(named.name)).second) {
        throw InputError("{}: two modes are named {}", file_.string(), named.name);
      }
    }
  }

  TomlTable root_;
  std::filesystem::path file_;
  const PanelReferences& references_;
  Panel panel_;
  std::string document_;
};

}  // namespace

Panel parse_panel(std::string_view text, const std::filesystem::path& file,
                  const PanelReferences& references) {
  const toml::table root = parse_toml(text, file.string());
  return PanelReader(root, file, references).read();
}

}  // namespace lvdsim
