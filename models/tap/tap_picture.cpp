#include "models/tap/tap_picture.h"

#include <algorithm>

#include "models/video/pixel_match.h"

namespace lvdsim {

void TapPicture::fill_row(std::int64_t frame, int y, std::span<Pixel> row) const {
  const TapFrame& lines = *frames_[frame];
  std::fill(row.begin(), row.end(), 0);
  if (y >= std::ssize(lines.lines)) {
    return;
  }
  const std::vector<Pixel>& pixels = pixels_of(lines.lines[y]);
  for (std::size_t x = 0; x < std::min(row.size(), pixels.size()); ++x) {
    row[x] = pixels[exchanged_ ? x ^ 1 : x];
  }
}

std::span<const Pixel> TapPicture::row(int y, std::vector<Pixel>& scratch) const {
  const std::vector<Pixel>& pixels = pixels_of(frame().lines[y]);
  if (!exchanged_) {
    return pixels;
  }
  scratch.resize(pixels.size());
  fill_row(0, y, scratch);
  return scratch;
}

bool TapPicture::looks_like(const TapPicture& other) const {
  return std::equal(frame().lines.begin(), frame().lines.end(), other.frame().lines.begin(),
                    other.frame().lines.end(),
                    [&](const TapFrame::Line& a, const TapFrame::Line& b) {
                      return pixels_of(a) == other.pixels_of(b);
                    });
}

std::int64_t TapPicture::roughness() const {
  const PixelMatch match(kColourBits, kWhite, 0);
  std::vector<Pixel> scratch;
  std::int64_t sum = 0;
  for (int y = 0; y < std::ssize(frame().lines); ++y) {
    const std::span<const Pixel> pixels = row(y, scratch);
    for (std::size_t x = 1; x < pixels.size(); ++x) {
      sum += match.steps(pixels[x], pixels[x - 1]);
    }
  }
  return sum;
}

bool TapPicture::is_black() const {
  return std::all_of(frame().lines.begin(), frame().lines.end(), [&](const TapFrame::Line& line) {
    const std::vector<Pixel>& pixels = pixels_of(line);
    return std::all_of(pixels.begin(), pixels.end(), [](Pixel pixel) { return pixel == 0; });
  });
}

bool TapPicture::has_equal_pairs() const {
  for (const TapFrame::Line& line : frame().lines) {
    const std::vector<Pixel>& pixels = pixels_of(line);
    for (std::size_t x = 1; x < pixels.size(); x += 2) {
      if (pixels[x] != pixels[x - 1]) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace lvdsim
