#pragma once

#include <optional>
#include <vector>

#include "models/checks/panel_observer.h"

namespace lvdsim::test {

/// Keeps every word, as a receiver's sink or as a panel's observer.
struct WordLog : WordSink, PanelObserver {
  struct Entry {
    Femtoseconds time = 0;
    Word odd = 0;
    std::optional<Word> even;

    friend bool operator==(const Entry&, const Entry&) = default;
  };

  void timing_errors(std::span<const TimingError> timing_errors) override {
    all_timing_errors.insert(all_timing_errors.end(), timing_errors.begin(), timing_errors.end());
  }
  void words(const ReceivedWords& words) override { words_placed(words, 0, words.size(), {}); }
  using PanelObserver::lock_lost;
  void lock_lost(Femtoseconds time) override { losses.push_back(time); }
  void words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                    const Place& /*place*/) override {
    for (std::size_t i = begin; i < end; ++i) {
      entries.push_back({words.time(i), words.words[kOdd][i],
                         words.links() == 2 ? std::optional(words.words[kEven][i]) : std::nullopt});
    }
  }

  std::vector<Entry> entries;
  std::vector<TimingError> all_timing_errors;
  std::vector<Femtoseconds> losses;
};

}  // namespace lvdsim::test
