#include "testbench/sources/waveform/fst_bytes.h"

#include <lz4.h>
#include <zlib.h>

#include <climits>

namespace lvdsim {
namespace {

/// Each step either quotes up to 32 bytes or repeats earlier ones. The first byte's top bits give
/// the level.
bool unpack_fastlz(FstBytes packed, std::string& out) {
  const bool level_two = !packed.empty() && (packed.rest()[0] & 0xE0) != 0;
  std::size_t filled = 0;
  while (!packed.empty()) {
    const unsigned step = packed.byte() & (filled == 0 ? 0x1F : 0xFF);
    if (step < 32) {
      filled += packed.take(step + 1).copy(out.data() + filled, out.size() - filled);
      continue;
    }
    std::size_t length = (step >> 5) + 2;
    for (bool more = step >> 5 == 7; more;) {
      const unsigned extra = packed.byte();
      length += extra;
      more = level_two && extra == 255;
    }
    std::size_t back = (step & 31) << 8 | packed.byte();
    if (level_two && back == 8191) {
      back += packed.byte() << 8;
      back += packed.byte();
    }
    if (back >= filled || length > out.size() - filled) {
      return false;
    }
    for (; length > 0; --length, ++filled) {
      out[filled] = out[filled - back - 1];
    }
  }
  return filled == out.size();
}

bool unpack_zlib(std::string_view packed, std::string& out) {
  constexpr int kZlibOrGzip = MAX_WBITS + 32;
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
  stream.avail_in = packed.size();
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = out.size();
  const bool whole = inflateInit2(&stream, kZlibOrGzip) == Z_OK &&
                     inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
  inflateEnd(&stream);
  return whole;
}

}  // namespace

std::string fst_unpacked(std::string_view packed, std::uint64_t size, char packing) {
  // None of the three packs better than this, so a damaged length cannot ask for all memory.
  constexpr std::uint64_t kBestRatio = 1100;
  if (size > kBestRatio * packed.size() || size > INT_MAX || packed.size() > INT_MAX) {
    throw DamagedFst();
  }
  std::string out(size, '\0');
  const bool whole = packing == '4'   ? LZ4_decompress_safe(packed.data(), out.data(),
                                                            static_cast<int>(packed.size()),
                                                            static_cast<int>(size)) == std::ssize(out)
                     : packing == 'F' ? unpack_fastlz(FstBytes(packed), out)
                                      : unpack_zlib(packed, out);
  if (!whole) {
    throw DamagedFst();
  }
  return out;
}

}  // namespace lvdsim
