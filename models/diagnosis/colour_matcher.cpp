#include "models/diagnosis/colour_matcher.h"

#include <algorithm>
#include <numeric>

namespace lvdsim {
namespace {

/// A signal fits if it is wrong no more often than this share of the slot's rarer level. That lets
/// a part of the picture differ without hiding how the slot is wired.
constexpr std::int64_t kToleranceDivisor = 50;
/// Fewer errors than this do not speak against a signal, even if another fits better.
constexpr std::int64_t kStrayErrors = 8;

class ColourMatcher {
 public:
  ColourMatcher(const SlotHistory& history, const FoundRaster& raster, const PicturePlanes& planes,
                int lines)
      : history_(history),
        raster_(raster),
        planes_(planes),
        lines_(lines),
        clocks_(std::min<std::int64_t>(raster.active, planes.clocks())) {
    // Out of order, so that a wrong signal fails early even if the top of the picture is blank.
    int stride = lines * 5 / 8 + 1;
    while (std::gcd(stride, lines) != 1) {
      ++stride;
    }
    for (int i = 0; i < lines; ++i) {
      lines_[i] = (i + 1) * stride % lines;
    }
  }

  /// What a slot may carry, among the bits of `signals`.
  std::vector<Carried> fits(const Slot& slot, Pixel signals = kWhite) const {
    std::int64_t ones = 0;
    for (const int y : lines_) {
      ones += history_[slot].ones(raster_.line_starts[y], clocks_);
    }
    const std::int64_t tolerance =
        std::min(ones, clocks_ * std::ssize(lines_) - ones) / kToleranceDivisor;
    std::int64_t bound = tolerance;
    std::vector<std::pair<Carried, std::int64_t>> found;
    const int reach =
        static_cast<int>(std::min<std::int64_t>(kReachClocks, clocks_ / 4)) * history_.links();
    for (int rank = 0; rank <= 2 * reach; ++rank) {
      for (int signal = kPixelBits - 1; signal >= 0; --signal) {
        Carried carried{signal, (rank + 1) / 2 * (rank % 2 == 1 ? -1 : 1)};
        if (const auto errors =
                (signals >> signal & 1) != 0 ? count_errors(slot, carried, bound) : std::nullopt) {
          found.emplace_back(carried, *errors);
          bound = std::min(bound, 2 * *errors + kStrayErrors);
        }
      }
    }
    std::vector<Carried> fitting;
    for (const auto& [carried, errors] : found) {
      if (errors <= bound) {
        fitting.push_back(carried);
      }
    }
    return fitting;
  }

 private:
  /// Sets the polarity that fits better. Empty once both have more than `bound` errors.
  std::optional<std::int64_t> count_errors(const Slot& slot, Carried& carried,
                                           std::int64_t bound) const {
    const int links = history_.links();
    const int position = slot.link + carried.offset + links * 64;
    const int shift = position / links - 64;
    const BitRow& plane = planes_.plane(position % links, carried.signal);
    const std::int64_t begin = std::max(0, -shift);
    const std::int64_t count = std::min<std::int64_t>(clocks_, planes_.clocks() - shift) - begin;
    std::int64_t different = 0;
    std::int64_t same = 0;
    for (const int y : lines_) {
      const std::int64_t errors = history_[slot].differences(
          raster_.line_starts[y] + begin, plane,
          planes_.start_of(raster_.first_line + y) + begin + shift, count);
      different += errors;
      same += count - errors;
      if (std::min(different, same) > bound) {
        return std::nullopt;
      }
    }
    carried.inverted = same < different;
    return std::min(different, same);
  }

  const SlotHistory& history_;
  const FoundRaster& raster_;
  const PicturePlanes& planes_;
  std::vector<int> lines_;
  std::int64_t clocks_;
};

std::int64_t best_frame(const SlotHistory& history, const FoundRaster& raster, const Panel& panel,
                        const Stimulus& stimulus, const FrameRange& frames) {
  if (frames.first == frames.last) {
    return frames.last;
  }
  std::int64_t best = frames.last;
  std::ptrdiff_t most = 0;
  for (std::int64_t frame = frames.last; frame >= frames.first; --frame) {
    const PicturePlanes planes(stimulus, panel, frame, 0, 2);
    const ColourMatcher matcher(history, raster, planes, 2);
    const std::vector<Slot> slots = history.slots();
    const auto matched = std::count_if(
        slots.begin(), slots.end(), [&](const Slot& slot) { return !matcher.fits(slot).empty(); });
    if (matched > most) {
      best = frame;
      most = matched;
    }
  }
  return best;
}

}  // namespace

void match_colours(const SlotHistory& history, const FoundRaster& raster, const Panel& panel,
                   const Stimulus& stimulus, const FrameRange& frames, WireEvidence& evidence) {
  const int lines =
      std::min(static_cast<int>(raster.line_starts.size()), panel.height - raster.first_line);
  const PicturePlanes planes(stimulus, panel, best_frame(history, raster, panel, stimulus, frames),
                             raster.first_line, lines);
  const std::int64_t clocks = planes.start_of(raster.first_line + lines);
  for (int bit = 0; bit < kPixelBits; ++bit) {
    std::int64_t ones = 0;
    for (int link = 0; link < panel.links; ++link) {
      ones += planes.plane(link, bit).ones(0, clocks);
    }
    evidence.moving_bits |= ones % (clocks * panel.links) != 0 ? 1U << bit : 0;
  }
  const ColourMatcher matcher(history, raster, planes, lines);
  for (auto& [slot, seen] : evidence.slots) {
    for (const Carried& carried :
         matcher.fits(slot, evidence.moving_bits & evidence.compared_bits)) {
      seen.allow(carried);
    }
    // A bit that stands still in the picture fits any slot that does, away from a line's ends.
    const BitRow& row = history[slot];
    const std::int64_t margin = std::min<std::int64_t>(kReachClocks, raster.active / 4);
    const std::int64_t count = raster.active - 2 * margin;
    const bool level = row[raster.line_starts.front() + margin];
    const bool still = std::all_of(
        raster.line_starts.begin(), raster.line_starts.end(),
        [&](std::int64_t start) { return row.ones(start + margin, count) == (level ? count : 0); });
    for (int bit = 0; bit < kPixelBits && still; ++bit) {
      if (!evidence.moves(bit)) {
        seen.allow_any_offset(bit, planes.plane(kOdd, bit)[0] != level);
      }
    }
  }
}

}  // namespace lvdsim
