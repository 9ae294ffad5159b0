#include "models/trace/probes.h"

#include <algorithm>
#include <cstring>

namespace lvdsim {

std::size_t Probes::add_group() {
  groups_.emplace_back();
  return groups_.size() - 1;
}

void Probes::add(std::size_t group, const std::string& path, int width, const void* data) {
  for (int low = 0; low < width; low += 64) {
    const int piece = std::min(64, width - low);
    groups_[group].push_back({.data = static_cast<const unsigned char*>(data) + low / 8,
                              .bytes = static_cast<std::size_t>(piece + 7) / 8,
                              .signal = static_cast<std::uint32_t>(signals_.size())});
    signals_.push_back({path, piece, low});
  }
}

void Probes::note_changes(std::size_t group, Femtoseconds time) {
  for (Probe& probe : groups_[group]) {
    std::uint64_t value = 0;
    std::memcpy(&value, probe.data, probe.bytes);
    if (probe.value != value) {
      probe.value = value;
      changes_.push_back({time, probe.signal, value});
    }
  }
}

}  // namespace lvdsim
