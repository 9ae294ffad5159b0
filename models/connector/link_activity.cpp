#include "models/connector/link_activity.h"

#include <algorithm>
#include <utility>

#include "models/receiver/sampler.h"

namespace lvdsim {
namespace {

constexpr std::size_t kMostBursts = 10'000;
/// Stands in until a frame has been seen.
constexpr Femtoseconds kUsualFrame = 20 * kMillisecond;

/// Whether a signal went off from `from` to `to`.
bool went_off(const OnTimes& on_times, Femtoseconds from, Femtoseconds to) {
  const auto next = std::partition_point(on_times.begin(), on_times.end(),
                                         [&](const OnTime& each) { return each.off < from; });
  return next != on_times.end() && next->off < to;
}

}  // namespace

void LinkActivity::words_received(const ReceivedWords& words) {
  const auto period = static_cast<Femtoseconds>(words.period_fs);
  if (!is_running() && bursts_.size() < kMostBursts) {
    // The first word comes this long after the first slot.
    const auto locking = static_cast<Femtoseconds>(
        words.period_fs * (Sampler::kPeriodsToLock + 1 + 1.0 * kClockRiseSlot / kSlots));
    bursts_.push_back({std::max(last_word_end_, words.time(0) - locking)});
  }
  bursts_.back().stop = kForever;
  last_word_end_ = words.time(words.size() - 1) + period;
  longest_period_ = std::max(longest_period_, period);
}

void LinkActivity::line_started(const Place& place) {
  Burst& burst = bursts_.back();
  if (place.line == 0) {
    longest_frame_ =
        std::max(longest_frame_, burst.first_line != kForever ? place.time - frame_start_ : 0);
    frame_start_ = place.time;
  }
  burst.first_line = std::min(burst.first_line, place.time);
  burst.last_line = place.time;
}

void LinkActivity::lock_lost() {
  if (is_running()) {
    bursts_.back().stop = last_word_end_;
  }
}

Femtoseconds LinkActivity::last_switched() const {
  return is_running() ? bursts_.back().start : last_word_end_;
}

OnTimes LinkActivity::complete(PowerHistory& history, const ConnectorSettings& settings) const {
  OnTimes meant_off;
  std::vector<Burst> joined;
  bool continues = false;
  for (auto burst = bursts_.begin(); burst != bursts_.end(); ++burst) {
    if (!continues) {
      joined.push_back(*burst);
    } else {
      // A clock that came and went before the first line was start-up.
      Burst& whole = joined.back();
      whole = {whole.first_line == kForever ? burst->start : whole.start, burst->stop,
               std::min(whole.first_line, burst->first_line),
               std::max(whole.last_line, burst->last_line)};
    }
    const Femtoseconds resumes = burst + 1 != bursts_.end() ? (burst + 1)->start : kForever;
    const bool powered_down =
        went_off(history.sideband[kVdd], joined.back().start, resumes) ||
        ((!settings.has(kVdd) || resumes == kForever) &&
         went_off(history.sideband[backlight_signal(settings)], joined.back().start, resumes));
    if (powered_down || (joined.back().first_line == kForever && resumes != kForever)) {
      meant_off.push_back({burst->stop, burst->stop - longest_period_, resumes, resumes});
    }
    continues = !powered_down;
  }
  // A raster may begin and end anywhere in a frame; a clock that runs for longer without one
  // carries nothing valid.
  const Femtoseconds frame = longest_frame_ > 0 ? longest_frame_ : kUsualFrame;
  for (const Burst& burst : joined) {
    history.data.push_back({burst.start, burst.start, burst.stop, burst.stop});
    const bool has_lines = burst.first_line != kForever;
    const Femtoseconds from =
        has_lines && burst.first_line - burst.start > frame ? burst.first_line : burst.start;
    const Femtoseconds to = has_lines && std::min(burst.stop, history.end) - burst.last_line > frame
                                ? burst.last_line
                                : burst.stop;
    history.video.push_back({from, from, to, to});
  }
  return meant_off;
}

}  // namespace lvdsim
