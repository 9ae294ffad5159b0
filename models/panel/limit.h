#pragma once

#include <optional>
#include <string>

namespace lvdsim {

/// One row of a datasheet. Limits are inclusive; one that is absent is not checked.
struct Limit {
  std::optional<double> min;
  std::optional<double> typ;
  std::optional<double> max;
  /// The datasheet and section.
  std::string source;
  /// Why the limit or its meaning is assumed; empty when the panel's own datasheet states it.
  std::string assumed;
  std::string note;

  static Limit exactly(double value, std::string source);

  bool has_limit() const { return min || max; }
  bool allows(double value) const { return (!min || value >= *min) && (!max || value <= *max); }
  /// The distance to the nearer limit; negative outside. Empty without a limit.
  std::optional<double> margin(double value) const;
  /// The limit in another unit: each value times `factor`, plus `offset`.
  Limit converted(double factor, double offset = 0) const;
  /// What both this and `other` allow.
  Limit tightened_by(const Limit& other) const;
};

}  // namespace lvdsim
