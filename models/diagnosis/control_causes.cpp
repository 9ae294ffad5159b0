#include "models/diagnosis/control_causes.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/report/tally.h"

namespace lvdsim {
namespace {

Slot rightful_slot(const Mapping& mapping, Controls control) {
  const int position = __builtin_ctzll(mapping.bits_carrying({.control = control}));
  return {kOdd, position % kLanesPerLink, position / kLanesPerLink};
}

/// Designs send black in the blanking, so a lane that idles high there is inverted as a whole.
bool idles_high(const SlotHistory& history, const FoundRaster& raster, Slot slot) {
  const std::int64_t blanking =
      std::max<std::int64_t>(0, raster.line_starts.front() - raster.period / 2);
  int high = 0;
  for (slot.slot = 0; slot.slot < kSlots; ++slot.slot) {
    high += history[slot][blanking] ? 1 : 0;
  }
  return high >= 5;
}

}  // namespace

void add_control_causes(Report& report, const WireEvidence& evidence, const SlotHistory& history,
                        const FoundRaster& raster, const CauseWording& wording,
                        const std::array<bool, kMaxLinks>& clock_inverted) {
  const Mapping& mapping = wording.panel().mapping;
  const Slot rightful = rightful_slot(mapping, kDe);
  const auto carries = [&](const Slot& slot, int signal) {
    const auto seen = evidence.certain(slot, mapping.depth_bits());
    return seen && seen->signal == signal;
  };
  std::vector<Slot> des = slots_of(raster.de_slot->link + 1, evidence.data_lanes);
  std::erase_if(des, [&](const Slot& slot) {
    return slot.link != raster.de_slot->link || !carries(slot, kDeSignal);
  });
  // A colour bit that is always on looks like DE too; the real one has a sync beside it.
  const auto has_sync_at = [&](Slot slot, int direction) {
    const int first = slot.slot;
    slot.slot = (first + direction + kSlots) % kSlots;
    const bool vs = carries(slot, kVsSignal);
    slot.slot = (first + 2 * direction + kSlots) % kSlots;
    return vs || carries(slot, kHsSignal);
  };
  if (des.size() > 1 && *raster.de_slot != rightful) {
    std::erase_if(
        des, [&](const Slot& slot) { return !has_sync_at(slot, 1) && !has_sync_at(slot, -1); });
    if (des.size() != 1) {
      report.notes.emplace_back(
          "several slots look like DE, and none is in its place; --expect would tell more");
      return;
    }
  }
  const Slot de = des.size() == 1 ? des.front() : *raster.de_slot;
  const int onward = mapping.mirrored() ? -1 : 1;
  const int late = (de.slot - rightful.slot + kSlots) % kSlots;
  const std::vector<int> wire{de.wire()};
  const bool inverted = evidence.certain(de, mapping.depth_bits()).value_or(Carried{}).inverted;
  bool explained = true;
  if (de.slot == kSlots - 1 - rightful.slot && has_sync_at(de, -onward)) {
    report.causes.push_back(wording.bits_reversed(wire));
  } else if (late == kInvertedClockLateSlots && clock_inverted[de.link]) {
    report.causes.push_back(wording.clock_inverted(de.link));
  } else if (late != 0 && has_sync_at(de, onward)) {
    report.causes.push_back(wording.word_rotated(wire, late));
  } else {
    explained = late == 0;
  }
  if (explained && de.lane != rightful.lane) {
    report.causes.push_back(wording.lanes_swapped({{de.wire(), wire_of(de.link, rightful.lane)}}));
  }
  if (explained && de.link == kEven) {
    report.causes.push_back(wording.links_swapped());
  }
  if (inverted && idles_high(history, raster, de)) {
    report.causes.push_back(wording.lanes_inverted(wire));
  } else if (inverted || !explained) {
    report.causes.push_back(
        {"bit-miswired",
         fmt::format("DE is {}in {}", inverted ? "inverted, " : "", CauseWording::slot(de)),
         fmt::format("send DE, high while active, in slot {} of {}", rightful.slot,
                     wording.lane(rightful.wire()))});
  }
}

void add_activity_causes(Report& report, const CauseWording& wording, bool pixels_verified) {
  const Measured& measured = report.measured;
  const Mapping& mapping = wording.panel().mapping;
  if (measured.hs_px.toggles > 0 && measured.vs_lines.toggles > 0 && measured.v_active_lines > 2 &&
      measured.hs_px.toggles <= 2 * report.frames + 2 &&
      measured.vs_lines.toggles >= 2 * report.frames * (*measured.v_active_lines - 1)) {
    report.causes.push_back(wording.sync_swapped());
  }
  if (pixels_verified || !measured.link_clock_hz) {
    return;
  }
  const Word de = mapping.bits_carrying({.control = kDe});
  const Word high_bits = mapping.bits_carrying({.pixel_bit = depth_mask(6)});
  std::vector<int> still;
  std::vector<int> suspect;
  for (int link = 0; link < std::min(measured.links.value_or(1), wording.panel().links); ++link) {
    const Word moved = measured.slots_low[link] & measured.slots_high[link];
    for (int lane = 0; lane < std::min(mapping.data_lanes(), measured.data_lanes.value_or(0));
         ++lane) {
      const Word slots = lane_word(lane, 0x7F);
      const unsigned levels = lane_bits(measured.slots_high[link], lane);
      const bool dead = (moved & slots) == 0 && (levels == 0 || levels == 0x7F);
      // A plain picture leaves lanes still too, but then not with all the other high bits busy.
      const bool others_busy = (high_bits & ~slots & ~moved) == 0 && (high_bits & slots) != 0;
      const Word moved_on_other = measured.slots_low[1 - link] & measured.slots_high[1 - link];
      if (dead && (others_busy || (moved_on_other & high_bits & slots) != 0)) {
        suspect.push_back(wire_of(link, lane));
      }
      if (dead && (others_busy || (link == kOdd && (slots & de) != 0))) {
        report.causes.push_back(wording.dead_lane(wire_of(link, lane), levels != 0));
      } else if (dead) {
        still.push_back(wire_of(link, lane));
      } else if (link == kOdd && (slots & de & ~moved) != 0) {
        report.causes.push_back(
            {"bit-stuck",
             fmt::format("DE stays at {:d}, and no other slot looks like it",
                         (measured.slots_high[link] & de) != 0),
             fmt::format("check the timing generator, and DE's place in the word of {}",
                         wording.lane(wire_of(link, lane)))});
      }
    }
  }
  report.checks.push_back({&rules::kDeadLane, suspect.empty() ? Status::pass : Status::warn,
                           static_cast<double>(suspect.size()), none_allowed()});
  if (!suspect.empty()) {
    report.findings.push_back(
        {.rule = &rules::kDeadLane,
         .message = "never changing, beside busy lanes: " + wording.lanes(suspect),
         .hint = "--expect shows whether the picture is meant so",
         .count = std::ssize(suspect)});
  } else if (!still.empty()) {
    report.notes.push_back("never changing, so dead or not used by this picture: " +
                           wording.lanes(still));
  }
}

}  // namespace lvdsim
