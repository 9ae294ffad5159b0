#pragma once

#include <array>
#include <span>
#include <vector>

#include "models/link/mapping.h"

namespace lvdsim {

/// A mapping as look-up tables, from pixels to words. Words include the clock lane.
class WordEncoder {
 public:
  explicit WordEncoder(const Mapping& mapping);

  Word encode(Pixel pixel, Controls controls) const {
    return colours_[pixel & kColourMax] | colours_[kLevels + (pixel >> kColourBits & kColourMax)] |
           colours_[2 * kLevels + (pixel >> 2 * kColourBits & kColourMax)] | controls_[controls];
  }

 private:
  static constexpr std::size_t kLevels = kColourMax + 1;

  std::vector<Word> colours_;
  std::array<Word, (kDe | kHs | kVs) + 1> controls_{};
};

/// A mapping as look-up tables, from words to pixels.
class WordDecoder {
 public:
  explicit WordDecoder(const Mapping& mapping);

  Pixel pixel(Word word) const {
    return pixels_[word % kEntries] | pixels_[kEntries + (word >> kIndexBits) % kEntries] |
           pixels_[2 * kEntries + (word >> 2 * kIndexBits) % kEntries] |
           pixels_[3 * kEntries + (word >> 3 * kIndexBits) % kEntries];
  }
  /// Writes `links` pixels for each odd word. Without even words, the even pixels are black.
  void fill_row(std::span<const Word> odd, std::span<const Word> even, int links, Pixel* row) const;
  Controls controls(Word word) const {
    return ((word & de_bit_) != 0 ? kDe : 0) | ((word & hs_bit_) != 0 ? kHs : 0) |
           ((word & vs_bit_) != 0 ? kVs : 0);
  }
  Word de_bit() const { return de_bit_; }
  Word control_bits() const { return de_bit_ | hs_bit_ | vs_bit_; }

 private:
  /// Each table covers two slots.
  static constexpr int kIndexBits = 2 * kLanesPerLink;
  static constexpr std::size_t kEntries = 1 << kIndexBits;

  std::vector<Pixel> pixels_;
  Word de_bit_;
  Word hs_bit_;
  Word vs_bit_;
};

}  // namespace lvdsim
