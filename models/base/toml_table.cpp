#include "models/base/toml_table.h"

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

std::string normal_key(std::string_view key) {
  std::string normal = to_lower(key);
  std::replace(normal.begin(), normal.end(), '-', '_');
  return normal;
}

/// The length of the string that `text` starts with.
std::size_t string_length(std::string_view text) {
  const std::string quotes(text.starts_with(std::string(3, text[0])) ? 3 : 1, text[0]);
  std::size_t at = quotes.size();
  while (at < text.size() && !text.substr(at).starts_with(quotes)) {
    at += text[0] == '"' && text[at] == '\\' ? 2 : 1;
  }
  // A string of several lines may end in up to two quotes of its own.
  return quotes.size() == 1 ? at + 1 : text.find_first_not_of(text[0], at);
}

/// toml++ limits how deep values nest, but recurses without limit along a dotted key.
void limit_key_depth(std::string_view text, const std::string& file) {
  constexpr int kMostParts = 16;
  int parts = 1;
  for (std::string_view rest = text; !rest.empty();) {
    parts = rest[0] == '.'                                        ? parts + 1
            : rest[0] == ',' || rest[0] == '=' || rest[0] == '\n' ? 1
                                                                  : parts;
    if (parts > kMostParts) {
      throw InputError("{}:{}: a key may have at most {} parts", file,
                       1 + std::count(text.begin(), rest.begin(), '\n'), kMostParts);
    }
    const std::size_t length = rest[0] == '#'                      ? rest.find('\n')
                               : rest[0] == '"' || rest[0] == '\'' ? string_length(rest)
                                                                   : 1;
    rest.remove_prefix(std::min(length, rest.size()));
  }
}

}  // namespace

toml::table parse_toml(std::string_view text, const std::string& file) {
  limit_key_depth(text, file);
  try {
    return toml::parse(text, std::string_view(file));
  } catch (const toml::parse_error& error) {
    throw InputError("{}:{}: {}", file, error.source().begin.line, error.description());
  }
}

std::string location_of(const toml::node& node) {
  const toml::source_region& source = node.source();
  return fmt::format("{}:{}", source.path ? *source.path : "", source.begin.line);
}

TomlTable::TomlTable(const toml::node& node, std::string_view name) : table_(node.as_table()) {
  if (table_ == nullptr) {
    throw InputError("{}: {} must be a table", location_of(node), name);
  }
}

const toml::node* TomlTable::find(std::string_view key) {
  if (std::find(known_.begin(), known_.end(), key) == known_.end()) {
    known_.emplace_back(key);
  }
  const toml::node* found = nullptr;
  for (const auto& [name, node] : *table_) {
    if (normal_key(name.str()) != normal_key(key)) {
      continue;
    }
    if (found != nullptr) {
      throw InputError("{}: {} is given twice", location_of(node), key);
    }
    found = &node;
  }
  return found;
}

template <typename T>
std::optional<T> TomlTable::value(std::string_view key, std::string_view expected) {
  const toml::node* node = find(key);
  if (node == nullptr) {
    return std::nullopt;
  }
  std::optional<T> result = node->value<T>();
  if (!result || node->is_boolean() != std::is_same_v<T, bool>) {
    throw InputError("{}: {} must be {}", location_of(*node), key, expected);
  }
  return result;
}

std::optional<TomlTable> TomlTable::table(std::string_view key) {
  const toml::node* node = find(key);
  return node != nullptr ? std::optional(TomlTable(*node, key)) : std::nullopt;
}

std::optional<std::string> TomlTable::text(std::string_view key) {
  return value<std::string>(key, "text in quotes");
}

std::optional<double> TomlTable::number(std::string_view key) {
  const auto result = value<double>(key, "a number, without quotes or a unit");
  if (result && !std::isfinite(*result)) {
    throw InputError("{}: {} must be a finite number", location_of(*find(key)), key);
  }
  return result;
}

std::optional<double> TomlTable::quantity(std::string_view key, std::string_view name) {
  const std::string unit(name.substr(name.rfind('_') + 1));
  const bool frequency = unit == "mhz" || unit == "hz";
  const toml::node* node = find(key);
  if (node != nullptr && node->is_string() &&
      (frequency || unit == "ms" || unit == "ns" || unit == "ps")) {
    const std::string what = fmt::format("{}: {}", location_of(*node), name);
    return frequency ? parse_hertz(*text(key), what) / parse_hertz("1" + unit, what)
                     : static_cast<double>(parse_time(*text(key), what)) /
                           static_cast<double>(parse_time("1" + unit, what));
  }
  const auto value = number(key);
  // No clock is a million megahertz, so 75e6 means hertz here too.
  return unit == "mhz" && value >= 1e6 ? *value / 1e6 : value;
}

std::optional<bool> TomlTable::flag(std::string_view key) {
  return value<bool>(key, "true or false");
}

std::optional<int> TomlTable::integer(std::string_view key, int min, int max) {
  const auto result = number(key);
  if (!result) {
    return std::nullopt;
  }
  if (*result < min || *result > max || *result != std::floor(*result)) {
    throw InputError("{}: {} must be a whole number from {} to {}", location_of(*find(key)), key,
                     min, max);
  }
  return static_cast<int>(*result);
}

std::optional<std::size_t> TomlTable::choice(std::string_view key,
                                             const std::vector<std::string>& choices) {
  const auto name = text(key);
  if (!name) {
    return std::nullopt;
  }
  return choose(*name, choices, fmt::format("{}: {}", location_of(*find(key)), key));
}

void TomlTable::require_format(int latest) {
  if (const auto format = integer("format", 1, 1'000'000); format > latest) {
    throw InputError("{}: format {} needs a later lvdsim; this one reads format {}",
                     location_of(*find("format")), *format, latest);
  }
}

void TomlTable::reject_unknown_keys() const {
  for (const auto& [name, node] : *table_) {
    const std::string normal = normal_key(name.str());
    if (std::none_of(known_.begin(), known_.end(),
                     [&](const std::string& key) { return normal_key(key) == normal; })) {
      throw InputError("{}: unknown key '{}'; {}", location_of(node), name.str(),
                       suggest(name.str(), known_));
    }
  }
}

}  // namespace lvdsim
