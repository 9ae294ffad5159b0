#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "models/diagnosis/word_capture.h"
#include "models/display/panel_input.h"
#include "models/report/waivers.h"

namespace lvdsim {

/// What a link is checked against, and how.
struct Criteria {
  Panel panel;
  CheckSettings checks{};
  std::vector<Waiver> waivers{};
  /// Look for causes. That may prolong a failing run by up to two frames.
  bool diagnose = true;
  /// See Report::strict.
  bool strict = false;
};

/// A picture file as what every frame shows. Throws InputError unless it has the panel's size.
std::shared_ptr<const Stimulus> still_for(const Panel& panel, const std::string& file);

/// A panel with all that makes its report whole, whoever feeds it.
class Examination {
 public:
  /// The source drives `data_lanes`, and sends `sent` if lvdsim chose that. `criteria` must outlive
  /// this.
  Examination(const Criteria& criteria, int data_lanes,
              const std::optional<Mode>& sent = std::nullopt, Deserializer* deserializer = nullptr);

  PanelInput& panel() { return panel_; }
  /// The frames, and what the diagnosis needs.
  bool has_seen_enough() const { return panel_.has_enough_frames() && !capture_.wants_more(); }
  /// Call once. `annotate` adds what only the source can know, before causes are looked for.
  Report finish(const std::function<void(Report&)>& annotate);

 private:
  const Criteria& criteria_;
  int data_lanes_;
  std::optional<Mode> sent_;
  PanelInput panel_;
  WordCapture capture_;
};

}  // namespace lvdsim
