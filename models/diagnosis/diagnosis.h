#pragma once

#include <optional>

#include "models/checks/check_settings.h"
#include "models/diagnosis/word_capture.h"

namespace lvdsim {

/// What is known of a run besides its report.
struct DiagnosisInput {
  const Panel& panel;
  const CheckSettings& checks;
  /// The timing that was sent, if lvdsim chose it.
  std::optional<Mode> sent;
  std::optional<SlotHistory> history;
};

/// About how many words a frame lasts, for a WordCapture.
std::size_t expected_frame_words(const Panel& panel, const std::optional<Mode>& sent);

/// Adds the wire map, the causes, and what the picture cannot show.
void diagnose(Report& report, const DiagnosisInput& input);

}  // namespace lvdsim
