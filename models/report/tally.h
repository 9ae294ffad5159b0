#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "models/report/report.h"

namespace lvdsim {

/// Hears of each error as it is found.
class ViolationListener {
 public:
  virtual ~ViolationListener() = default;
  virtual void violation(Femtoseconds time) = 0;
};

/// For what is checked only once the run is over.
ViolationListener& no_listener();

/// How a Tally words its finding.
struct Wording {
  /// What was seen at the first violation.
  std::string seen;
  std::string hint;
  /// What each measurement was made on, such as "line".
  std::string_view noun;
  /// Replaces `hint` if the first violation came from Tally::add_unfinished().
  std::string hint_if_unfinished{};
};

/// Checks every measurement of one rule, and folds the violations into one finding.
class Tally {
 public:
  Tally(const Rule& rule, Limit limit, ViolationListener& listener);

  /// A value that is outside by no more than `uncertainty` and `allowance` counts as on the limit.
  void add(double value, const Place& place, double uncertainty = 0, double allowance = 0);

  /// Something that has not ended is at `value` so far. That counts only if it is already past the
  /// limit that it moves towards: the maximum, or if it is `falling` the minimum.
  void add_unfinished(double value, const Place& place, bool falling = false, double allowance = 0);

  void set_limit(Limit limit) { limit_ = std::move(limit); }
  const Rule& rule() const { return *rule_; }
  const Limit& limit() const { return limit_; }
  bool empty() const { return count_ == 0; }
  std::int64_t violations() const { return violations_; }
  double first_violation() const { return first_violation_; }
  /// The value that most measurements had, if most agree.
  double usual() const { return usual_; }
  double lowest() const { return lowest_; }
  double highest() const { return highest_; }

  /// Adds the check and any finding. `if_empty` says why nothing was measured.
  void report(Report& report, const Wording& wording, std::string_view if_empty) const;

 private:
  const Rule* rule_;
  Limit limit_;
  ViolationListener* listener_;
  std::int64_t count_ = 0;
  std::int64_t violations_ = 0;
  double lowest_ = 0;
  double highest_ = 0;
  double usual_ = 0;
  std::int64_t usual_lead_ = 0;
  double first_violation_ = 0;
  bool first_is_unfinished_ = false;
  Place first_place_;
};

/// "all 1800 lines", "3 of 1800 lines".
std::string describe_extent(std::int64_t count, std::int64_t total, std::string_view noun);
/// A limit of at most zero, for rules that count faults.
Limit none_allowed(std::string source = "lvdsim");

}  // namespace lvdsim
