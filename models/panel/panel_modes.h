#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/panel/panel.h"
#include "models/video/mode.h"

namespace lvdsim {

/// The most modes that a file may state for one panel.
inline constexpr std::size_t kMaxModes = 256;

/// The stated modes and then the EDID's, as far as they have the panel's size. Without any, the
/// typical column if it is whole.
std::vector<NamedMode> panel_modes(const Panel& panel);

/// Why no panel could have this mode; empty if one could. A negative back porch is no obstacle.
std::string mode_problem(const Mode& mode);

/// The line's total or, if the panel's two links cannot share it, an even neighbour.
int sendable_line_px(const Panel& panel, const Axis& line);

/// Which timing to send. Values count whole pixels.
struct ModeRequest {
  /// The mode to start from; empty for the panel's first.
  std::string name;
  std::optional<Ratio> pixel_clock_hz;
  std::optional<int> h_total_px;
  std::optional<int> v_total_lines;
};

/// The timing for a source of `links` links. It may well break the panel's limits; only timing
/// that cannot be sent, or a value that is missing, is an InputError.
Mode choose_mode(const Panel& panel, const ModeRequest& request, int links);

}  // namespace lvdsim
