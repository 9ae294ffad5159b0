#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "models/link/wires.h"
#include "models/video/pixel.h"

namespace lvdsim {

/// Parallel video at a steady pixel clock. Pixel i lasts from clock.at(first + i) to the next.
struct VideoBatch {
  TimeGrid clock;
  std::int64_t first = 0;
  std::span<const Pixel> pixels;
  std::span<const Controls> controls;

  Femtoseconds end_time() const { return clock.at(first + std::ssize(pixels)); }
};

/// A batch without pixels, which tells the panel how long it has waited.
inline VideoBatch no_video_until(Femtoseconds time) {
  return {.clock = TimeGrid(Ratio(1), time), .first = 0, .pixels = {}, .controls = {}};
}

/// Whole words at a steady clock, every edge in its ideal place. Slot s of word i starts at
/// slots.at((first + i) * 7 + s). With one link, the even link's words are empty.
struct WordBatch {
  TimeGrid slots;
  std::int64_t first = 0;
  std::array<std::span<const Word>, kMaxLinks> words;

  std::size_t size() const { return words[kOdd].size(); }
  int links() const { return words[kEven].empty() ? 1 : 2; }
  Femtoseconds slot_time(std::size_t word, int slot) const {
    return slots.at((first + static_cast<std::int64_t>(word)) * kSlots + slot);
  }
  Levels levels(std::size_t word, int slot) const {
    return slot_levels(words[kOdd][word], slot) |
           (links() == 2 ? slot_levels(words[kEven][word], slot) << kLanesPerLink : 0);
  }
  Femtoseconds end_time() const { return slot_time(size(), 0); }
  WordBatch part(std::size_t begin, std::size_t end) const;
};

/// Every change on the wires since the last batch and before `end`, in order.
struct EdgeBatch {
  std::span<const Edge> edges;
  Femtoseconds end = 0;

  Femtoseconds end_time() const { return end; }
};

/// Some time on the wires. Batches only view their data: it lasts as long as the call.
using WireBatch = std::variant<WordBatch, EdgeBatch>;

inline Femtoseconds end_time(const WireBatch& batch) {
  return std::visit([](const auto& kind) { return kind.end_time(); }, batch);
}

/// Gives any batch as edges.
class EdgeExpander {
 public:
  /// The result lasts until the next call. Its first edge may repeat the levels before it.
  EdgeBatch expand(const WireBatch& batch);

 private:
  std::vector<Edge> edges_;
};

}  // namespace lvdsim
