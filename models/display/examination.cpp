#include "models/display/examination.h"

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "models/diagnosis/diagnosis.h"
#include "models/display/panel_match.h"
#include "models/picture/picture_file.h"

namespace lvdsim {

std::shared_ptr<const Stimulus> still_for(const Panel& panel, const std::string& file) {
  Picture picture = read_picture(file);
  if (picture.width() != panel.width || picture.height() != panel.height) {
    throw InputError("{} is {}×{}, but {} shows {}×{}; resize the picture", file, picture.width(),
                     picture.height(), panel.name, panel.width, panel.height);
  }
  return make_still(std::move(picture));
}

Examination::Examination(const Criteria& criteria, int data_lanes, const std::optional<Mode>& sent,
                         Deserializer* deserializer)
    : criteria_(criteria),
      data_lanes_(data_lanes),
      sent_(sent),
      panel_(criteria.panel, criteria.checks, deserializer),
      capture_(panel_, expected_frame_words(criteria.panel, sent),
               std::max(criteria.panel.mapping.data_lanes(), data_lanes)) {
  if (criteria.diagnose) {
    panel_.add_observer(capture_);
  }
}

Report Examination::finish(const std::function<void(Report&)>& annotate) {
  const Panel& panel = criteria_.panel;
  Report report = panel_.finish();
  for (const std::string& warning : panel.warnings) {
    report.notes.push_back(panel.name + ": " + warning);
  }
  report.notes.insert(report.notes.end(), panel.notes.begin(), panel.notes.end());
  check_lane_count(report, panel, data_lanes_);
  annotate(report);
  if (panel.name.empty()) {
    report.accepted_by = accepting_panels(report);
  }
  if (criteria_.diagnose) {
    diagnose(report, {panel, criteria_.checks, sent_, capture_.finish()});
  }
  apply_waivers(report, criteria_.waivers);
  report.strict = criteria_.strict;
  report.sort();
  return report;
}

}  // namespace lvdsim
