#include "testbench/drive/lane_capture.h"

namespace lvdsim {

LaneCapture::LaneCapture(const RunningDesign& design, const Binding& binding, PanelInput& panel)
    : edges_(RunningDesign::kMostSteps), pair_faults_(panel) {
  for (const int wire : wires_of(binding.links(), binding.data_lanes())) {
    const Pin plus = design.pin(binding[wire_name(wire)].front());
    reader_.add(plus, 1U << wire);
    const int lane = wire % kLanesPerLink;
    if (lane != kClockLane && lane >= panel.panel().mapping.data_lanes()) {
      continue;
    }
    for (const PortBit& minus : binding[wire_name(wire) + "_n"]) {
      const Levels fault = 1U << (kFaultShift + wire);
      reader_.add(plus, fault);
      reader_.add(design.pin(minus), fault);
      reader_.invert(fault);
      has_pairs_ = true;
    }
  }
}

EdgeBatch LaneCapture::finish_batch(std::span<Edge> edges, Femtoseconds now) {
  faults_.clear();
  for (Edge& edge : has_pairs_ ? edges : std::span<Edge>()) {
    if (edge.levels >> kFaultShift != 0) [[unlikely]] {
      faults_.push_back({edge.time, edge.levels >> kFaultShift});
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
  report_pairs(report, has_pairs_ ? &pair_faults_ : nullptr, "edge");
}

}  // namespace lvdsim
