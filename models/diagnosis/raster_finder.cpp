#include "models/diagnosis/raster_finder.h"

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>
#include <unordered_map>

#include "models/diagnosis/picture_planes.h"

namespace lvdsim {
namespace {

std::int64_t median(std::vector<std::int64_t> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// Pulses of one width at one pace, in bursts with a line's time or more between them.
std::optional<FoundRaster> as_de(const BitRow& row, const std::vector<std::int64_t>& changes,
                                 bool inverted) {
  std::vector<std::int64_t> starts;
  std::vector<std::int64_t> widths;
  std::vector<std::int64_t> periods;
  for (std::size_t i = row[changes[0]] != inverted ? 0 : 1; i + 1 < changes.size(); i += 2) {
    if (!starts.empty()) {
      periods.push_back(changes[i] - starts.back());
    }
    starts.push_back(changes[i]);
    widths.push_back(changes[i + 1] - changes[i]);
  }
  FoundRaster raster{.line_starts = {},
                     .active = median(widths),
                     .period = median(periods),
                     .de_inverted = inverted};
  if (std::count(widths.begin(), widths.end(), raster.active) * 10 < std::ssize(widths) * 9) {
    return std::nullopt;
  }
  std::vector<std::int64_t> burst;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const std::int64_t gap = starts[i] - (i > 0                ? starts[i - 1] + widths[i - 1]
                                          : row[0] != inverted ? changes[0]
                                                               : 0);
    if (gap >= raster.period) {
      burst = {starts[i]};
    } else if (!burst.empty()) {
      burst.push_back(starts[i]);
    }
    if (burst.size() > raster.line_starts.size() &&
        (i + 1 == starts.size() || periods[i] - widths[i] >= raster.period)) {
      raster.line_starts = burst;
    }
  }
  return raster.line_starts.size() >= 2 ? std::optional(raster) : std::nullopt;
}

/// Some clocks of one line's bit, and where it is from.
struct Fingerprint {
  std::int64_t frame = 0;
  int line = 0;
};

}  // namespace

std::optional<FoundRaster> find_raster_by_de(const SlotHistory& history, const Panel& panel) {
  const Word rightful = panel.mapping.bits_carrying({.control = kDe});
  // DE changes twice a line, and a line is no shorter than half the panel's.
  const auto most_changes =
      static_cast<std::size_t>(4 * history.size() / std::max(16, panel.width / panel.links));
  std::optional<FoundRaster> best;
  std::tuple<bool, bool, std::ptrdiff_t, bool, bool> best_score;
  for (const Slot& slot : history.slots()) {
    const std::vector<std::int64_t> changes =
        history[slot].changes(0, history.size(), most_changes);
    for (const bool inverted : {false, true}) {
      auto raster = changes.size() >= 7 && changes.size() <= most_changes
                        ? as_de(history[slot], changes, inverted)
                        : std::nullopt;
      const bool right_width =
          raster && !panel.is_open() && std::abs(raster->active - panel.width / panel.links) <= 2;
      if (!raster || (!right_width && raster->active * 10 < raster->period * 6)) {
        continue;
      }
      // A colour bit that is gated by DE can look like it, for some lines.
      const bool right_height = std::abs(std::ssize(raster->line_starts) - panel.height) <= 1;
      const bool in_place = word_bit(slot.lane, slot.slot) == rightful;
      const auto lines = std::ssize(raster->line_starts);
      if (!in_place && lines * 2 < (panel.is_open() ? 16 : panel.height)) {
        continue;
      }
      const std::tuple score(right_width, right_height,
                             panel.is_open() ? lines * raster->active : 0, in_place, !inverted);
      if (!best || score > best_score) {
        raster->de_slot = slot;
        best = raster;
        best_score = score;
      }
    }
  }
  return best;
}

std::optional<FoundRaster> find_raster_by_pixels(const SlotHistory& history, const Panel& panel,
                                                 const Stimulus& stimulus,
                                                 const FrameRange& frames) {
  const int clocks = panel.width / panel.links;
  const int length = std::min(64, clocks);
  const std::uint64_t mask = ~std::uint64_t{0} >> (64 - length);
  const int x = (clocks - length) / 2;
  const int y = (panel.height - 1) / 2;
  std::unordered_multimap<std::uint64_t, Fingerprint> prints;
  std::vector<std::uint8_t> may_match(1 << 16);
  for (std::int64_t frame = frames.first; frame <= frames.last; ++frame) {
    const PicturePlanes planes(stimulus, panel, frame, y, 2);
    for (int index = 0; index < 2 * panel.links * kPixelBits; ++index) {
      const int line = index % 2;
      const std::uint64_t bits = planes.plane(index / 2 % panel.links, index / 2 / panel.links)
                                     .window(planes.start_of(y + line) + x) &
                                 mask;
      if (std::popcount((bits ^ bits >> 1) & mask >> 1) >= length / 5) {
        for (const std::uint64_t print : {bits, ~bits & mask}) {
          prints.insert({print, {frame, line}});
          may_match[print & 0xFFFF] = 1;
        }
      }
    }
  }
  // By frame and line, how many slots had a fingerprint at each place.
  std::map<std::int64_t, std::array<std::map<std::int64_t, int>, 2>> votes;
  std::size_t hits = 0;
  for (const Slot& slot : prints.empty() ? std::vector<Slot>{} : history.slots()) {
    for (std::int64_t at = x; at + length <= history.size() && hits < 100'000; ++at) {
      if (const std::uint64_t bits = history[slot].window(at) & mask;
          may_match[bits & 0xFFFF] != 0) {
        for (auto [match, end] = prints.equal_range(bits); match != end; ++match, ++hits) {
          ++votes[match->second.frame][match->second.line][at - x];
        }
      }
    }
  }
  std::optional<FoundRaster> best;
  int most_votes = 5;
  for (const auto& [frame, lines] : votes) {
    for (const auto& [start, count] : lines[0]) {
      const auto next = std::max_element(
          lines[1].upper_bound(start + clocks), lines[1].upper_bound(start + 4LL * clocks),
          [](const auto& a, const auto& b) { return a.second < b.second; });
      if (next == lines[1].upper_bound(start + 4LL * clocks) ||
          count + next->second <= most_votes) {
        continue;
      }
      FoundRaster raster{.line_starts = {}, .active = clocks, .period = next->first - start};
      for (std::int64_t at = start - y * raster.period;
           at >= 0 && at + clocks <= history.size() &&
           std::ssize(raster.line_starts) < panel.height;
           at += raster.period) {
        raster.line_starts.push_back(at);
      }
      if (std::ssize(raster.line_starts) > y + 1) {
        best = raster;
        most_votes = count + next->second;
      }
    }
  }
  return best;
}

}  // namespace lvdsim
