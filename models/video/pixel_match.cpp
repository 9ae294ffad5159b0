#include "models/video/pixel_match.h"

#include "models/base/vector_clones.h"

namespace lvdsim {
namespace {

LVDSIM_VECTOR_CLONES Pixel differing_bits(std::span<const Pixel> pixels,
                                          std::span<const Pixel> expected) {
  Pixel differences = 0;
  for (std::size_t x = 0; x < pixels.size(); ++x) {
    differences |= pixels[x] ^ expected[x];
  }
  return differences;
}

}  // namespace

bool PixelMatch::matches(std::span<const Pixel> received, std::span<const Pixel> expected) const {
  return (differing_bits(received, expected) & bits_) == 0 ||
         (tolerance_ > 0 && std::equal(received.begin(), received.end(), expected.begin(),
                                       [&](Pixel a, Pixel b) { return !differs(a, b); }));
}

}  // namespace lvdsim
