#include "models/receiver/sampler.h"

#include <algorithm>
#include <cmath>

namespace lvdsim {
namespace {

// A critically damped second-order loop: each period, these shares of the error go into the phase
// and into the period.
struct Gains {
  double phase;
  double period;
};
constexpr Gains kGains{1.0 / 2, 1.0 / 16};

// A slot lasts about 2 ns. From this resolution on, a loop that followed each rounded edge would
// strobe in the wrong places, so it is four times narrower, and takes twice as long to lock.
constexpr Femtoseconds kCoarseResolution = 100 * kPicosecond;
constexpr Gains kCoarseGains{1.0 / 8, 1.0 / 256};

constexpr int kStrobesBeforeWord = kSlots - kClockRiseSlot;
constexpr int kWordStartBits = kClockRiseSlot * kLanesPerLink;
constexpr int kWordEndBits = kStrobesBeforeWord * kLanesPerLink;

/// Multiplying a link's levels by entry n repeats them in strobes n to 6.
constexpr std::array<Word, kSlots + 1> kFromStrobe = [] {
  std::array<Word, kSlots + 1> spread{};
  for (int strobe = kSlots - 1; strobe >= 0; --strobe) {
    spread[strobe] = spread[strobe + 1] | word_bit(0, strobe);
  }
  return spread;
}();

constexpr Word low_bits(Word word, int count) { return word & ((Word{1} << count) - 1); }

}  // namespace

void Sampled::drop_words(std::size_t count) {
  const auto drop = [count](auto& list) {
    list.erase(list.begin(), list.begin() + static_cast<std::ptrdiff_t>(count));
  };
  drop(times);
  drop(words[kOdd]);
  drop(words[kEven]);
}

Sampler::Sampler(int link, Levels watched, Femtoseconds resolution)
    : clock_(wire_bit(link, kClockLane)),
      watched_(watched),
      rounding_fs_(lvdsim::rounding_fs(resolution)),
      coarse_(resolution >= kCoarseResolution) {}

void Sampler::narrow_to(int link) {
  clock_ = wire_bit(link, kClockLane);
  watched_ &= kLinkLevels << wire_of(link, 0);
}

void Sampler::push(const EdgeBatch& batch) {
  const Edge* edge = batch.edges.data();
  const Edge* const end = edge + batch.edges.size();
  while (edge != end) {
    edge = locked_ ? track(edge, end) : acquire(edge, end);
  }
  const double since_rise = static_cast<double>(batch.end - rise_) - phase_fs_;
  if (locked_ && since_rise > period_fs_ * (kSlots + 0.5) / kSlots + rounding_fs_) {
    lose_lock();
  }
}

const Edge* Sampler::acquire(const Edge* edge, const Edge* end) {
  for (; edge != end && !locked_; ++edge) {
    const bool rose = (edge->levels & ~levels_ & clock_) != 0;
    levels_ = edge->levels;
    if (!rose) {
      continue;
    }
    const auto period = static_cast<double>(edge->time - rise_);
    if (rising_edges_++ == 0 ||
        std::abs(period - period_fs_) > std::max(period_fs_ / (2 * kSlots), rounding_fs_)) {
      agreeing_periods_ = 0;
    }
    if (rising_edges_ > 1 && period > 0) {
      if (agreeing_periods_++ == 0) {
        first_agreeing_rise_ = rise_;
      }
      fit_rise(edge->time);
    }
    locked_ = agreeing_periods_ == (coarse_ ? 2 : 1) * kPeriodsToLock;
    start_period(edge->time, levels_);
  }
  return edge;
}

/// Takes the mean period so far or, for coarse times, the straight line that fits all rises best.
void Sampler::fit_rise(Femtoseconds rise) {
  if (!coarse_ || agreeing_periods_ == 1) {
    period_fs_ = static_cast<double>(rise - first_agreeing_rise_) / agreeing_periods_;
    phase_fs_ = 0;
    return;
  }
  const double rises = agreeing_periods_ + 1;
  const double error_fs = static_cast<double>(rise - rise_) - phase_fs_ - period_fs_;
  phase_fs_ = -(1 - (4 * rises - 2) / (rises * (rises + 1))) * error_fs;
  period_fs_ += 6 / (rises * (rises + 1)) * error_fs;
}

// Rather than look up the levels at each strobe, each edge flips the strobes that follow it.
const Edge* Sampler::track(const Edge* edge, const Edge* end) {
  Levels levels = levels_;
  while (edge != end) {
    const double slot_fs = period_fs_ / kSlots;
    const double slots_per_fs = kSlots / period_fs_;
    const double phase_fs = phase_fs_;
    const Femtoseconds rise = rise_;
    const Levels clock = clock_;
    const double rounding_fs = rounding_fs_;
    Word odd = strobes_[kOdd];
    Word even = strobes_[kEven];
    Femtoseconds fall = fall_;
    for (; edge != end; ++edge) {
      const Levels flipped = edge->levels ^ levels;
      const double elapsed = static_cast<double>(edge->time - rise) - phase_fs;
      const double slots = elapsed * slots_per_fs + 0.5;
      if ((flipped & edge->levels & clock) != 0 || slots >= kSlots + 1) {
        break;
      }
      const auto strobes_past = static_cast<int>(slots);
      const double late_fs = elapsed - strobes_past * slot_fs;
      if (std::abs(late_fs) > rounding_fs) [[unlikely]] {
        note_timing_errors(edge->time, flipped & watched_, late_fs, TimingError::Kind::data_edge);
      }
      odd ^= (flipped & kLinkLevels) * kFromStrobe[strobes_past];
      even ^= (flipped >> kLanesPerLink) * kFromStrobe[strobes_past];
      fall = (flipped & clock) != 0 ? edge->time : fall;
      levels = edge->levels;
    }
    strobes_ = {odd, even};
    fall_ = fall;
    if (edge == end) {
      break;
    }
    const Levels flipped = edge->levels ^ levels;
    if ((flipped & edge->levels & clock) == 0 || !end_period(edge->time)) {
      lose_lock();
      break;
    }
    if (std::abs(phase_fs_) > rounding_fs_) [[unlikely]] {
      note_timing_errors(edge->time, flipped & watched_, -phase_fs_, TimingError::Kind::data_edge);
    }
    levels = edge->levels;
    start_period(edge->time, levels);
    ++rising_edges_;
    ++edge;
  }
  levels_ = levels;
  return edge;
}

/// False if the rising edge is too far from where the PLL expects it.
inline bool Sampler::end_period(Femtoseconds rise) {
  const double slot_fs = period_fs_ * (1.0 / kSlots);
  const double error_fs = static_cast<double>(rise - rise_) - phase_fs_ - period_fs_;
  if (std::abs(error_fs) > std::max(slot_fs / 2, rounding_fs_)) {
    return false;
  }
  const double fall_late_fs = static_cast<double>(fall_ - rise_) - kClockHighSlots * slot_fs;
  if (std::abs(fall_late_fs) > rounding_fs_) [[unlikely]] {
    note_timing_errors(rise, clock_, fall_late_fs, TimingError::Kind::clock_fall);
  }
  if (std::abs(error_fs) > rounding_fs_) [[unlikely]] {
    note_timing_errors(rise, clock_, error_fs, TimingError::Kind::clock_rise);
  }
  if (has_word_start_) {
    output_.times.push_back(rise_);
  }
  for (int link = 0; link < kMaxLinks; ++link) {
    if (has_word_start_) {
      const Word word_end = low_bits(strobes_[link], kWordEndBits);
      output_.words[link].push_back(word_start_[link] | word_end << kWordStartBits);
    }
    word_start_[link] = strobes_[link] >> kWordEndBits;
  }
  has_word_start_ = true;
  periods_on_time_ = std::abs(error_fs) <= rounding_fs_ ? std::min(periods_on_time_ + 1, 2) : 0;
  const Gains& gains = coarse_ ? kCoarseGains : kGains;
  phase_fs_ = -(1 - gains.phase) * error_fs;
  period_fs_ += gains.period * error_fs;
  return true;
}

inline void Sampler::start_period(Femtoseconds rise, Levels levels) {
  rise_ = rise;
  strobes_ = {(levels & kLinkLevels) * kFromStrobe[0], (levels >> kLanesPerLink) * kFromStrobe[0]};
}

void Sampler::note_timing_errors(Femtoseconds time, Levels wires, double late_fs,
                                 TimingError::Kind kind) {
  for (; wires != 0; wires &= wires - 1) {
    output_.timing_errors.push_back(
        {time, late_fs, period_fs_ / kSlots, __builtin_ctz(wires), kind});
  }
}

void Sampler::lose_lock() {
  output_.losses.push_back({output_.times.size(), rise_ + std::llround(period_fs_)});
  locked_ = false;
  has_word_start_ = false;
  agreeing_periods_ = 0;
  periods_on_time_ = 0;
  phase_fs_ = 0;
}

void Sampler::skip_to_end_of(const WordBatch& batch) {
  const std::size_t last = batch.size() - 1;
  rise_ = batch.slot_time(last, kClockRiseSlot);
  period_fs_ = batch.slots.step_fs().to_double() * kSlots;
  phase_fs_ = 0;
  levels_ = 0;
  for (int link = 0; link < kMaxLinks; ++link) {
    const Word word = link < batch.links() ? batch.words[link][last] : 0;
    const Levels levels = slot_levels(word, kSlots - 1);
    word_start_[link] = low_bits(word, kWordStartBits);
    strobes_[link] = slot_levels(word, kClockRiseSlot) | levels * kFromStrobe[1];
    levels_ |= levels << wire_of(link, 0);
  }
}

}  // namespace lvdsim
