#include "models/diagnosis/wire_map.h"

#include <algorithm>

namespace lvdsim {
namespace {

constexpr const char* kUnknown = "?";

Signal needed_at(const Panel& panel, const Slot& slot) {
  return slot.link < panel.links && slot.lane < panel.mapping.data_lanes()
             ? panel.mapping.at(slot.lane, slot.slot)
             : Signal{};
}

/// Fills the wire map from a function that labels each slot.
template <typename Label>
void fill_wire_map(Report& report, const Panel& panel, int links, int data_lanes, Label label) {
  for (const Slot& slot : slots_of(links, data_lanes)) {
    if (slot.slot == 0) {
      report.wire_map.emplace_back().name = wire_name(slot.wire());
    }
    const Signal needed = needed_at(panel, slot);
    const std::string seen = label(slot, needed);
    const std::string expected = signal_name(needed, panel.mapping.depth_bits());
    const bool may_be_absent =
        needed.control > kDe || (needed.control == kDe && slot.link == kEven);
    const bool fine = seen == expected || seen == kUnknown || expected == "x" ||
                      (may_be_absent && (seen == "0" || seen == "1"));
    report.wire_map.back().slots[slot.slot] = {expected, seen, !fine};
  }
}

}  // namespace

void map_from_checks(Report& report, const Panel& panel, Pixel verified, Pixel unknown) {
  const Measured& measured = report.measured;
  const bool swapped = std::any_of(report.causes.begin(), report.causes.end(),
                                   [](const Cause& cause) { return cause.id == "sync-swapped"; });
  const bool framed = report.frames > 0 && report.check(rules::kEvenDe)->status != Status::fail &&
                      report.check(rules::kHActive)->status != Status::fail;
  fill_wire_map(
      report, panel, measured.links.value_or(1),
      std::max(panel.mapping.data_lanes(), *measured.data_lanes),
      [&](const Slot& slot, Signal needed) -> std::string {
        const Word bit = word_bit(slot.lane, slot.slot);
        const bool high = (measured.slots_high[slot.link] & bit) != 0;
        if ((needed.pixel_bit & unknown) != 0) {
          return kUnknown;
        }
        if (!high || (measured.slots_low[slot.link] & bit) == 0) {
          return high ? "1" : "0";
        }
        const bool pulses = needed.control == kDe || swapped ||
                            (needed.control == kHs ? measured.hs_px : measured.vs_lines).pulse;
        if ((needed.pixel_bit & verified) == 0 && !(needed.control != 0 && framed && pulses)) {
          return kUnknown;
        }
        needed.control ^= swapped && needed.control > kDe ? kHs | kVs : 0;
        return signal_name(needed, panel.mapping.depth_bits());
      });
}

void map_from_evidence(Report& report, const Panel& panel, const WireEvidence& evidence,
                       bool has_picture) {
  const int depth = panel.mapping.depth_bits();
  fill_wire_map(
      report, panel, evidence.links, evidence.data_lanes,
      [&](const Slot& slot, const Signal& needed) -> std::string {
        const SlotEvidence& seen = evidence.slots.at(slot);
        const int signal = signal_number(needed);
        // A colour bit that should stand still here says nothing by doing so.
        if (signal >= 0 && signal < kPixelBits && has_picture &&
            (seen.level || !evidence.moves(signal)) && seen.allows({signal})) {
          return kUnknown;
        }
        // Nor does a slot whose bit the source lacks.
        if (signal >= 0 && signal < kPixelBits && (evidence.compared_bits >> signal & 1) == 0) {
          return kUnknown;
        }
        if (seen.level && signal == kDeSignal && seen.toggles && *seen.level) {
          return kUnknown;
        }
        if (seen.level) {
          return *seen.level ? "1" : "0";
        }
        const auto certain = evidence.certain_in_place_of(signal, slot, depth);
        return certain ? carried_label(*certain, depth) : kUnknown;
      });
}

}  // namespace lvdsim
