#include "models/report/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/base/units.h"

namespace lvdsim {
namespace {

template <typename Items>
auto* item_of(Items& items, const Rule& rule) {
  const auto found = std::find_if(items.begin(), items.end(),
                                  [&](const auto& item) { return item.rule == &rule; });
  return found != items.end() ? &*found : nullptr;
}

}  // namespace

const char* status_name(Status status) {
  switch (status) {
    case Status::pass:
      return "pass";
    case Status::warn:
      return "warn";
    case Status::fail:
      return "fail";
    case Status::waived:
      return "waived";
    case Status::not_run:
      break;
  }
  return "not-run";
}

bool Report::has_error() const {
  return frames == 0 || std::any_of(checks.begin(), checks.end(), [](const Check& check) {
           return check.status == Status::fail;
         });
}

LeftOpen Report::left_open() const {
  const Check* pixels = check(rules::kPixelMismatch);
  return {.pixels_not_compared = pixels == nullptr || pixels->status == Status::not_run,
          .warnings = rules_broken("warning"),
          .waived = rules_broken("waived")};
}

std::vector<std::string> Report::rules_broken(std::string_view severity) const {
  std::vector<std::string> ids;
  for (const Finding& each : findings) {
    if (each.severity() == severity) {
      ids.emplace_back(each.rule->id);
    }
  }
  return ids;
}

void Report::add_caveat(std::string caveat, std::string note) {
  if (std::count(caveats.begin(), caveats.end(), caveat) == 0) {
    caveats.push_back(std::move(caveat));
  }
  notes.push_back(std::move(note));
}

const Check* Report::check(const Rule& rule) const { return item_of(checks, rule); }

const Finding* Report::finding(const Rule& rule) const { return item_of(findings, rule); }

Check* Report::check(const Rule& rule) { return item_of(checks, rule); }

Finding* Report::finding(const Rule& rule) { return item_of(findings, rule); }

void Report::drop_hint(const Rule& rule) {
  if (Finding* found = finding(rule)) {
    found->hint.clear();
  }
}

void Report::sort() {
  const auto rules = all_rules();
  const auto earlier = [&](const auto& a, const auto& b) {
    return std::find(rules.begin(), rules.end(), a.rule) <
           std::find(rules.begin(), rules.end(), b.rule);
  };
  std::stable_sort(checks.begin(), checks.end(), earlier);
  std::stable_sort(findings.begin(), findings.end(), earlier);
}

std::string format_value(const Rule& rule, double value) {
  // A value that is only just outside its limit must not show a margin of 0.
  if (value != 0 && std::abs(value) < 0.0005) {
    return fmt::format("{:.2g} {}", value, rule.unit);
  }
  if (rule.unit == "Hz") {
    return format_frequency(value);
  }
  std::string_view unit = rule.unit;
  if (std::abs(value) == 1 && unit.size() > 2 && unit.ends_with('s')) {
    unit.remove_suffix(unit.ends_with("sses") ? 2 : 1);
  }
  return fmt::format("{} {}", format_number(value, rule.unit == "%" ? 1 : 3), unit);
}

std::string format_limit(const Rule& rule, const Limit& limit) {
  if (!limit.has_limit()) {
    return "none";
  }
  if (!limit.min || !limit.max) {
    return limit.min ? "at least " + format_value(rule, *limit.min)
                     : "at most " + format_value(rule, *limit.max);
  }
  const std::string high = format_value(rule, *limit.max);
  if (limit.min == limit.max) {
    return "exactly " + high;
  }
  std::string low = format_value(rule, *limit.min);
  if (const std::size_t space = low.find(' '); high.ends_with(low.substr(space))) {
    low.erase(space);
  }
  return low + " to " + high;
}

std::string format_source(const Limit& limit) {
  return limit.assumed.empty() ? limit.source : "assumed: " + limit.source;
}

}  // namespace lvdsim
