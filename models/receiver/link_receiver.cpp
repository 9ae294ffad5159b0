#include "models/receiver/link_receiver.h"

#include <algorithm>
#include <cmath>

namespace lvdsim {
namespace {

constexpr Levels kOddClock = wire_bit(kOdd, kClockLane);
constexpr Levels kEvenClock = wire_bit(kEven, kClockLane);

Levels data_wires(int data_lanes) {
  const Levels lanes = (1U << data_lanes) - 1;
  return lanes | lanes << kLanesPerLink;
}

bool clocks_differ(const EdgeBatch& batch) {
  Levels differences = 0;
  for (const Edge& edge : batch.edges) {
    differences |= edge.levels ^ edge.levels >> kLanesPerLink;
  }
  return (differences & kOddClock) != 0;
}

bool even_clock_moves(const EdgeBatch& batch, Levels before) {
  Levels moved = 0;
  for (const Edge& edge : batch.edges) {
    moved |= edge.levels ^ before;
  }
  return (moved & kEvenClock) != 0;
}

}  // namespace

LinkReceiver::LinkReceiver(int data_lanes, WordSink& sink, Femtoseconds resolution)
    : sink_(sink), unlocked_(kOdd, data_wires(data_lanes), resolution), odd_(unlocked_) {}

void LinkReceiver::restart() {
  odd_ = unlocked_;
  even_.reset();
  levels_ = 0;
}

void LinkReceiver::push(const WireBatch& batch) {
  if (const auto* words = std::get_if<WordBatch>(&batch); words != nullptr && words->size() > 0) {
    push_words(*words);
  } else {
    push_edges(words != nullptr ? EdgeBatch{{}, words->end_time()} : std::get<EdgeBatch>(batch));
  }
}

bool LinkReceiver::can_skip_strobing(const WordBatch& batch) const {
  return odd_.settled() && (batch.links() == 2 ? !even_ : even_ && !even_->locked());
}

// The first words go through the strobes like any edges. Once the PLL has shown that it is in step
// with this batch, strobing the rest could only give the same words back.
void LinkReceiver::push_words(const WordBatch& batch) {
  constexpr std::size_t kStride = 3;
  for (std::size_t done = 0; done < batch.size();) {
    const std::size_t next = std::min(done + kStride, batch.size());
    push_edges(expander_.expand(batch.part(done, next)));
    done = next;
    if (done < batch.size() && can_skip_strobing(batch)) {
      // The sampler always holds its latest word back until the next rising edge.
      const WordBatch rest = batch.part(done - 1, batch.size() - 1);
      odd_.skip_to_end_of(batch);
      sink_.words({rest.words, {}, rest.slots, rest.first, odd_.period_fs()});
      return;
    }
  }
}

void LinkReceiver::push_edges(const EdgeBatch& batch) {
  if (!even_ && clocks_differ(batch)) {
    even_ = odd_;
    even_->narrow_to(kEven);
    odd_.narrow_to(kOdd);
  }
  odd_.push(batch);
  if (even_) {
    if (even_->locked() || even_clock_moves(batch, levels_)) {
      even_->push(batch);
    }
    pair_links(batch.end);
  } else {
    paired_.assign(odd_.output().times.size(), 1);
  }
  if (!batch.edges.empty()) {
    levels_ = batch.edges.back().levels;
  }
  deliver(paired_.size());
}

/// Gives each odd word the even word nearest in time, as far as that can be known yet.
void LinkReceiver::pair_links(Femtoseconds now) {
  Sampled& odd = odd_.output();
  Sampled& even = even_->output();
  even.losses.clear();
  if (even.times.empty() && !even_->locked() && even.timing_errors.empty()) {
    paired_.assign(odd.times.size(), 0);
    return;
  }
  const auto half_period = static_cast<Femtoseconds>(odd_.period_fs() / 2);
  const auto merge_errors_from = [&](std::ptrdiff_t sorted) {
    std::inplace_merge(odd.timing_errors.begin(), odd.timing_errors.begin() + sorted,
                       odd.timing_errors.end(),
                       [](const TimingError& a, const TimingError& b) { return a.time < b.time; });
  };
  auto sorted = std::ssize(odd.timing_errors);
  odd.timing_errors.insert(odd.timing_errors.end(), even.timing_errors.begin(),
                           even.timing_errors.end());
  even.timing_errors.clear();
  merge_errors_from(sorted);

  sorted = std::ssize(odd.timing_errors);
  paired_.clear();
  std::size_t next = 0;
  const auto skip_before = [&](Femtoseconds time) {
    while (next < even.times.size() && even.times[next] < time) {
      ++next;
    }
  };
  for (std::size_t i = 0; i < odd.times.size(); ++i) {
    const Femtoseconds time = odd.times[i];
    skip_before(time - half_period);
    if (next == even.times.size() && even_->locked() && now < time + 4 * half_period) {
      break;
    }
    const bool found = next < even.times.size() && even.times[next] <= time + half_period;
    paired_.push_back(found ? 1 : 0);
    if (found) {
      const auto skew_fs = static_cast<double>(even.times[next] - time);
      if (std::abs(skew_fs) > odd_.rounding_fs()) {
        odd.timing_errors.push_back({time, skew_fs, odd_.period_fs() / kSlots,
                                     wire_of(kEven, kClockLane), TimingError::Kind::link_skew});
      }
      odd.words[kEven][i] = even.words[kEven][next++];
    }
  }
  merge_errors_from(sorted);
  // No odd word still to come can be older than this.
  skip_before(now - 8 * half_period);
  even.drop_words(next);
}

/// Passes on the odd sampler's first `count` words, in runs with the same links locked.
void LinkReceiver::deliver(std::size_t count) {
  Sampled& sampled = odd_.output();
  if (!sampled.timing_errors.empty()) {
    sink_.timing_errors(sampled.timing_errors);
    sampled.timing_errors.clear();
  }
  auto loss = sampled.losses.begin();
  for (std::size_t begin = 0;;) {
    for (; loss != sampled.losses.end() && loss->words_before == begin; ++loss) {
      sink_.lock_lost(loss->time);
    }
    if (begin == count) {
      break;
    }
    const std::size_t limit =
        loss != sampled.losses.end() ? std::min(count, loss->words_before) : count;
    const std::uint8_t* first = paired_.data() + begin;
    const std::uint8_t* last = paired_.data() + limit;
    const auto length = static_cast<std::size_t>(std::find(first, last, *first ^ 1) - first);
    ReceivedWords run;
    run.words[kOdd] = std::span(sampled.words[kOdd]).subspan(begin, length);
    run.words[kEven] = std::span(sampled.words[kEven]).subspan(begin, *first != 0 ? length : 0);
    run.times = std::span(sampled.times).subspan(begin, length);
    run.period_fs = odd_.period_fs();
    sink_.words(run);
    begin += length;
  }
  sampled.losses.erase(sampled.losses.begin(), loss);
  for (Sampled::Loss& later : sampled.losses) {
    later.words_before -= count;
  }
  sampled.drop_words(count);
}

}  // namespace lvdsim
