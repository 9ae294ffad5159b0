#pragma once

#include <array>
#include <vector>

#include "models/link/batches.h"
#include "models/receiver/word_sink.h"

namespace lvdsim {

/// What a Sampler has recovered and its owner has not yet taken.
struct Sampled {
  struct Loss {
    std::size_t words_before = 0;
    Femtoseconds time = 0;
  };

  std::vector<Femtoseconds> times;
  std::array<std::vector<Word>, kMaxLinks> words;
  std::vector<TimingError> timing_errors;
  std::vector<Loss> losses;

  /// Forgets the first `count` words.
  void drop_words(std::size_t count);
};

/// A receiver's front end: a PLL on one clock lane's rising edges, and seven strobes a period.
/// It strobes the lanes of both links, so that one sampler serves while their clocks are the same.
class Sampler {
 public:
  /// The PLL locks after this many periods that agree to half a slot.
  static constexpr int kPeriodsToLock = 16;

  /// Locks to `link`'s clock, and reports timing errors on the `watched` wires. Times are known to
  /// `resolution`.
  Sampler(int link, Levels watched, Femtoseconds resolution);

  void push(const EdgeBatch& batch);
  /// Takes the state that pushing words up to the end of `batch` would leave, without output.
  void skip_to_end_of(const WordBatch& batch);
  /// From now on follows `link`'s clock, and watches only that link's wires.
  void narrow_to(int link);

  Sampled& output() { return output_; }
  bool locked() const { return locked_; }
  /// Locked, with the last rising edges just where the PLL expected them.
  bool settled() const { return locked_ && periods_on_time_ >= 2; }
  double period_fs() const { return period_fs_; }
  /// How far an edge may seem to be off through rounding alone.
  double rounding_fs() const { return rounding_fs_; }
  std::int64_t rising_edges() const { return rising_edges_; }

 private:
  const Edge* acquire(const Edge* edge, const Edge* end);
  void fit_rise(Femtoseconds rise);
  const Edge* track(const Edge* edge, const Edge* end);
  bool end_period(Femtoseconds rise);
  void start_period(Femtoseconds rise, Levels levels);
  void note_timing_errors(Femtoseconds time, Levels wires, double late_fs, TimingError::Kind kind);
  void lose_lock();

  Levels clock_;
  Levels watched_;
  double rounding_fs_;
  /// Times are so coarse that the PLL must average them.
  bool coarse_;
  Levels levels_ = 0;
  std::int64_t rising_edges_ = 0;

  bool locked_ = false;
  int agreeing_periods_ = 0;
  int periods_on_time_ = 0;
  Femtoseconds first_agreeing_rise_ = 0;
  double period_fs_ = 0;
  /// The last rising edge, and where the PLL places it relative to that.
  Femtoseconds rise_ = 0;
  double phase_fs_ = 0;
  Femtoseconds fall_ = 0;

  /// This period's strobes if no wire changes again, laid out as a Word from the rising edge on.
  std::array<Word, kMaxLinks> strobes_{};
  /// Slots 0 to 4 of the word that this period's first two strobes complete.
  std::array<Word, kMaxLinks> word_start_{};
  bool has_word_start_ = false;

  Sampled output_;
};

}  // namespace lvdsim
