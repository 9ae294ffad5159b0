#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace lvdsim {

/// A long row of bits, for comparing 64 at a time.
class BitRow {
 public:
  std::int64_t size() const { return size_; }
  bool operator[](std::int64_t index) const {
    return (chunks_[index / 64] >> (index % 64) & 1) != 0;
  }
  /// The 64 bits from `index` on; those past the end are 0.
  std::uint64_t window(std::int64_t index) const {
    const int shift = static_cast<int>(index % 64);
    return chunks_[index / 64] >> shift | chunks_[index / 64 + 1] << 1 << (63 - shift);
  }

  /// The ones among `count` bits from `begin`.
  std::int64_t ones(std::int64_t begin, std::int64_t count) const;
  /// The places where `count` bits from `begin` differ from those of `other` from `other_begin`.
  std::int64_t differences(std::int64_t begin, const BitRow& other, std::int64_t other_begin,
                           std::int64_t count) const;
  /// Each index after `begin` and before `end` whose bit differs from the one before. It gives up
  /// once it has more than `most`.
  std::vector<std::int64_t> changes(std::int64_t begin, std::int64_t end, std::size_t most) const;

 private:
  friend class BitRowWriter;

  std::vector<std::uint64_t> chunks_;
  std::int64_t size_ = 0;
};

/// Turns a stream of values into a BitRow for each of their bits.
class BitRowWriter {
 public:
  /// Keeps the bits of `mask`, with room for `capacity` values.
  BitRowWriter(std::uint64_t mask, std::size_t capacity);

  void add(std::uint64_t value) {
    block_[size_++ % 64] = value;
    if (size_ % 64 == 0) {
      flush_block();
    }
  }
  std::size_t size() const { return size_; }
  /// Call once. Row i holds bit i of each value, and is empty if that is not kept.
  std::vector<BitRow> finish();

 private:
  void flush_block();

  std::uint64_t mask_;
  std::array<std::uint64_t, 64> block_{};
  std::size_t size_ = 0;
  std::vector<BitRow> rows_;
};

}  // namespace lvdsim
