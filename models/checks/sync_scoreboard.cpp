#include "models/checks/sync_scoreboard.h"

#include <fmt/core.h>

#include <cmath>

#include "models/base/units.h"
#include "models/report/tally.h"

namespace lvdsim {
namespace {

constexpr std::array<Controls, 2> kSyncs{kHs, kVs};
constexpr std::array<const char*, 2> kSyncNames{"HS", "VS"};

}  // namespace

void SyncScoreboard::begin_line(std::int64_t y) {
  x_px_ = 0;
  y_ = fed_ && y < fed_->mode.v_lines.total ? static_cast<int>(y) : -1;
}

void SyncScoreboard::add(Controls controls, std::size_t clocks, int links, const Place& start,
                         double period_fs) {
  for (std::size_t clock = 0; clock < clocks && y_ >= 0; ++clock) {
    const Axis& line = fed_->mode.h_px;
    const bool vs = fed_->mode.v_lines.sync_level(y_);
    // A clock of two pixels may carry the HS of either.
    const auto fits = [&](int sync, bool level) {
      return sync == 1
                 ? level == vs
                 : level == line.sync_level(x_px_) || level == line.sync_level(x_px_ + links - 1);
    };
    bool any_wrong = false;
    for (const int sync : {0, 1}) {
      Score& score = scores_[sync];
      const bool level = (controls & kSyncs[sync]) != 0;
      score.high += level ? 1 : 0;
      score.unlike_other += fits(1 - sync, level) ? 0 : 1;
      if ((fed_->syncs & kSyncs[sync]) != 0 && !fits(sync, level)) {
        any_wrong = true;
        if (score.wrong++ == 0) {
          score.first_wrong = {start.time + std::llround(static_cast<double>(clock) * period_fs),
                               start.frame, start.line};
        }
      }
    }
    ++compared_;
    wrong_ += any_wrong ? 1 : 0;
    if ((x_px_ += links) >= line.total) {
      x_px_ = 0;
      y_ = y_ + 1 < fed_->mode.v_lines.total ? y_ + 1 : -1;
    }
  }
}

std::string SyncScoreboard::describe_fault(int sync, const Measured& measured) const {
  const Score& score = scores_[sync];
  const Axis& axis = sync == 0 ? fed_->mode.h_px : fed_->mode.v_lines;
  const SyncMeasurement& seen = sync == 0 ? measured.hs_px : measured.vs_lines;
  if (score.high == 0 || score.high == compared_) {
    return score.high == 0 ? "stays low" : "stays high";
  }
  if (score.unlike_other == 0) {
    return fmt::format("carries {}", kSyncNames[1 - sync]);
  }
  const bool same_width =
      seen.pulse && seen.steady && std::abs(seen.pulse->width - axis.sync) < *measured.links;
  const std::int64_t late = same_width ? seen.pulse->front - axis.front : 0;
  if (same_width && seen.pulse->positive != axis.sync_positive) {
    return "is inverted";
  }
  if (late != 0) {
    return fmt::format("comes {} {} against DE",
                       format_count(std::abs(late), sync == 0 ? "pixel" : "line"),
                       late > 0 ? "late" : "early");
  }
  return fmt::format("differs in {}", format_count(score.wrong, "clock"));
}

void SyncScoreboard::report(Report& report) const {
  if (!fed_) {
    return;
  }
  Check& check =
      report.checks.emplace_back(Check{.rule = &rules::kSyncMismatch, .limit = none_allowed()});
  const Measured& measured = report.measured;
  if (fed_->syncs == 0) {
    check.reason = "the core has no port for HS or VS";
    return;
  }
  if (compared_ == 0 || measured.h_total_px != fed_->mode.h_px.total ||
      measured.v_total_lines != fed_->mode.v_lines.total ||
      measured.v_active_lines != fed_->mode.v_lines.active) {
    check.reason = "the frames did not arrive as they were fed";
    return;
  }
  check.measured = static_cast<double>(wrong_);
  check.status = wrong_ == 0 ? Status::pass : Status::warn;
  std::vector<std::string> faults;
  Place first{kForever};
  for (const int sync : {0, 1}) {
    if (const Score& score = scores_[sync]; score.wrong > 0) {
      faults.push_back(fmt::format("{} {}", kSyncNames[sync], describe_fault(sync, measured)));
      first = score.first_wrong.time < first.time ? score.first_wrong : first;
    }
  }
  if (!faults.empty()) {
    report.findings.push_back(
        {.rule = check.rule,
         .message = "the core does not pass on the syncs that it is fed: " + join(faults, ", and "),
         .hint = "a panel that heeds them would lose its place; give them the same path as DE",
         .count = wrong_,
         .extent = describe_extent(wrong_, compared_, "clock"),
         .first = first});
  }
}

}  // namespace lvdsim
