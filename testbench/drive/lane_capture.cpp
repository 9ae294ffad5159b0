#include "testbench/drive/lane_capture.h"

namespace lvdsim {

LaneCapture::LaneCapture(const RunningDesign& design, const Binding& binding, PanelInput& panel)
    : panel_(panel),
      watches_drive_(binding.has("vdd")),
      edges_(RunningDesign::kMostSteps),
      pair_faults_(panel) {
  for (const int wire : wires_of(binding.links(), binding.data_lanes())) {
    const Pin plus = design.pin(binding[wire_name(wire)].front());
    reader_.add(plus, 1U << wire);
    const int lane = wire % kLanesPerLink;
    if (wire / kLanesPerLink >= panel.panel().links ||
        (lane != kClockLane && lane >= panel.panel().mapping.data_lanes())) {
      continue;
    }
    for (const PortBit& minus : binding[wire_name(wire) + "_n"]) {
      const Levels fault = 1U << (kFaultShift + wire);
      reader_.add(plus, fault);
      reader_.add(design.pin(minus), fault);
      reader_.invert(fault);
      paired_ |= 1U << wire;
    }
  }
  note_drive({0, 0});
}

void LaneCapture::note_drive(const Edge& edge) {
  if (const bool driven = edge.levels != paired_ << kFaultShift; driven != driven_) {
    panel_.connector().change({edge.time, kLanesDriven, (driven_ = driven) ? 1.0 : 0.0});
  }
}

EdgeBatch LaneCapture::finish_batch(std::span<Edge> edges, Femtoseconds now) {
  faults_.clear();
  levels_ = edges.empty() ? levels_ : edges.back().levels;
  for (const Edge& edge : watches_drive_ ? edges : std::span<Edge>()) {
    note_drive(edge);
  }
  for (Edge& edge : paired_ != 0 ? edges : std::span<Edge>()) {
    if (edge.levels >> kFaultShift != 0) [[unlikely]] {
      // Buffers that are switched off leave every half low, and the clock stops.
      if (edge.levels != paired_ << kFaultShift) {
        faults_.push_back({edge.time, edge.levels >> kFaultShift});
      }
      edge.levels &= (1U << kFaultShift) - 1;
    }
  }
  return {edges, now + 1};
}

void LaneCapture::judge_pairs() {
  for (const Edge& fault : faults_) {
    pair_faults_.add(fault.time, fault.levels);
  }
}

void LaneCapture::annotate(Report& report) const {
  report_pairs(report, paired_ != 0 ? &pair_faults_ : nullptr, "edge");
}

}  // namespace lvdsim
