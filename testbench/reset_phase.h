#pragma once

#include <vector>

#include "testbench/bench.h"

namespace lvdsim {

/// Finds out whether a design's verdict turns on the clock cycle in which its reset ends, as it
/// does when a divider and a serializer count from there. On a board that cycle is left to chance.
///
/// It observes the run for its first lines. Each other phase is simulated just that far, and in
/// full only if it sends other words.
class ResetPhase final : public PanelObserver {
 public:
  /// Whether the scenario has a reset, and can be run again.
  static bool applies_to(const Scenario& scenario);

  void line_started(const Place& place) override;
  void words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                    const Place& place) override;

  /// Call after the run that it observed.
  void add_to(Report& report, const Scenario& scenario) const;

 private:
  std::vector<Word> words_;
  int lines_ = 0;
  /// When the last line that is kept ended; 0 if it has not.
  Femtoseconds end_ = 0;
};

}  // namespace lvdsim
