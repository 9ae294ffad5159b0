#include "models/panel/mode_tables.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

NamedMode read_mode(const toml::node& node, std::size_t number, int width, int height) {
  TomlTable table(node, "mode");
  std::vector<std::string> missing;
  const auto required = [&](const std::string& key, int least) {
    const auto value = table.integer(key, least, kMaxTotal);
    if (!value) {
      missing.push_back(key);
    }
    return value.value_or(0);
  };
  const auto read_axis = [&](const std::string& letter, const std::string& unit, int active) {
    const int front = required(letter + "_front_porch_" + unit, 0);
    const int sync = required(letter + "_sync_" + unit, 0);
    const int back = required(letter + "_back_porch_" + unit, -kMaxTotal);
    return Axis{active, front, sync, active + front + sync + back,
                table.choice(letter + "s_polarity", {"negative", "positive"}) == 1U};
  };
  const std::string name(trim(table.text("name").value_or("")));
  const auto megahertz = table.quantity("pixel_clock_mhz", "pixel_clock_mhz");
  if (!megahertz) {
    missing.emplace_back("pixel_clock_mhz");
  }
  const Mode mode{Ratio::nearest(std::clamp(megahertz.value_or(0), -1e12, 1e12) * 1e6, 1),
                  read_axis("h", "px", width), read_axis("v", "lines", height)};
  table.reject_unknown_keys();
  const std::string problem = missing.empty() ? mode_problem(mode) : "it lacks " + join(missing);
  if (!problem.empty()) {
    throw InputError("{}: this mode cannot be used: {}", location_of(node), problem);
  }
  return {name.empty() ? fmt::format("mode{}", number) : name, mode};
}

}  // namespace

std::vector<NamedMode> read_mode_tables(const toml::node& tables, int width, int height) {
  const toml::array* list = tables.as_array();
  if (list == nullptr || list->size() > kMaxModes) {
    throw InputError("{}: write each mode as a [[mode]] table, and at most {} of them",
                     location_of(tables), kMaxModes);
  }
  std::vector<NamedMode> modes;
  for (const toml::node& node : *list) {
    modes.push_back(read_mode(node, modes.size() + 1, width, height));
  }
  return modes;
}

}  // namespace lvdsim
