#pragma once

#include <toml++/toml.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lvdsim {

/// Throws InputError with file and line.
toml::table parse_toml(std::string_view text, const std::string& file);

/// "file:line" of a node.
std::string location_of(const toml::node& node);

/// Reads a TOML table strictly: keys match in any letter case and with - or _, a value of the
/// wrong type is an InputError, and so is a key that nobody asked for.
class TomlTable {
 public:
  /// Throws unless `node`, the value of the key `name`, is a table.
  TomlTable(const toml::node& node, std::string_view name);

  const toml::table& raw() const { return *table_; }
  const toml::node* find(std::string_view key);
  std::optional<TomlTable> table(std::string_view key);
  std::optional<std::string> text(std::string_view key);
  std::optional<double> number(std::string_view key);
  /// A number in the unit that `name` ends in. A frequency or a time may also be text with a unit
  /// of its own.
  std::optional<double> quantity(std::string_view key, std::string_view name);
  std::optional<bool> flag(std::string_view key);
  std::optional<int> integer(std::string_view key, int min, int max);
  /// The index of the key's value in `choices`.
  std::optional<std::size_t> choice(std::string_view key, const std::vector<std::string>& choices);

  /// Throws if the key `format` is above `latest`.
  void require_format(int latest);

  /// Call last: throws for a key that was never looked up, offering the nearest that was.
  void reject_unknown_keys() const;

 private:
  template <typename T>
  std::optional<T> value(std::string_view key, std::string_view expected);

  const toml::table* table_;
  std::vector<std::string> known_;
};

}  // namespace lvdsim
