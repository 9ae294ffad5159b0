#include "models/video/stimulus.h"

#include <algorithm>
#include <array>
#include <utility>

#include "models/base/random.h"
#include "models/base/text.h"
#include "models/base/vector_clones.h"

namespace lvdsim {
namespace {

using Row = std::span<Pixel>;
using RowPainter = void (*)(const PatternSettings&, std::int64_t frame, int y, Row row);

LVDSIM_VECTOR_CLONES void paint_noise(const PatternSettings& settings, std::int64_t frame, int y,
                                      Row row) {
  Random random(Random::scramble(Random::scramble(Random(settings.seed).next() + frame) + y));
  for (std::size_t pair = 0; pair < row.size() / 2; ++pair) {
    const std::uint64_t two_pixels = random.next();
    row[2 * pair] = two_pixels & kWhite;
    row[2 * pair + 1] = two_pixels >> 32 & kWhite;
  }
  if (row.size() % 2 != 0) {
    row.back() = random.next() & kWhite;
  }
}

constexpr Pixel kRed = make_pixel(kColourMax, 0, 0);
constexpr Pixel kGreen = make_pixel(0, kColourMax, 0);
constexpr Pixel kBlue = make_pixel(0, 0, kColourMax);

void paint_bars(const PatternSettings& /*settings*/, std::int64_t /*frame*/, int /*y*/, Row row) {
  constexpr std::array<Pixel, 8> kBars{kWhite,       kRed | kGreen, kGreen | kBlue, kGreen,
                                       kRed | kBlue, kRed,          kBlue,          0};
  for (std::size_t x = 0; x < row.size(); ++x) {
    row[x] = kBars[x * kBars.size() / row.size()];
  }
}

void paint_ramps(const PatternSettings& settings, std::int64_t /*frame*/, int y, Row row) {
  constexpr std::array<Pixel, 4> kBands{kRed, kGreen, kBlue, kWhite};
  const Pixel band = kBands[y * kBands.size() / settings.height];
  for (std::size_t x = 0; x < row.size(); ++x) {
    const auto level = static_cast<std::uint32_t>(x * (kColourMax + 1) / row.size());
    row[x] = make_pixel(level, level, level) & band;
  }
}

void paint_walking_ones(const PatternSettings& settings, std::int64_t frame, int y, Row row) {
  const int depth = settings.depth_bits;
  auto bit = static_cast<int>((frame + y) % (std::int64_t{3} * depth));
  for (Pixel& pixel : row) {
    pixel = 1U << (shift_of(static_cast<Colour>(bit / depth)) + kColourBits - depth + bit % depth);
    bit = (bit + 1) % (3 * depth);
  }
}

void paint_checker(const PatternSettings& /*settings*/, std::int64_t /*frame*/, int y, Row row) {
  for (std::size_t x = 0; x < row.size(); ++x) {
    row[x] = (x + y) % 2 == 0 ? kWhite : 0;
  }
}

constexpr std::array<std::pair<std::string_view, RowPainter>, 5> kPatterns{
    {{"noise", paint_noise},
     {"bars", paint_bars},
     {"ramp", paint_ramps},
     {"walking-ones", paint_walking_ones},
     {"checker", paint_checker}}};

class Pattern final : public Stimulus {
 public:
  Pattern(RowPainter painter, const PatternSettings& settings)
      : painter_(painter), settings_(settings) {}
  void fill_row(std::int64_t frame, int y, Row row) const override {
    painter_(settings_, frame, y, row);
  }

 private:
  RowPainter painter_;
  PatternSettings settings_;
};

class Still final : public Stimulus {
 public:
  explicit Still(Picture picture) : picture_(std::move(picture)) {}
  void fill_row(std::int64_t /*frame*/, int y, Row row) const override {
    std::copy_n(picture_.row(y).begin(), row.size(), row.begin());
  }
  bool is_still() const override { return true; }

 private:
  Picture picture_;
};

}  // namespace

Picture picture_of(const Stimulus& stimulus, std::int64_t frame, int width, int height) {
  Picture picture(width, height);
  for (int y = 0; y < height; ++y) {
    stimulus.fill_row(frame, y, picture.row(y));
  }
  return picture;
}

const std::vector<std::string>& pattern_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> list;
    list.reserve(kPatterns.size());
    for (const auto& [name, painter] : kPatterns) {
      list.emplace_back(name);
    }
    return list;
  }();
  return names;
}

std::shared_ptr<const Stimulus> make_pattern(std::string_view name,
                                             const PatternSettings& settings) {
  const RowPainter painter = kPatterns[choose(name, pattern_names(), "pattern")].second;
  return std::make_shared<Pattern>(painter, settings);
}

std::shared_ptr<const Stimulus> make_still(Picture picture) {
  return std::make_shared<Still>(std::move(picture));
}

}  // namespace lvdsim
