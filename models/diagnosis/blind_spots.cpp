#include "models/diagnosis/blind_spots.h"

#include <fmt/core.h>

#include <bit>

#include "models/base/text.h"

namespace lvdsim {
namespace {

std::string names_of(Pixel bits, int depth_bits, std::string_view separator) {
  std::vector<std::string> names;
  for (Pixel bit = std::bit_floor(bits); bit != 0; bit >>= 1) {
    if ((bits & bit) != 0) {
      names.push_back(signal_name({.pixel_bit = bit}, depth_bits));
    }
  }
  return join(names, separator);
}

}  // namespace

Pixel BlindSpots::hidden() const {
  Pixel bits = still;
  for (const Pixel group : alike) {
    bits |= group;
  }
  return bits;
}

std::string BlindSpots::describe(const Panel& panel) const {
  const int depth = panel.mapping.depth_bits();
  std::vector<std::string> parts;
  if (still != 0) {
    parts.push_back("it never toggles " + names_of(still, depth, " "));
  }
  if (!alike.empty()) {
    std::vector<std::string> groups;
    for (const Pixel group : alike) {
      groups.push_back(names_of(group, depth, "="));
    }
    parts.push_back("it cannot tell apart " + join(groups));
  }
  if (flat_lines) {
    parts.emplace_back("its lines are flat, which hides a pixel offset");
  } else if (equal_pairs && panel.links == 2) {
    parts.emplace_back("its odd and even pixels are equal, which hides exchanged links");
  }
  return parts.empty()
             ? ""
             : fmt::format("this picture proves only part of the mapping: {}", join(parts, "; "));
}

BlindSpots find_blind_spots(const Stimulus& stimulus, int width, int height, Pixel bits) {
  BlindSpots spots{.still = bits, .alike = {bits}};
  std::vector<Pixel> row(width);
  Pixel first = 0;
  for (int y = 0; y < height && (spots.hidden() != 0 || spots.equal_pairs); ++y) {
    stimulus.fill_row(0, y, row);
    first = y == 0 ? row[0] : first;
    for (std::size_t x = 0; x < row.size(); ++x) {
      if (x > 0 && ((row[x] ^ row[x - 1]) & bits) == 0) {
        continue;
      }
      spots.flat_lines &= x == 0;
      spots.equal_pairs &= x % 2 == 0;
      // Against the first pixel, so that opposite bits stay together too.
      const Pixel flipped = (row[x] ^ first) & bits;
      spots.still &= ~flipped;
      for (std::size_t i = 0; i < spots.alike.size(); ++i) {
        if (const Pixel part = spots.alike[i] & flipped; part != 0 && part != spots.alike[i]) {
          spots.alike[i] ^= part;
          spots.alike.push_back(part);
        }
      }
    }
    std::erase_if(spots.alike, [](Pixel group) { return std::has_single_bit(group); });
  }
  std::erase(spots.alike, spots.still);
  return spots;
}

}  // namespace lvdsim
