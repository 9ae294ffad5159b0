#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/trace/wave_writer.h"

namespace lvdsim {

/// Watches variables of running RTL between two times.
class Probes {
 public:
  Probes(Femtoseconds from, Femtoseconds to) : from_(from), to_(to) {}

  /// A group is the variables of one model, which are sampled together.
  std::size_t add_group();
  /// `data` is a little-endian value that stays in place. A wide one becomes pieces of 64 bits.
  void add(std::size_t group, const std::string& path, int width, const void* data);

  bool wanted_at(Femtoseconds time) const { return time >= from_ && time < to_; }
  void sample(std::size_t group, Femtoseconds time) {
    if (wanted_at(time)) {
      note_changes(group, time);
    }
  }

  const std::vector<WaveSignal>& signals() const { return signals_; }
  /// Not yet taken; each names an index into signals().
  std::vector<WaveChange>& changes() { return changes_; }

 private:
  struct Probe {
    const unsigned char* data = nullptr;
    std::size_t bytes = 0;
    std::uint32_t signal = 0;
    std::optional<std::uint64_t> value{};
  };

  void note_changes(std::size_t group, Femtoseconds time);

  Femtoseconds from_;
  Femtoseconds to_;
  std::vector<std::vector<Probe>> groups_;
  std::vector<WaveSignal> signals_;
  std::vector<WaveChange> changes_;
};

}  // namespace lvdsim
