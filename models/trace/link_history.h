#pragma once

#include <array>
#include <deque>
#include <vector>

#include "models/link/batches.h"
#include "models/link/sideband.h"
#include "models/link/word_codec.h"
#include "models/panel/panel.h"
#include "models/receiver/word_sink.h"
#include "models/report/report.h"
#include "models/trace/wave_writer.h"

namespace lvdsim {

/// The recent past of the wires and of the words on them. It is kept raw, which costs a passing
/// run little, and is turned into signal changes only on demand.
class LinkHistory {
 public:
  /// `wires` are those to show.
  LinkHistory(const Panel& panel, std::vector<int> wires, const ConnectorSettings& connector = {});

  const std::vector<WaveSignal>& signals() const { return signals_; }

  void add_wires(const WireBatch& batch);
  void add_words(const ReceivedWords& words, std::size_t begin, std::size_t end,
                 const Place& place);
  void add_violation(Femtoseconds time) { violations_.push_back(time); }
  void clear_violations();
  void add_sideband(const SidebandChange& change);
  void forget_before(Femtoseconds time);

  /// Appends the changes of everything added since the last call.
  void take_changes(std::vector<WaveChange>& changes);
  /// Makes the next take_changes() start again with the oldest that is kept.
  void rewind();

 private:
  struct Wires {
    Levels before = 0;
    Femtoseconds end = 0;
    std::vector<Edge> edges{};
    /// Used when there are words.
    WordBatch timing{};
    std::array<std::vector<Word>, kMaxLinks> words{};
  };
  struct Words {
    Place place;
    Femtoseconds end = 0;
    std::array<std::vector<Word>, kMaxLinks> words{};
  };

  void append_changes(const Wires& wires, std::vector<WaveChange>& changes);
  void append_changes(const Words& words, std::vector<WaveChange>& changes) const;
  void append_violations(std::vector<WaveChange>& changes);

  WordDecoder decoder_;
  int links_;
  int depth_bits_;
  std::vector<int> shown_wires_;
  std::vector<WaveSignal> signals_;
  EdgeExpander expander_;
  Levels levels_ = 0;
  double period_fs_ = 0;

  std::deque<Wires> wires_;
  std::deque<Words> words_;
  std::deque<Femtoseconds> violations_;
  std::deque<WaveChange> sideband_;
  std::size_t sideband_taken_ = 0;
  /// By Sideband: its signal, or 0 if it is not shown, and its value before the oldest change that
  /// is kept.
  std::array<WaveChange, kSidebandSignals> first_sideband_{};
  std::size_t wires_taken_ = 0;
  std::size_t words_taken_ = 0;
  std::size_t violations_taken_ = 0;
  bool rewound_ = true;
};

}  // namespace lvdsim
