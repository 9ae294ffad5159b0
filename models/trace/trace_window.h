#pragma once

#include <cstdint>
#include <string_view>

#include "models/base/time_grid.h"

namespace lvdsim {

/// Which part of a run a trace holds.
struct TraceWindow {
  enum class Kind {
    automatic,  ///< around the first violation, or else the first lines
    times,
    lines,
  };

  Kind kind = Kind::automatic;
  Femtoseconds from = 0;
  Femtoseconds to = kForever;
  std::int64_t frame = 0;
  std::int64_t first_line = 0;
  std::int64_t last_line = 0;
};

/// Reads "auto", "all", "1ms..1.2ms", "10", "10..12" or "1:10..12" (frame 1). A dash may stand for
/// the dots. Throws InputError.
TraceWindow parse_trace_window(std::string_view text);

}  // namespace lvdsim
