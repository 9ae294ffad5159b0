#include "testbench/sources/user_rtl/lane_capture.h"

#include <algorithm>

namespace lvdsim {

LaneCapture::LaneCapture(const RunningDesign& design, const Binding& binding, PanelInput& panel)
    : panel_(panel),
      watches_drive_(binding.has("vdd")),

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

EdgeBatch LaneCapture::take(const Log& log, std::size_t batch, Femtoseconds until) {
  auto edges = std::span(log.edges)
                   .first(log.batches[batch].end)
                   .subspan(batch > 0 ? log.batches[batch - 1].end : 0);
  const Femtoseconds end = std::min(log.batches[batch].last_step, until) + 1;
  while (!edges.empty() && edges.back().time >= end) {
    edges = edges.first(edges.size() - 1);
  }
  for (const Edge& edge : edges.first(watches_drive_ ? edges.size() : 0)) {
    note_drive(edge);
  }
  if (paired_ == 0) {
    return {edges, end};
  }
  faults_.clear();
  edges_.assign(edges.begin(), edges.end());
  for (Edge& edge : edges_) {
    if (edge.levels >> kFaultShift != 0) [[unlikely]] {
      // Buffers that are switched off leave every half low, and the clock stops.
      if (edge.levels != paired_ << kFaultShift) {
        faults_.push_back({edge.time, edge.levels >> kFaultShift});
      }
      edge.levels &= (1U << kFaultShift) - 1;
    }
  }
  return {edges_, end};
}

void LaneCapture::check_pairs() {
  for (const Edge& fault : faults_) {
    pair_faults_.add(fault.time, fault.levels);
  }
}

void LaneCapture::annotate(Report& report) const {
  report_pairs(report, paired_ != 0 ? &pair_faults_ : nullptr, "edge");
}

}  // namespace lvdsim
