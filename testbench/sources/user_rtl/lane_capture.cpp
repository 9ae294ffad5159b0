#include "testbench/sources/user_rtl/lane_capture.h"

#include <algorithm>

namespace lvdsim {

LaneCapture::LaneCapture(const RunningDesign& design, const Binding& binding, Display& display,
                         SidebandSink& sideband)
    : sideband_(sideband), watches_drive_(binding.has("vdd")), pair_faults_(display) {
  for (const int wire : wires_of(binding.links(), binding.data_lanes())) {
    const Pin plus = design.pin(binding[wire_name(wire)].front());
    reader_.add(plus, 1U << wire);
    const int lane = wire % kLanesPerLink;
    if (wire / kLanesPerLink >= display.panel().links ||
        (lane != kClockLane && lane >= display.panel().mapping.data_lanes())) {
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
}

void LaneCapture::send_drive(const Edge& edge) {
  if (watches_drive_) {
    const Levels p_high = edge.levels & ((1U << kFaultShift) - 1);
    sideband_.send_drive(edge.time, p_high, paired_ & ~(p_high ^ edge.levels >> kFaultShift));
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
    send_drive(edge);
  }
  if (paired_ == 0) {
    return {edges, end};
  }
  faults_.clear();
  edges_.assign(edges.begin(), edges.end());
  for (Edge& edge : edges_) {
    if (edge.levels >> kFaultShift != 0) [[unlikely]] {
      // Tri-stated buffers leave every P and N low, and the clock stops.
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

void LaneCapture::add_own_checks(Report& report) const {
  report_pairs(report, paired_ != 0 ? &pair_faults_ : nullptr, "edge");
}

}  // namespace lvdsim
