#include "models/checks/start_up.h"

#include <algorithm>
#include <utility>

namespace lvdsim {
namespace {

bool keep_loss(std::vector<Place>& losses, const Place& place) {
  constexpr std::size_t kMostKept = 10'000;
  if (losses.size() == kMostKept) {
    return false;
  }
  losses.push_back(place);
  return true;
}

}  // namespace

void StartUp::forgive_loss(const Place& place, bool after_a_line) {
  keep_loss(forgiven_losses_, place);
  forgave_after_a_line_ |= after_a_line;
}

bool StartUp::defer_loss(const Place& place) { return keep_loss(deferred_losses_, place); }

void StartUp::note_excess(std::string excess) {
  if (first_excess_.empty()) {
    first_excess_ = std::move(excess);
  }
}

std::vector<Place> StartUp::faulty_losses(bool had_a_frame, const OnTimes& powered_down) const {
  // If no frame ever came, start-up never ended, and its losses are the reason.
  std::vector<Place> losses = had_a_frame ? std::vector<Place>() : forgiven_losses_;
  losses.insert(losses.end(), deferred_losses_.begin(), deferred_losses_.end());
  std::erase_if(losses, [&](const Place& loss) {
    return std::any_of(powered_down.begin(), powered_down.end(), [&](const OnTime& down) {
      return loss.time >= down.on && loss.time < down.off;
    });
  });
  return losses;
}

void StartUp::add_notes(Report& report, const std::string& frames_option) const {
  if (report.frames > 0 && forgave_after_a_line_) {
    report.notes.push_back(
        "the clock stopped or jumped after the first lines, before any frame was checked; that "
        "counts as start-up, and more " +
        (frames_option.empty() ? "frames" : frames_option) + " would show whether it recurs");
  }
  if (report.frames > 0 && !first_excess_.empty()) {
    report.notes.push_back("a start-up frame was too long, but is not checked: " + first_excess_);
  } else if (dropped_short_frame_) {
    report.notes.emplace_back("the first frame after lock was incomplete, and counts as start-up");
  }
}

}  // namespace lvdsim
