#include "models/link/word_codec.h"

namespace lvdsim {
namespace {

/// Fills a table of `bits` index bits whose entries are the union of `of_bit` over the bits set.
template <typename Entry, typename OfBit>
void fill_by_bits(Entry* table, int bits, OfBit of_bit) {
  for (int bit = 0; bit < bits; ++bit) {
    const Entry added = of_bit(bit);
    for (int below = 0; below < 1 << bit; ++below) {
      table[(1 << bit) + below] = table[below] | added;
    }
  }
}

}  // namespace

WordEncoder::WordEncoder(const Mapping& mapping) : colours_(3 * kLevels) {
  for (int field = 0; field < 3; ++field) {
    fill_by_bits(&colours_[field * kLevels], kColourBits, [&](int bit) {
      return mapping.bits_carrying({.pixel_bit = 1U << (field * kColourBits + bit)});
    });
  }
  for (std::size_t flags = 0; flags < controls_.size(); ++flags) {
    controls_[flags] =
        kClockPattern | mapping.bits_carrying({.control = static_cast<Controls>(flags)});
  }
}

WordDecoder::WordDecoder(const Mapping& mapping)
    : pixels_(4 * kEntries),
      de_bit_(mapping.bits_carrying({.control = kDe})),
      hs_bit_(mapping.bits_carrying({.control = kHs})),
      vs_bit_(mapping.bits_carrying({.control = kVs})) {
  for (int table = 0; table < 4; ++table) {
    fill_by_bits(&pixels_[table * kEntries], kIndexBits, [&](int bit) {
      const int lane = bit % kLanesPerLink;
      const int slot = 2 * table + bit / kLanesPerLink;
      return lane < mapping.data_lanes() && slot < kSlots ? mapping.at(lane, slot).pixel_bit : 0;
    });
  }
}

void WordDecoder::fill_row(std::span<const Word> odd, std::span<const Word> even, int links,
                           Pixel* row) const {
  if (links == 1) {
    for (std::size_t i = 0; i < odd.size(); ++i) {
      row[i] = pixel(odd[i]);
    }
    return;
  }
  for (std::size_t i = 0; i < odd.size(); ++i) {
    row[2 * i] = pixel(odd[i]);
    row[2 * i + 1] = even.empty() ? 0 : pixel(even[i]);
  }
}

}  // namespace lvdsim
