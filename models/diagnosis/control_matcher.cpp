#include "models/diagnosis/control_matcher.h"

#include <algorithm>

namespace lvdsim {
namespace {

std::int64_t within(std::int64_t value, std::int64_t period) {
  return (value % period + period) % period;
}

class ControlMatcher {
 public:
  ControlMatcher(const SlotHistory& history, const FoundRaster& raster,
                 const std::optional<Mode>& sent)
      : history_(history), raster_(raster), sent_(sent) {}

  void match(const Slot& slot, SlotEvidence& evidence) const {
    const BitRow& row = history_[slot];
    if (match_de(row, evidence) || match_hs(row, evidence) || match_vs(row, evidence)) {
      return;
    }
    const bool level = row[raster_.line_starts.front()];
    if (std::all_of(raster_.line_starts.begin(), raster_.line_starts.end(),
                    [&](std::int64_t start) {
                      return row.ones(start, raster_.active) == (level ? raster_.active : 0);
                    })) {
      evidence.level = level;
      evidence.toggles = !row.changes(0, row.size(), 0).empty();
    }
  }

 private:
  /// Both pixels of a clock have the same controls, so an offset is good to a clock.
  void allow(SlotEvidence& evidence, int signal, std::int64_t late_clocks, bool inverted) const {
    evidence.allow({signal, static_cast<int>(-late_clocks) * history_.links(), inverted});
  }

  bool match_de(const BitRow& row, SlotEvidence& evidence) const {
    if (!raster_.de_slot) {
      return false;
    }
    const BitRow& de = history_[*raster_.de_slot];
    const std::int64_t length = row.size() - 2 * kReachClocks;
    for (int late = -kReachClocks; late <= kReachClocks; ++late) {
      const auto differences = [&](std::int64_t begin, std::int64_t count) {
        const std::int64_t found = row.differences(begin + late, de, begin, count);
        return found == 0       ? std::optional(false)
               : found == count ? std::optional(true)
                                : std::nullopt;
      };
      const std::int64_t line = std::max<std::int64_t>(kReachClocks, raster_.line_starts.front());
      const auto opposite = differences(line, std::min(raster_.period, length - line))
                                ? differences(kReachClocks, length)
                                : std::nullopt;
      if (opposite) {
        allow(evidence, kDeSignal, late, *opposite != raster_.de_inverted);
        return true;
      }
    }
    return false;
  }

  /// `lead` and `trail` are two edges, in clocks after the start of a line or frame, with `level`
  /// between them. The sent axis counts in steps of `unit / divisor` clocks.
  void allow_sync(SlotEvidence& evidence, int signal, std::int64_t lead, std::int64_t trail,
                  bool level, const Axis& sent, std::int64_t unit, std::int64_t divisor) const {
    const std::int64_t period = sent.total * unit / divisor;
    for (int turn = 0; turn < 2 && period > 0; ++turn) {
      const std::int64_t late =
          within(lead - sent.sync_start() * unit / divisor + period / 2, period) - period / 2;
      if (within(trail - lead, period) * divisor == sent.sync * unit &&
          std::abs(late) <= kReachClocks) {
        allow(evidence, signal, late, level != sent.sync_positive);
        return;
      }
      std::swap(lead, trail);
      level = !level;
    }
    evidence.allow_any_offset(signal, false);
    evidence.allow_any_offset(signal, true);
  }

  /// One pulse in the same place on every line.
  bool match_hs(const BitRow& row, SlotEvidence& evidence) const {
    const std::int64_t first = raster_.line_starts.front();
    const std::vector<std::int64_t> changes =
        row.changes(first, std::min(row.size(), first + raster_.period + 1), 2);
    const bool repeats =
        changes.size() == 2 &&
        std::all_of(raster_.line_starts.begin(), raster_.line_starts.end() - 1,
                    [&](std::int64_t start) {
                      return start + raster_.period > row.size() ||
                             row.differences(start, row, first, raster_.period) == 0;
                    });
    // A pulse wholly among the pixels is more likely a stripe of the picture.
    if (!repeats || changes[1] - first < raster_.active - kReachClocks) {
      return false;
    }
    allow_sync(evidence, kHsSignal, changes[0] - first, changes[1] - first, row[changes[0]],
               sent_ ? sent_->h_px : Axis{}, 1, history_.links());
    return true;
  }

  /// One pulse a frame, reaching outside the active lines.
  bool match_vs(const BitRow& row, SlotEvidence& evidence) const {
    const std::int64_t first = raster_.line_starts.front();
    const std::int64_t last = raster_.line_starts.back() + raster_.active;
    const auto frames = static_cast<std::size_t>(row.size() / (last - first) + 2);
    const std::vector<std::int64_t> changes = row.changes(0, row.size(), 2 * frames);
    const auto among_pixels = [&](std::int64_t at) {
      return at > first + raster_.period && at < last - raster_.period;
    };
    if (changes.size() < 2 || changes.size() > 2 * frames ||
        std::count_if(changes.begin(), changes.end(), among_pixels) > 1) {
      return false;
    }
    allow_sync(evidence, kVsSignal, changes[0] - first, changes[1] - first, row[changes[0]],
               sent_ ? sent_->v_lines : Axis{}, raster_.period, 1);
    return true;
  }

  const SlotHistory& history_;
  const FoundRaster& raster_;
  const std::optional<Mode>& sent_;
};

}  // namespace

void match_controls(const SlotHistory& history, const FoundRaster& raster,
                    const std::optional<Mode>& sent, WireEvidence& evidence) {
  const ControlMatcher matcher(history, raster, sent);
  for (const Slot& slot : history.slots()) {
    matcher.match(slot, evidence.slots[slot]);
  }
}

}  // namespace lvdsim
