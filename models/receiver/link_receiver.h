#pragma once

#include <optional>
#include <vector>

#include "models/link/batches.h"
#include "models/receiver/sampler.h"
#include "models/receiver/word_sink.h"

namespace lvdsim {

/// Recovers words from the wires of one or two links, and pairs odd with even by time.
class LinkReceiver {
 public:
  /// Lanes from `data_lanes` up are strobed, but their edges are not checked.
  LinkReceiver(int data_lanes, WordSink& sink, Femtoseconds resolution = 1);

  void push(const WireBatch& batch);
  /// Forgets the lock, and tells nobody.
  void restart();
  /// How often the odd clock has risen, counted exactly only while unlocked.
  std::int64_t clock_edges() const { return odd_.rising_edges(); }

 private:
  void push_words(const WordBatch& batch);
  void push_edges(const EdgeBatch& batch);
  bool can_skip_strobing(const WordBatch& batch) const;
  void pair_links(Femtoseconds now);
  void deliver(std::size_t count);

  WordSink& sink_;
  EdgeExpander expander_;
  Sampler unlocked_;
  Sampler odd_;
  /// Made when the two clock lanes first differ; until then `odd_` serves both links.
  std::optional<Sampler> even_;
  Levels levels_ = 0;
  /// For each of the odd sampler's words, whether an even word was found to go with it.
  std::vector<std::uint8_t> paired_;
};

}  // namespace lvdsim
