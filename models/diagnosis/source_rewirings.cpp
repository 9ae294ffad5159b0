#include "models/diagnosis/source_rewirings.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace lvdsim {

std::vector<Rewiring> source_rewirings(const WireEvidence& evidence, const Mapping& needed,
                                       const std::vector<int>& colour_offsets) {
  std::vector<Rewiring> all{{.mapping = needed}};
  const auto vary = [&](const auto& choices, const auto& apply) {
    for (std::size_t i = 0, count = all.size(); i < count; ++i) {
      for (const auto& choice : choices) {
        Rewiring varied = all[i];
        varied.cost += kDepartureCost;
        if (apply(varied, choice) && varied.cost < 4 * kDepartureCost) {
          all.push_back(std::move(varied));
        }
      }
    }
  };
  vary(Mapping::names(), [&](Rewiring& rewiring, const std::string& name) {
    rewiring.mapping = Mapping(name, needed.mirrored());
    // Bits that the source lacks cannot speak for a deeper mapping.
    rewiring.cost +=
        (depth_mask(rewiring.mapping.depth_bits()) & ~evidence.compared_bits) != 0 ? 1 : 0;
    return name != needed.name() && rewiring.mapping.data_lanes() <= evidence.data_lanes;
  });
  vary(std::array{2, 4}, [&](Rewiring& rewiring, int bits) {
    // Low bits on lanes 0 to 2 are a VESA mapping, if the high bits are on a further lane.
    ++rewiring.cost;
    rewiring.skipped_bits = bits;
    return (depth_mask(6 + bits) & ~evidence.compared_bits) == 0 &&
           rewiring.mapping.name() == needed.name();
  });
  // A mask of the colours, and the depth at which they are reversed.
  std::vector<std::pair<int, int>> reversals;
  for (int mask = 1; mask < 8; ++mask) {
    reversals.emplace_back(mask, needed.depth_bits());
  }
  if (needed.depth_bits() < 8) {
    reversals.emplace_back(7, 8);
  }
  vary(reversals, [&](Rewiring& rewiring, const std::pair<int, int>& reversal) {
    for (int colour = 0; colour < 3; ++colour) {
      const int width =
          std::popcount(colour_of(evidence.compared_bits, static_cast<Colour>(colour)));
      rewiring.reversed_bits[colour] =
          (reversal.first >> colour & 1) * std::min(width, reversal.second);
    }
    rewiring.cost += reversal.first == 7 ? 0 : kLaneCost;
    return rewiring.skipped_bits == 0;
  });
  vary(colour_offsets, [](Rewiring& rewiring, int offset) {
    rewiring.colour_offset = offset;
    return true;
  });
  vary(std::array<std::array<int, 3>, 5>{{{0, 2, 1}, {1, 0, 2}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}}},
       [](Rewiring& rewiring, const std::array<int, 3>& colours) {
         rewiring.colours = colours;
         return true;
       });
  // These are rare, and would multiply the search, so they are tried only alone.
  const auto add_alone = [&](Rewiring rewiring) {
    rewiring.cost = kDepartureCost + kLaneCost;
    all.push_back(std::move(rewiring));
  };
  for (int bits = 1; bits <= 4; ++bits) {
    // On a VESA panel, that much is the 18-bit mapping.
    if (!needed.name().starts_with("vesa") || bits != needed.depth_bits() - 6) {
      add_alone({.skipped_bits = -bits, .mapping = needed});
    }
  }
  add_alone({.colours_inverted = true, .mapping = needed});
  for (const int offset : colour_offsets) {
    for (int colours = 1; colours < 7; ++colours) {
      add_alone({.colour_offset = offset, .offset_colours = colours, .mapping = needed});
    }
    for (int links = 1; links < 3 && evidence.links == 2 && offset % 2 == 0; ++links) {
      add_alone({.colour_offset = offset, .offset_links = links, .mapping = needed});
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Rewiring& a, const Rewiring& b) { return a.cost < b.cost; });
  return all;
}

}  // namespace lvdsim
