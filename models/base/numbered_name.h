#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lvdsim {

/// A file's name with a place for a frame's number: %d, or %04d for at least four digits.
class NumberedName {
 public:
  /// Empty if the last part of the path has no such place.
  static std::optional<NumberedName> find(std::string_view name);

  std::string at(std::int64_t number) const;

 private:
  std::string before_;
  std::string after_;
  int digits_ = 0;
};

}  // namespace lvdsim
