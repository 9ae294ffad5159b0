#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lvdsim {

/// Thrown for whatever cannot be part of an FST.
struct DamagedFst {};

/// Takes an FST's numbers and strings off the front of some bytes, and never reads past their end.
class FstBytes {
 public:
  explicit FstBytes(std::string_view bytes = {}) : rest_(bytes) {}

  bool empty() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  std::string_view take(std::uint64_t count) {
    if (count > rest_.size()) {
      throw DamagedFst();
    }
    const std::string_view taken(rest_.data(), count);
    rest_.remove_prefix(count);
    return taken;
  }
  std::uint8_t byte() { return take(1)[0]; }
  std::string_view text() {
    const std::string_view taken = take(rest_.find('\0'));
    byte();
    return taken;
  }
  std::uint64_t big_endian() {
    std::uint64_t number = 0;
    for (const char each : take(8)) {
      number = number << 8 | static_cast<std::uint8_t>(each);
    }
    return number;
  }
  std::uint64_t leb128(bool is_signed = false) {
    std::uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const std::uint64_t each = byte();
      number |= (each & 0x7F) << shift;
      if (each < 0x80) {
        return is_signed && each >= 0x40 && shift < 57 ? number | ~std::uint64_t{0} << (shift + 7)
                                                       : number;
      }
    }
    throw DamagedFst();
  }

 private:
  std::string_view rest_;
};

/// Unpacks to exactly `size` bytes. `packing` is '4' for LZ4, 'F' for FastLZ, and else zlib or
/// gzip.
std::string fst_unpacked(std::string_view packed, std::uint64_t size, char packing = 'Z');

}  // namespace lvdsim
