#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/panel/panel.h"

namespace lvdsim {

/// The most panels, or timings, that one file may describe.
inline constexpr std::size_t kMaxCandidates = 1024;

/// The least and the most that a file allows.
struct LimitRange {
  double min = 0;
  double max = 0;
};

/// A mode, and the limits that its file gives beside it. All count whole pixels.
struct FileTiming {
  std::string name;
  Mode mode;
  std::optional<LimitRange> clock_hz{};
  std::optional<LimitRange> h_total_px{};
  std::optional<LimitRange> v_total_lines{};
};

/// One panel as a foreign file describes it, before anything is assumed.
struct PanelCandidate {
  /// What the file calls it: an output, a registry key, a node or a size.
  std::string label;
  /// Of one size; the default first.
  std::vector<FileTiming> timings;
  std::string edid;
  std::optional<int> links;
  /// Why `links` is only a guess.
  std::string links_assumed;
  std::string mapping;
  /// Why `mapping` is only a guess.
  std::string mapping_assumed;
  bool mirror = false;
  /// Why the file itself passes it over, such as "disabled".
  std::string passed_over;
  std::vector<std::string> warnings;
  /// Errors, with file and line. They count only if this panel is the one that is wanted.
  std::string problem;
  std::string mapping_problem;
};

inline bool same_size(const Mode& a, const Mode& b) {
  return a.h_px.active == b.h_px.active && a.v_lines.active == b.v_lines.active;
}

/// Adds a timing to the candidate of its size among those from `first` on, or starts one.
PanelCandidate& add_by_size(std::vector<PanelCandidate>& candidates, std::size_t first,
                            const FileTiming& timing);

/// From a binary EDID; `place` starts its messages.
PanelCandidate edid_candidate(std::string_view bytes, const std::string& place);

// Each reader gives no candidate if the text is not of its form, and throws InputError if it is but
// cannot be read.

/// EDIDs written as numbers, with whatever a tool prints around them.
std::vector<PanelCandidate> read_edid_text(std::string_view text, const std::string& file);
/// X11 modelines and fbset modes.
std::vector<PanelCandidate> read_mode_text(std::string_view text, const std::string& file);

}  // namespace lvdsim
