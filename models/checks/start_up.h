#pragma once

#include <string>
#include <vector>

#include "models/report/report.h"

namespace lvdsim {

/// Keeps what was put down to start-up, and the losses of lock that a power-down may explain. Only
/// the end of the run shows which of them are faults.
class StartUp {
 public:
  /// Once a frame has been cut short after its checks counted, nothing is forgiven any more.
  bool is_over() const { return is_over_; }
  void end() { is_over_ = true; }

  void forgive_loss(const Place& place, bool after_a_line);
  /// False if too many are waiting already.
  bool defer_loss(const Place& place);
  /// `excess` says how a start-up frame was too long, or is empty.
  void note_excess(std::string excess);
  void note_short_frame() { dropped_short_frame_ = true; }

  /// The losses that count after all, given when the link was `powered_down`.
  std::vector<Place> faulty_losses(bool had_a_frame, const OnTimes& powered_down) const;
  /// Says what was left unchecked. `frames_option` may be empty.
  void add_notes(Report& report, const std::string& frames_option) const;

 private:
  bool is_over_ = false;
  std::vector<Place> forgiven_losses_;
  bool forgave_after_a_line_ = false;
  std::vector<Place> deferred_losses_;
  std::string first_excess_;
  bool dropped_short_frame_ = false;
};

}  // namespace lvdsim
