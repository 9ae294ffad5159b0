#include "models/diagnosis/bit_row.h"

#include <algorithm>
#include <array>
#include <bit>

namespace lvdsim {
namespace {

std::uint64_t lowest(std::int64_t count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

/// Swaps the off-diagonal halves of ever smaller blocks.
template <int kHalf = 32>
void transpose_block(std::array<std::uint64_t, 64>& block) {
  constexpr std::uint64_t kMask = ~std::uint64_t{0} / ((std::uint64_t{1} << kHalf) + 1);
  for (int base = 0; base < 64; base += 2 * kHalf) {
    for (int i = base; i < base + kHalf; ++i) {
      const std::uint64_t swapped = (block[i] >> kHalf ^ block[i + kHalf]) & kMask;
      block[i] ^= swapped << kHalf;
      block[i + kHalf] ^= swapped;
    }
  }
  if constexpr (kHalf > 1) {
    transpose_block<kHalf / 2>(block);
  }
}

}  // namespace

BitRowWriter::BitRowWriter(std::uint64_t mask, std::size_t capacity) : mask_(mask), rows_(64) {
  for (; mask != 0; mask &= mask - 1) {
    rows_[std::countr_zero(mask)].chunks_.reserve(capacity / 64 + 3);
  }
}

void BitRowWriter::flush_block() {
  transpose_block(block_);
  for (std::uint64_t bits = mask_; bits != 0; bits &= bits - 1) {
    rows_[std::countr_zero(bits)].chunks_.push_back(block_[std::countr_zero(bits)]);
  }
  block_ = {};
}

std::vector<BitRow> BitRowWriter::finish() {
  // The last values, and a block of zeros for window() to read past the end.
  flush_block();
  flush_block();
  for (BitRow& row : rows_) {
    row.size_ = row.chunks_.empty() ? 0 : static_cast<std::int64_t>(size_);
  }
  return std::move(rows_);
}

std::int64_t BitRow::ones(std::int64_t begin, std::int64_t count) const {
  std::int64_t total = 0;
  for (std::int64_t i = 0; i < count; i += 64) {
    total += std::popcount(window(begin + i) & lowest(count - i));
  }
  return total;
}

std::int64_t BitRow::differences(std::int64_t begin, const BitRow& other, std::int64_t other_begin,
                                 std::int64_t count) const {
  std::int64_t total = 0;
  for (std::int64_t i = 0; i < count; i += 64) {
    if (const auto differing =
            (window(begin + i) ^ other.window(other_begin + i)) & lowest(count - i)) {
      total += std::popcount(differing);
    }
  }
  return total;
}

std::vector<std::int64_t> BitRow::changes(std::int64_t begin, std::int64_t end,
                                          std::size_t most) const {
  std::vector<std::int64_t> places;
  for (std::int64_t i = begin + 1; i < end && places.size() <= most; i += 64) {
    for (auto changed = (window(i) ^ window(i - 1)) & lowest(end - i); changed != 0;
         changed &= changed - 1) {
      places.push_back(i + std::countr_zero(changed));
    }
  }
  return places;
}

}  // namespace lvdsim
