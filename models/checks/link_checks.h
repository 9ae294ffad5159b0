#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "models/checks/check_settings.h"
#include "models/checks/edge_statistics.h"
#include "models/panel/panel.h"
#include "models/receiver/word_sink.h"
#include "models/report/tally.h"

namespace lvdsim {

/// The link.* rules.
class LinkChecks {
 public:
  /// `panel` and `settings` must outlive it.
  LinkChecks(const Panel& panel, const CheckSettings& settings, ViolationListener& listener);

  /// The first words after a lock have come. Edges without a timing error are not reported one by
  /// one, so this also records that they were in place.
  void locked(double period_fs);
  void lock_lost(const Place& place);
  /// The odd link's clock ran on.
  void even_lock_lost(const Place& place);
  bool has_odd_duty() const { return duty_.violations() > 0; }
  void add_timing_error(const TimingError& error, const Place& place);
  void add_words(const ReceivedWords& words, std::size_t begin, std::size_t end) {
    edges_.add_words(words, begin, end);
  }
  /// The furthest that a rise of the odd clock was from where the PLL expected it.
  double clock_jitter_fs() const { return clock_jitter_fs_; }
  /// A line has ended on which no fewer and no more than these many links had a clock.
  void add_line(int fewest_links, int most_links, const Place& place);
  /// Even words that came while the odd link's DE was `de`.
  void add_even_words(std::span<const Word> words, Word de_bit, bool de, const Place& place);

  bool even_de_differs() const { return even_de_differences_ > 0 && even_de_high_ && even_de_low_; }
  /// How many links most lines had, if there was a line.
  std::optional<int> usual_links() const;
  /// `clock_edges` is how often the clock lane rose, and `end` is where the run ended. `if_lost` is
  /// the hint for a loss of lock.
  void report(Report& report, std::int64_t clock_edges, const Place& end,
              const std::string& if_lost) const;

 private:
  void report_lock(Report& report, std::int64_t clock_edges, const Place& end,
                   const std::string& if_lost) const;
  std::string window_hint() const;
  void report_even_de(Report& report) const;
  void report_edges(Report& report, Tally tally, const Wording& wording,
                    std::optional<double> ideal, std::string_view if_empty) const;

  const Panel* panel_;
  ViolationListener* listener_;
  const CheckSettings* settings_;
  double uncertainty_ps_;
  bool has_locked_ = false;
  std::int64_t losses_ = 0;
  bool even_was_lost_ = false;
  bool even_lost_first_ = false;
  Place first_loss_;
  Tally count_;
  Tally duty_;
  Tally window_;
  Tally skew_;
  int first_error_wire_ = 0;
  EdgeStatistics edges_;
  double clock_hz_ = 0;
  double clock_jitter_fs_ = 0;

  /// Which values the even link's DE has had.
  bool even_de_low_ = false;
  bool even_de_high_ = false;
  std::int64_t even_de_differences_ = 0;
  Place first_even_de_difference_;
};

}  // namespace lvdsim
