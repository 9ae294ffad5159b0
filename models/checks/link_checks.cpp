#include "models/checks/link_checks.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/base/units.h"
#include "models/base/vector_clones.h"
#include "models/panel/assumed_limits.h"

namespace lvdsim {
namespace {

constexpr const char* kNoClock = "no steady clock was received";
constexpr const char* kOneLink = "only one link is in use";

LVDSIM_VECTOR_CLONES Word count_with(std::span<const Word> words, Word bit) {
  const int position = __builtin_ctzll(bit);
  Word count = 0;
  for (const Word word : words) {
    count += word >> position & 1;
  }
  return count;
}

std::string early_or_late(double late_ps) {
  return fmt::format("{} ps {}", format_number(std::abs(late_ps), 2),
                     late_ps < 0 ? "early" : "late");
}

}  // namespace

LinkChecks::LinkChecks(const Panel& panel, const CheckSettings& settings,
                       ViolationListener& listener)
    : panel_(&panel),
      listener_(&listener),
      settings_(&settings),
      uncertainty_ps_(std::max(kRoundingFs + static_cast<double>(settings.resolution),
                               rounding_fs(settings.resolution)) /
                      kPicosecond),
      count_(rules::kLinkCount, panel.link_count(), listener),
      duty_(rules::kClockDuty, clock_duty_percent(panel), listener),
      window_(rules::kSampleWindow, {}, listener),
      skew_(rules::kChannelSkew, {}, listener),
      edges_(panel.links, panel.mapping.data_lanes(), settings.count_edges) {}

void LinkChecks::locked(double period_fs) {
  if (!has_locked_) {
    clock_hz_ = static_cast<double>(kSecond) / period_fs;
    window_.set_limit(sample_window_ps(*panel_, clock_hz_));
    skew_.set_limit(channel_skew_ps(*panel_, clock_hz_));
  }
  has_locked_ = true;
}

void LinkChecks::lock_lost(const Place& place) {
  if (losses_++ == 0) {
    first_loss_ = place;
  }
  listener_->violation(place.time);
}

void LinkChecks::even_lock_lost(const Place& place) {
  even_lost_first_ |= losses_ == 0;
  even_was_lost_ = true;
  lock_lost(place);
}

void LinkChecks::add_timing_error(const TimingError& error, const Place& place) {
  if (error.wire / kLanesPerLink >= panel_->links) {
    return;
  }
  const double late_ps = error.late_fs / kPicosecond;
  switch (error.kind) {
    case TimingError::Kind::data_edge:
      first_error_wire_ = window_.violations() == 0 ? error.wire : first_error_wire_;
      window_.add(late_ps, place, uncertainty_ps_);
      edges_.add_timing_error(error);
      break;
    case TimingError::Kind::clock_rise:
      // The assumed window narrows with the clock, so a clock that wanders gets that of its peak.
      if (const double hertz = static_cast<double>(kSecond) / (kSlots * error.slot_fs);
          hertz > clock_hz_ * 1.0001) {
        clock_hz_ = hertz;
        window_.set_limit(sample_window_ps(*panel_, hertz));
      }
      clock_jitter_fs_ =
          std::max(clock_jitter_fs_, error.wire == kClockLane ? std::abs(error.late_fs) : 0);
      break;
    case TimingError::Kind::clock_fall: {
      const double percent_per_fs = 100 / (kSlots * error.slot_fs);
      duty_.add((kClockHighSlots * error.slot_fs + error.late_fs) * percent_per_fs, place,
                uncertainty_ps_ * kPicosecond * percent_per_fs);
      break;
    }
    case TimingError::Kind::link_skew:
      skew_.add(late_ps, place, uncertainty_ps_);
      break;
  }
}

void LinkChecks::add_line(int fewest_links, int most_links, const Place& place) {
  // A link whose clock has failed is there all the same.
  count_.add(even_was_lost_ ? 2 : fewest_links != panel_->links ? fewest_links : most_links, place);
}

void LinkChecks::add_even_words(std::span<const Word> words, Word de_bit, bool de,
                                const Place& place) {
  const Word high = count_with(words, de_bit);
  const auto differences = static_cast<std::int64_t>(de ? words.size() - high : high);
  even_de_high_ = even_de_high_ || high > 0;
  even_de_low_ = even_de_low_ || high < words.size();
  if (differences > 0 && even_de_differences_ == 0) {
    first_even_de_difference_ = place;
  }
  even_de_differences_ += differences;
  if (differences > 0 && even_de_high_ && even_de_low_) {
    listener_->violation(place.time);
  }
}

std::optional<int> LinkChecks::usual_links() const {
  return count_.empty() ? std::nullopt : std::optional(static_cast<int>(count_.usual()));
}

void LinkChecks::report_lock(Report& report, std::int64_t clock_edges, const Place& end,
                             const std::string& if_lost) const {
  Check& check = report.checks.emplace_back(
      Check{.rule = &rules::kNoClock, .status = Status::fail, .limit = none_allowed()});
  if (!has_locked_) {
    report.findings.push_back(
        {.rule = check.rule,
         .message = clock_edges == 0
                        ? fmt::format("the clock lane did not rise in {}", format_time(end.time))
                        : fmt::format("the clock lane rose {} in {}, but never steadily enough to "
                                      "lock to",
                                      format_count(clock_edges, "time"), format_time(end.time)),
         .hint = "the clock lane must carry 1100011 in every word",
         .first = end});
    return;
  }
  check.measured = static_cast<double>(losses_);
  if (losses_ == 0) {
    check.status = Status::pass;
    return;
  }
  report.findings.push_back(
      {.rule = check.rule,
       .message = fmt::format("the {}clock stopped or jumped, and the panel lost lock",
                              even_lost_first_ ? "even link's " : ""),
       .hint = even_lost_first_ ? "look for a glitch or a gap on even.clk" : if_lost,
       .count = losses_,
       .extent = format_count(losses_, "occasion"),
       .first = first_loss_});
}

void LinkChecks::report_even_de(Report& report) const {
  Check& check =
      report.checks.emplace_back(Check{.rule = &rules::kEvenDe, .limit = none_allowed()});
  if (!even_de_high_ || !even_de_low_) {
    check.reason = even_de_high_ || even_de_low_ ? "the even link carries no DE" : kOneLink;
    return;
  }
  check.measured = static_cast<double>(even_de_differences_);
  check.status = even_de_differences_ == 0 ? Status::pass : Status::fail;
  if (even_de_differences_ > 0) {
    report.findings.push_back({.rule = check.rule,
                               .message = "DE on the even link differs from DE on the odd link",
                               .hint = "give both links the same latency",
                               .count = even_de_differences_,
                               .extent = format_count(even_de_differences_, "clock"),
                               .first = first_even_de_difference_});
  }
}

/// Reports a rule on where edges fall. Without a timing error, each was at its `ideal`, if any was
/// seen.
void LinkChecks::report_edges(Report& report, Tally tally, const Wording& wording,
                              std::optional<double> ideal, std::string_view if_empty) const {
  if (tally.empty() && ideal) {
    tally.add(*ideal, {});
  }
  // A margin that coarse times could have made up is no pass.
  const double doubt_ps = settings_->resolution > kPicosecond ? 2 * uncertainty_ps_ : 0;
  const double doubt = &tally.rule() == &rules::kClockDuty ? doubt_ps * clock_hz_ / 1e10 : doubt_ps;
  const Limit& limit = tally.limit();
  std::string unproven = settings_->edges_unchecked_because;
  const bool too_coarse =
      std::min(limit.margin(tally.lowest()), limit.margin(tally.highest())) < doubt;
  if (too_coarse) {
    unproven = fmt::format("times in steps of {} are too coarse to tell",
                           format_time(settings_->resolution));
  }
  if (tally.empty() || !limit.has_limit() || tally.violations() > 0 || unproven.empty()) {
    tally.report(report, wording, if_empty);
  } else {
    report.checks.push_back({.rule = &tally.rule(),
                             .limit = limit,
                             .reason = unproven,
                             .range = std::pair(tally.lowest(), tally.highest())});
    if (too_coarse) {
      report.add_caveat("edge timing not checked",
                        fmt::format("{}: {}", tally.rule().id, unproven));
    }
  }
}

/// A delay moves all of a lane's edges alike, so it cures only those that lie close together.
std::string LinkChecks::window_hint() const {
  const Limit& window = window_.limit();
  for (const LaneEdges& lane : edges_.lanes(panel_->links, window)) {
    if (window_.violations() > 0 && lane.name == wire_name(first_error_wire_) && window.min &&
        window.max && lane.latest_ps - lane.earliest_ps > *window.max - *window.min) {
      return fmt::format(
          "the lane's edges spread over {} ps, more than the window's {} ps: that is jitter or "
          "duty distortion, which no delay cures",
          format_number(lane.latest_ps - lane.earliest_ps),
          format_number(*window.max - *window.min));
    }
    if (lane.name == wire_name(first_error_wire_) && lane.earliest_ps < 0 && lane.latest_ps > 0 &&
        std::abs(lane.earliest_ps + lane.latest_ps) < (lane.latest_ps - lane.earliest_ps) / 3) {
      return "the lane's edges fall both early and late: reduce the jitter";
    }
  }
  return "match the lane's delay to its clock lane's";
}

void LinkChecks::report(Report& report, std::int64_t clock_edges, const Place& end,
                        const std::string& if_lost) const {
  report_lock(report, clock_edges, end, if_lost);
  count_.report(
      report,
      {count_.first_violation() == 1 ? "only the odd link has a clock" : "both links carry a clock",
       panel_->links == 2
           ? "send the first pixel of each pair on the odd link and the second on the even"
           : "send every pixel on the odd link",
       "line"},
      "no whole line was received");

  const bool two_links = panel_->links == 2 && (even_de_low_ || even_de_high_);
  const auto ideal_if = [](bool seen, double ideal) {
    return seen ? std::optional(ideal) : std::nullopt;
  };
  report_edges(report, duty_,
               {fmt::format("the clock lane is high for {} of its period",
                            format_value(rules::kClockDuty, duty_.first_violation())),
                "", ""},
               ideal_if(has_locked_, 100.0 * kClockHighSlots / kSlots), kNoClock);
  report_edges(report, window_,
               {fmt::format("an edge on {} comes {}", wire_name(first_error_wire_),
                            early_or_late(window_.first_violation())),
                window_hint(), ""},
               ideal_if(has_locked_, 0), kNoClock);
  report_edges(
      report, skew_,
      {fmt::format("the even clock rises {}", early_or_late(skew_.first_violation())), "", ""},
      ideal_if(two_links, 0), has_locked_ ? kOneLink : kNoClock);
  report_even_de(report);
  if (report.check(rules::kSampleWindow)->status != Status::not_run) {
    report.lanes = edges_.lanes(two_links ? 2 : 1, window_.limit());
  }
}

}  // namespace lvdsim
