#include "models/display/display.h"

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

Display::Display(Criteria criteria, Deserializer* deserializer)
    : criteria_(std::move(criteria)),
      video_(panel(), criteria_.checks),
      connector_(video_, criteria_.checks),
      receiver_(panel().mapping.data_lanes(),
                deserializer != nullptr ? static_cast<WordSink&>(*deserializer) : video_,
                criteria_.checks.resolution),
      capture_(video_, expected_frame_words(panel(), criteria_.sent_mode),
               std::max(panel().mapping.data_lanes(), criteria_.driven_lanes)) {
  if (deserializer != nullptr) {
    deserializer->connect(video_);
  }
  if (criteria_.diagnose) {
    add_observer(capture_);
  }
}

void Display::add_observer(PanelObserver& observer) {
  observers_.push_back(&observer);
  video_.add_observer(observer);
}

void Display::interrupt() {
  receiver_.restart();
  video_.interrupt();
}

bool Display::push(const WireBatch& batch) {
  for (PanelObserver* observer : observers_) {
    observer->wires(batch);
  }
  receiver_.push(batch);
  now_ = end_time(batch);
  connector_.levels().received_until(now_);
  for (PanelObserver* observer : observers_) {
    observer->received_until(now_);
  }
  return !video_.done() ||
         std::any_of(observers_.begin(), observers_.end(),
                     [](const PanelObserver* observer) { return observer->wants_more(); });
}

void Display::push(const SidebandChange& change) {
  connector_.change(change);
  if (change.signal < kLanesDriven) {
    for (PanelObserver* observer : observers_) {
      observer->sideband_changed(change);
    }
  }
}

Picture Display::expected_picture() const {
  if (!criteria_.keep_expected || !criteria_.checks.expected) {
    return {};
  }
  Picture picture(panel().width, panel().height);
  for (int y = 0; y < picture.height(); ++y) {
    criteria_.checks.expected->fill_row(video_.shown_source_frame(), y, picture.row(y));
  }
  return picture;
}

Outcome Display::finish(const EndAdvice& advice, const std::function<void(Report&)>& add_own) {
  Report report =
      video_.finish(now_, receiver_.clock_edges(), connector_.powered_down(now_), advice);
  connector_.report(report, now_);
  for (const std::string& warning : panel().warnings) {
    report.notes.push_back(panel().name + ": " + warning);
  }
  report.notes.insert(report.notes.end(), panel().notes.begin(), panel().notes.end());
  check_lane_count(report, panel(), criteria_.data_lanes_driven());
  if (add_own) {
    add_own(report);
  }
  if (panel().name.empty()) {
    report.accepted_by = accepting_panels(report);
  }
  if (criteria_.diagnose) {
    diagnose(report, {panel(), criteria_.checks, criteria_.sent_mode, capture_.finish()});
  }
  apply_waivers(report, criteria_.waivers);
  report.strict = criteria_.strict;
  report.sort();
  return {std::move(report), video_.take_picture(), expected_picture()};
}

}  // namespace lvdsim
