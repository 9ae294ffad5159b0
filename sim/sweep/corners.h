#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/panel/panel.h"

namespace lvdsim {

/// Timing per link, in whole numbers, so that what is expected of it can be worked out exactly.
struct LinkTiming {
  std::int64_t clock_hz = 0;
  std::int64_t line_clocks = 0;
  std::int64_t frame_lines = 0;

  friend bool operator==(const LinkTiming&, const LinkTiming&) = default;
};

/// The values that a sweep cannot move.
struct FixedTiming {
  std::optional<std::int64_t> clock_hz;
  std::optional<std::int64_t> line_clocks;
  std::optional<std::int64_t> frame_lines;
};

struct Corner {
  std::string name;
  LinkTiming timing;
  /// The rules that it must break; none if it must pass.
  std::vector<std::string> breaks{};
  /// Such as "timing.clock min: on" and "timing.clock min: outside".
  std::vector<std::string> covers{};
};

struct CornerSet {
  std::vector<Corner> corners;
  /// Every entry that a corner's `covers` could have for this panel.
  std::vector<std::string> limits;
  /// What stands in for limits that the panel leaves open.
  std::vector<std::string> notes;
};

/// The panel's first mode, as far as it is not fixed. Throws InputError if a value is missing.
Corner nominal_corner(const Panel& panel, const FixedTiming& fixed);

/// Each mode, every combination of min, typ and max, one step outside each limit, the frame rate's
/// edges, and `random_count` seeded legal timings.
CornerSet corners_of(const Panel& panel, const FixedTiming& fixed, int random_count,
                     std::uint64_t seed);

/// CornerSet::limits alone.
std::vector<std::string> limits_of(const Panel& panel);

}  // namespace lvdsim
