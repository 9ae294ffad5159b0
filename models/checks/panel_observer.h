#pragma once

#include <functional>

#include "models/link/batches.h"
#include "models/link/sideband.h"
#include "models/receiver/word_sink.h"
#include "models/report/tally.h"
#include "models/video/picture.h"

namespace lvdsim {

/// Follows what a panel receives and how it reads it, for traces, progress and further checks.
class PanelObserver : public ViolationListener {
 public:
  /// Called before the batch is received.
  virtual void wires(const WireBatch& /*batch*/) {}
  virtual void sideband_changed(const SidebandChange& /*change*/) {}
  /// Everything before `time` has been received.
  virtual void received_until(Femtoseconds /*time*/) {}

  /// Every word, also after the last frame that is checked.
  virtual void words_received(const ReceivedWords& /*words*/) {}
  virtual void lock_lost() {}
  virtual void line_started(const Place& /*place*/) {}
  /// Words `begin` to `end` lie on `place`'s line, from its `x_px` on.
  virtual void words_placed(const ReceivedWords& /*words*/, std::size_t /*begin*/,
                            std::size_t /*end*/, const Place& /*place*/) {}
  /// The frame under way has ended whole, and counts.
  virtual void frame_ended() {}
  /// The same, if it is the design's own. The picture is empty unless the settings keep it.
  virtual void frame_shown(std::int64_t /*number*/, const std::function<Picture()>& /*picture*/) {}
  void violation(Femtoseconds /*time*/) override {}
  /// All so far was start-up: its lines and violations do not count.
  virtual void start_up_ended() {}

  /// True keeps the run going although the frames have been checked.
  virtual bool wants_more() const { return false; }
};

}  // namespace lvdsim
