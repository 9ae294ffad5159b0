#include "models/tap/tap_reader.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {
namespace {

/// The design runs ahead of the panel, by several frames if they are small.
constexpr std::size_t kPixelsAhead = 1 << 18;
/// No bus's clock is more times faster than the link's.
constexpr int kFastestRatio = 8;
constexpr std::size_t kMostWaiting = 1 << 20;
constexpr std::size_t kMostChangesInLine = std::size_t{8} * kMaxPictureSide;
/// Half a slot, as a part of a clock. Changes nearer to each other than this are in step.
constexpr double kInStep = 0.5 / kSlots;

}  // namespace

TapReader::TapReader(const Panel& panel, int pixels_per_clock)
    : width_(panel.width), links_(panel.links), pixels_per_clock_(pixels_per_clock) {}

void TapReader::add(std::span<const TapChange> changes, double link_period_fs) {
  if (link_period_fs == 0 && waiting_.size() < kMostWaiting) {
    waiting_.insert(waiting_.end(), changes.begin(), changes.end());
    return;
  }
  if (!waiting_.empty()) {
    read(std::exchange(waiting_, {}), link_period_fs);
  }
  read(changes, link_period_fs);
}

void TapReader::read(std::span<const TapChange> changes, double link_period_fs) {
  for (std::size_t i = 0; i < changes.size();) {
    const TapChange& change = changes[i];
    if ((word_ & change.word & kBusDe) != 0) {
      const auto end =
          std::find_if(changes.begin() + static_cast<std::ptrdiff_t>(i), changes.end(),
                       [](const TapChange& next) { return (next.word & kBusDe) == 0; });
      if (line_.size() < kMostChangesInLine) {
        line_.insert(line_.end(), changes.begin() + static_cast<std::ptrdiff_t>(i), end);
      }
      i = end - changes.begin();
      word_ = changes[i - 1].word;
      continue;
    }
    const BusWord changed = std::exchange(word_, change.word) ^ change.word;
    if ((changed & change.word & kBusDe) != 0) {
      changes_as_de_rises_ |= changed != kBusDe && period_fs_ > 0;
      line_ = {change};
      de_rose(change.time);
    } else if ((changed & kBusDe) != 0) {
      de_fell(change.time, link_period_fs);
    } else {
      changed_in_blanking(change.time);
    }
    ++i;
  }
}

void TapReader::changed_in_blanking(Femtoseconds time) {
  if (period_fs_ == 0 || changes_far_from_de_) {
    return;
  }
  const double clocks = static_cast<double>(time - fell_at_) / period_fs_;
  if (clocks <= kReachClocks + 1) {
    changes_near_de_ |= clocks > kInStep;
  } else if (!first_in_blanking_) {
    first_in_blanking_ = time;
  }
}

void TapReader::de_rose(Femtoseconds time) {
  if (const auto first = std::exchange(first_in_blanking_, std::nullopt)) {
    const double clocks = static_cast<double>(time - *first) / period_fs_;
    changes_far_from_de_ |= clocks > kReachClocks + 1;
    changes_near_de_ |= clocks > kInStep;
    changes_as_de_rises_ |= clocks <= kInStep;
  }
  if (finder_.de_rose(time) != FrameFinder::Start::next_line) {
    const std::size_t pixels =
        frames_.empty() || frames_.back()->lines.empty()
            ? 0
            : frames_.back()->lines.size() * frames_.back()->lines.back().pixels.size();
    frames_.push_back(std::make_shared<TapFrame>(TapFrame{time}));
    while (frames_.size() >
           kMostFramesLate + 2 + kPixelsAhead / std::max<std::size_t>(pixels, 256)) {
      if (frames_.front().use_count() == 1) {
        spare_lines_ = std::move(frames_.front()->lines);
      }
      frames_.pop_front();
    }
  }
}

/// A bus in step with the link says so by its time. Any other must have the panel's width.
int TapReader::clocks_in(Femtoseconds duration, double link_period_fs) const {
  const double pixels =
      link_period_fs > 0 ? std::round(static_cast<double>(duration) / link_period_fs) * links_ : 0;
  // A strobe that is named like DE would make a whole line of each pulse.
  if (pixels * kFastestRatio < width_) {
    return 0;
  }
  const bool in_step = width_ == 0 || std::abs(pixels - width_) <= kReachClocks * links_;
  return (in_step ? static_cast<int>(std::min<double>(pixels, kMaxPictureSide)) : width_) /
         pixels_per_clock_;
}

bool TapReader::sample(std::vector<Pixel>& row, int clocks, double moment) {
  row.resize(static_cast<std::size_t>(clocks) * pixels_per_clock_);
  const double clocks_per_fs = 1 / period_fs_;
  const Femtoseconds start = line_.front().time;
  bool out_of_step = false;
  int clock = 0;
  const auto fill_until = [&](int end, BusWord word) {
    for (; clock < end; ++clock) {
      row[(clock + 1) * pixels_per_clock_ - 1] = word >> kSecondPixelShift & kWhite;
      row[clock * pixels_per_clock_] = word & kWhite;
    }
  };
  for (std::size_t i = 1; i < line_.size(); ++i) {
    const double at = static_cast<double>(line_[i].time - start) * clocks_per_fs;
    const int next = static_cast<int>(at + 1 - moment);
    if (const double phase = at - next; std::abs(phase) > kInStep) [[unlikely]] {
      out_of_step = true;
      phase_ = phase - std::floor(phase);
    }
    fill_until(std::min(next, clocks), line_[i - 1].word);
  }
  fill_until(clocks, line_.back().word);
  return out_of_step;
}

void TapReader::de_fell(Femtoseconds time, double link_period_fs) {
  finder_.de_fell(time);
  fell_at_ = time;
  if (frames_.back()->lines.size() == kMaxPictureSide) {
    return;
  }
  TapFrame::Line& line = frames_.back()->lines.emplace_back();
  const int clocks = clocks_in(time - line_.front().time, link_period_fs);
  if (clocks == 0 || time == line_.front().time || line_.size() >= kMostChangesInLine) {
    return;
  }
  period_fs_ = static_cast<double>(time - line_.front().time) / clocks;
  // The latest line that shows the phase counts: the first may be cut short by the start.
  if (line_.size() > 1 || (changes_as_de_rises_ && !phase_)) {
    phase_ = 0;
  }
  if (!spare_lines_.empty()) {
    line.pixels = std::move(spare_lines_.back().pixels);
    spare_lines_.pop_back();
  }
  if (sample(line.pixels, clocks, 1 - kInStep)) {
    sample(line.early, clocks, kInStep);
  }
}

TapReader::Alignment TapReader::alignment() const {
  return changes_far_from_de_   ? Alignment::unknown
         : changes_near_de_     ? Alignment::out_of_step
         : changes_as_de_rises_ ? Alignment::in_step
                                : Alignment::unknown;
}

}  // namespace lvdsim
