#include "models/trace/wire_snapshot.h"

#include <algorithm>

namespace lvdsim {
namespace {

constexpr double kWordsAside = 3;

}  // namespace

WireSnapshotter::WireSnapshotter(const Panel& panel, const std::vector<int>& wires)
    : history_(panel, wires), wires_(wires), line_clocks_(std::max(64, panel.width)) {}

void WireSnapshotter::wires(const WireBatch& batch) { history_.add_wires(batch); }

void WireSnapshotter::aim(Femtoseconds focus, bool at_violation) {
  const auto aside = static_cast<Femtoseconds>(kWordsAside * period_fs_);
  snapshot_ = {std::max<Femtoseconds>(0, focus - aside), focus + aside, focus, at_violation,
               period_fs_};
}

void WireSnapshotter::line_started(const Place& place) {
  if (!snapshot_) {
    aim(place.time, false);
  }
}

void WireSnapshotter::violation(Femtoseconds time) {
  if (!snapshot_ || !snapshot_->at_violation) {
    aim(time, true);
  }
}

void WireSnapshotter::take() {
  std::vector<WaveChange> changes;
  history_.rewind();
  history_.take_changes(changes);
  for (const int wire : wires_) {
    snapshot_->lanes.push_back({wire_name(wire), {{snapshot_->from, 0}}});
  }
  for (const WaveChange& change : changes) {
    if (change.signal < wires_.size() && change.time < snapshot_->to) {
      std::vector<Edge>& edges = snapshot_->lanes[change.signal].edges;
      (change.time <= snapshot_->from ? edges.front() : edges.emplace_back(Edge{change.time}))
          .levels = change.value;
    }
  }
}

void WireSnapshotter::received_until(Femtoseconds time) {
  now_ = time;
  if (snapshot_ && snapshot_->lanes.empty() && time > snapshot_->to) {
    take();
  }
  // A wrong pixel is known only when its line has ended.
  history_.forget_before(time - static_cast<Femtoseconds>(2 * line_clocks_ * period_fs_));
}

WireSnapshot WireSnapshotter::finish() {
  if (!snapshot_) {
    aim(now_ - static_cast<Femtoseconds>(kWordsAside * period_fs_), false);
  }
  if (snapshot_->lanes.empty()) {
    take();
  }
  return *snapshot_;
}

}  // namespace lvdsim
