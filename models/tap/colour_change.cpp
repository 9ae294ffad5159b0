#include "models/tap/colour_change.h"

#include <algorithm>
#include <array>

namespace lvdsim {
namespace {

constexpr std::ptrdiff_t kManyLevels = 16;
constexpr int kNotSeen = -1;

/// What each level of a colour becomes.
struct Curve {
  std::vector<int> levels = std::vector<int>(kColourMax + 1, kNotSeen);
  bool is_one = true;

  void add(std::uint32_t from, std::uint32_t to) {
    is_one &= levels[from] == kNotSeen || levels[from] == static_cast<int>(to);
    levels[from] = static_cast<int>(to);
  }
  std::vector<int> seen() const {
    std::vector<int> values = levels;
    std::erase(values, kNotSeen);
    return values;
  }
};

}  // namespace

ColourChange find_colour_change(const TapPicture& before, DecodedLines after, Pixel bits) {
  // Colours of several widths can be compared only in the bits that all have.
  const std::uint32_t shared =
      colour_of(bits, Colour::red) & colour_of(bits, Colour::green) & colour_of(bits, Colour::blue);
  std::array<Curve, 3> curves;
  Curve common;
  ColourChange change{.became_grey = true};
  std::vector<Pixel> scratch;
  for (int y = 0; y < std::ssize(after); ++y) {
    const std::span<const Pixel> row = before.row(y, scratch);
    for (std::size_t x = 0; x < row.size(); ++x) {
      for (const Colour colour : {Colour::red, Colour::green, Colour::blue}) {
        const std::uint32_t from = colour_of(row[x], colour);
        const std::uint32_t to = colour_of(after[y][x] & bits, colour);
        curves[static_cast<int>(colour)].add(from, to);
        common.add(from & shared, to & shared);
        change.became_grey &= ((to ^ colour_of(after[y][x], Colour::green)) & shared) == 0;
      }
    }
  }
  change.has_many_levels = std::all_of(curves.begin(), curves.end(), [](const Curve& curve) {
    const auto count = std::ssize(curve.seen());
    return count == 1 || count >= kManyLevels;
  });
  change.is_curve_for_each =
      std::all_of(curves.begin(), curves.end(), [](const Curve& curve) { return curve.is_one; });
  const std::vector<int> values = common.seen();
  change.is_one_smooth_curve = common.is_one && (std::is_sorted(values.begin(), values.end()) ||
                                                 std::is_sorted(values.rbegin(), values.rend()));
  return change;
}

}  // namespace lvdsim
