#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "models/trace/wave_writer.h"

namespace lvdsim {

/// Merges changes that come in any order into a waveform file that starts at a given time.
class WaveFile {
 public:
  WaveFile(const WaveTarget& target, std::vector<WaveSignal> signals, Femtoseconds start);

  /// Where to add changes. Those before the start only set the first values.
  std::vector<WaveChange>& pending() { return pending_; }
  /// Writes the changes before `time`; no earlier one may be added afterwards.
  void write_until(Femtoseconds time);
  void close(Femtoseconds end);

 private:
  void write_first_values();
  void write_value(std::size_t signal);

  std::vector<WaveSignal> signals_;
  std::unique_ptr<WaveWriter> writer_;
  std::vector<WaveChange> pending_;
  std::vector<std::optional<std::uint64_t>> values_;
  Femtoseconds now_;
  bool started_ = false;
  std::string bits_;
};

}  // namespace lvdsim
