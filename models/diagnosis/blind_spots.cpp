#include "models/diagnosis/blind_spots.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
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

/// Notes that the `flipped` bits differ from the first pixel's, and the others do not.
void tell_apart(BlindSpots& spots, Pixel flipped) {
  spots.still &= ~flipped;
  for (std::size_t i = 0; i < spots.alike.size(); ++i) {
    if (const Pixel part = spots.alike[i] & flipped; part != 0 && part != spots.alike[i]) {
      spots.alike[i] ^= part;
      spots.alike.push_back(part);
    }
  }
  std::erase_if(spots.alike, [](Pixel group) { return std::has_single_bit(group); });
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
  if (on_one_link) {
    parts.back() += ", on one link at least";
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

BlindSpots find_blind_spots(const Stimulus& stimulus, int width, int height, int links,
                            Pixel bits) {
  // Each link has its own slots, so each must show every bit.
  std::vector<BlindSpots> by_link(links, {.still = bits, .alike = {bits}});
  BlindSpots spots;
  std::vector<Pixel> row(width);
  std::array<Pixel, kMaxLinks> first{};
  const auto is_in_doubt = [&] {
    return spots.equal_pairs || (by_link.front().hidden() | by_link.back().hidden()) != 0;
  };
  for (int y = 0; y < height && is_in_doubt(); ++y) {
    stimulus.fill_row(0, y, row);
    for (int x = 0; x < width; ++x) {
      if (x > 0 && ((row[x] ^ row[x - 1]) & bits) != 0) {
        spots.flat_lines = false;
        spots.equal_pairs &= x % 2 == 0;
      }
      const int link = x & (links - 1);
      first[link] = y == 0 && x < links ? row[x] : first[link];
      if (x < links || ((row[x] ^ row[x - links]) & bits) != 0) {
        // Against the first pixel, so that opposite bits stay together too.
        tell_apart(by_link[link], (row[x] ^ first[link]) & bits);
      }
    }
  }
  for (const BlindSpots& link : by_link) {
    spots.still |= link.still;
    for (const Pixel group : link.alike) {
      if (group != link.still && std::count(spots.alike.begin(), spots.alike.end(), group) == 0) {
        spots.alike.push_back(group);
      }
    }
  }
  spots.on_one_link = by_link.front().hidden() != by_link.back().hidden();
  return spots;
}

}  // namespace lvdsim
