#include "models/report/tally.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/base/units.h"

namespace lvdsim {

ViolationListener& no_listener() {
  static struct : ViolationListener {
    void violation(Femtoseconds /*time*/) override {}
  } nobody;
  return nobody;
}

Tally::Tally(const Rule& rule, Limit limit, ViolationListener& listener)
    : rule_(&rule), limit_(std::move(limit)), listener_(&listener) {}

void Tally::add(double value, const Place& place, double uncertainty, double allowance) {
  if (std::abs(value - std::round(value)) <= uncertainty && uncertainty < 0.5) {
    value = std::round(value);
  }
  if (!limit_.allows(value)) {
    const double nearest = limit_.min && value < *limit_.min ? *limit_.min : *limit_.max;
    if (std::abs(value - nearest) <= uncertainty + allowance) {
      value = nearest;
    } else {
      if (violations_++ == 0) {
        first_violation_ = value;
        first_place_ = place;
      }
      if (rule_->severity == Severity::error) {
        listener_->violation(place.time);
      }
    }
  }
  lowest_ = empty() ? value : std::min(lowest_, value);
  highest_ = empty() ? value : std::max(highest_, value);
  ++count_;
  // The Boyer-Moore majority vote.
  usual_ = usual_lead_ == 0 ? value : usual_;
  usual_lead_ += value == usual_ ? 1 : -1;
}

void Tally::add_unfinished(double value, const Place& place, bool falling, double allowance) {
  if (falling ? limit_.min && value < *limit_.min - allowance
              : limit_.max && value > *limit_.max + allowance) {
    first_is_unfinished_ |= violations_ == 0;
    add(value, place);
  }
}

void Tally::report(Report& report, const Wording& wording, std::string_view if_empty) const {
  Check& check = report.checks.emplace_back(Check{.rule = rule_, .limit = limit_});
  if (empty()) {
    check.reason = if_empty;
    return;
  }
  check.range = {lowest_, highest_};
  if (!limit_.has_limit()) {
    check.measured = usual_;
    check.reason =
        report.panel.empty() ? "there is no panel to compare with" : "the panel states no limit";
    return;
  }
  check.measured = limit_.margin(lowest_) < limit_.margin(highest_) ? lowest_ : highest_;
  if (violations_ == 0) {
    check.status = Status::pass;
    return;
  }
  check.status = rule_->severity == Severity::error ? Status::fail : Status::warn;
  std::string message =
      wording.seen + (first_is_unfinished_ ? " by the time that the run or the dump ends" : "");
  if (limit_.source != none_allowed().source) {
    message += fmt::format("; {} {} {} ({})", report.panel.empty() ? "a panel" : report.panel,
                           limit_.min == limit_.max ? "needs" : "allows",
                           format_limit(*rule_, limit_), format_source(limit_));
  }
  report.findings.push_back(
      {.rule = rule_,
       .message = message,
       .hint = first_is_unfinished_ ? wording.hint_if_unfinished : wording.hint,
       .count = violations_,
       .extent = wording.noun.empty() ? format_count(violations_, "edge")
                                      : describe_extent(violations_, count_, wording.noun),
       .first = first_place_});
}

std::string describe_extent(std::int64_t count, std::int64_t total, std::string_view noun) {
  if (count < total) {
    return fmt::format("{} of {}", count, format_count(total, noun));
  }
  return total == 1 ? fmt::format("the one {}", noun) : "all " + format_count(total, noun);
}

Limit none_allowed(std::string source) {
  Limit limit;
  limit.max = 0;
  limit.source = std::move(source);
  return limit;
}

}  // namespace lvdsim
