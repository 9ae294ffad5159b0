#pragma once

#include <vector>

#include "models/checks/video_checks.h"
#include "models/connector/connector_checks.h"
#include "models/receiver/link_receiver.h"

namespace lvdsim {

/// Follows the wires at the panel's connector as well as the monitor's work.
class PanelObserver : public MonitorObserver {
 public:
  /// Called before the batch is received.
  virtual void wires(const WireBatch& /*batch*/) {}
  virtual void sideband_changed(const SidebandChange& /*change*/) {}
  /// Everything before `time` has been received.
  virtual void received_until(Femtoseconds /*time*/) {}
  /// True keeps the run going although the monitor is done.
  virtual bool wants_more() const { return false; }
};

/// Stands between the strobes and the monitor, to frame the strobed bits in its own way.
class Deserializer : public WordSink {
 public:
  virtual void connect(WordSink& next) = 0;
};

/// A whole panel from its connector on, without SystemC: receiver, monitor and checks.
class PanelInput {
 public:
  /// Without a deserializer, words are framed by the PLL's phase.
  PanelInput(const Panel& panel, const CheckSettings& settings,
             Deserializer* deserializer = nullptr);

  void add_observer(PanelObserver& observer);
  /// True while more frames are wanted.
  bool push(const WireBatch& batch);
  /// Each signal's changes come in order, and before the wires of that time.
  void push(const SidebandChange& change);
  /// Both DDC lines. Where they change together, SDA does so while SCL is low.
  void push_ddc(Femtoseconds time, bool scl, bool sda);
  ConnectorChecks& connector() { return connector_; }
  /// The wires go unseen for a while. That costs the frame under way, but is no fault.
  void interrupt();
  /// Tells the observers of an error that was found before the connector.
  void flag_violation(Femtoseconds time) { monitor_.violation(time); }
  std::int64_t frames_started() const { return monitor_.frames_started(); }
  const Panel& panel() const { return monitor_.panel(); }
  bool picture_in_doubt() const { return monitor_.picture_in_doubt(); }
  std::int64_t shown_source_frame() const { return monitor_.shown_source_frame(); }
  /// Whether the frames asked for have been checked.
  bool done() const { return monitor_.done(); }
  bool has_enough_frames() const { return monitor_.has_enough_frames(); }
  /// Call once, after the last batch.
  Report finish();
  Picture take_picture() { return monitor_.take_picture(); }

 private:
  VideoChecks monitor_;
  ConnectorChecks connector_;
  LinkReceiver receiver_;
  std::vector<PanelObserver*> observers_;
  Femtoseconds now_ = 0;
};

}  // namespace lvdsim
