// stb reads only binary PNM and ignores the maximum value, and libnetpbm exits on an error.
#include <algorithm>
#include <bit>
#include <charconv>

#include "models/base/error.h"
#include "models/picture/decoders.h"

namespace lvdsim {
namespace {

constexpr const char* kCutShort = "the PPM is cut short";

std::uint32_t take_number(std::string_view& rest) {
  while (true) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(" \t\r\n")));
    if (!rest.starts_with('#')) {
      break;
    }
    rest.remove_prefix(std::min(rest.size(), rest.find_first_of("\r\n")));
  }
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(rest.begin(), rest.end(), value);
  if (error != std::errc()) {
    throw InputError("{}", rest.empty() ? kCutShort : "the PPM has text where a number belongs");
  }
  rest = {end, rest.end()};
  return value;
}

std::uint32_t take_byte(std::string_view& rest) {
  if (rest.empty()) {
    throw InputError("{}", kCutShort);
  }
  const auto byte = static_cast<unsigned char>(rest.front());
  rest.remove_prefix(1);
  return byte;
}

std::uint32_t to_colour(std::uint32_t sample, std::uint32_t max) {
  if (sample > max) {
    throw InputError("the PPM holds {}, above its stated maximum of {}", sample, max);
  }
  if (std::has_single_bit(max + 1)) {
    return change_depth(sample, std::popcount(max), kColourBits);
  }
  return (sample * kColourMax + max / 2) / max;
}

}  // namespace

Picture decode_pnm(std::string_view bytes) {
  const bool binary = bytes[1] == '5' || bytes[1] == '6';
  const bool grey = bytes[1] == '2' || bytes[1] == '5';
  bytes.remove_prefix(2);
  const std::uint32_t width = take_number(bytes);
  const std::uint32_t height = take_number(bytes);
  if (width <= kMaxPictureSide && height <= kMaxPictureSide &&
      bytes.size() < std::size_t{width} * height) {
    throw InputError("{}", kCutShort);
  }
  Picture picture = allocate_picture(width, height);
  const std::uint32_t max = take_number(bytes);
  if (max == 0 || max > 0xFFFF) {
    throw InputError("the PPM's maximum value is {}; it must be 1 to 65535", max);
  }
  // One white-space byte ends the header. The size tells whether Windows made it two.
  const std::size_t binary_size =
      std::size_t{width} * picture.height() * (grey ? 1 : 3) * (max > 0xFF ? 2 : 1);
  if (bytes.starts_with("\r\n") && bytes.size() == binary_size + 2) {
    take_byte(bytes);
  }
  take_byte(bytes);

  const auto take_colour = [&] {
    if (!binary) {
      return to_colour(take_number(bytes), max);
    }
    const std::uint32_t high = max > 0xFF ? take_byte(bytes) : 0;
    return to_colour(high << 8 | take_byte(bytes), max);
  };
  for (int y = 0; y < picture.height(); ++y) {
    for (Pixel& pixel : picture.row(y)) {
      const std::uint32_t red = take_colour();
      const std::uint32_t green = grey ? red : take_colour();
      pixel = make_pixel(red, green, grey ? red : take_colour());
    }
  }
  return picture;
}

}  // namespace lvdsim
