#include "models/diagnosis/control_causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/report/tally.h"

namespace lvdsim {
namespace {

/// The level that a lane's colour slots keep in the blanking, if they all keep one. Most designs
/// send black there, so a lane that idles high is inverted as a whole.
std::optional<bool> idle_level(const SlotHistory& history, const FoundRaster& raster,
                               const WireEvidence& evidence, Slot slot) {
  const std::int64_t clocks = std::min(raster.line_starts.front(), raster.period / 2) / 2;
  const std::int64_t start = raster.line_starts.front() - 2 * clocks;
  std::array<int, 2> idling{};
  for (slot.slot = 0; slot.slot < kSlots; ++slot.slot) {
    const SlotEvidence& seen = evidence.slots.at(slot);
    const std::int64_t ones = history[slot].ones(start, clocks);
    if (seen.ways(kHsSignal) + seen.ways(kVsSignal) == 0 && (ones == 0 || ones == clocks)) {
      ++idling[ones == 0 ? 0 : 1];
    }
  }
  // An inverted DE idles high itself.
  return idling[1] >= 5   ? std::optional(true)
         : idling[0] >= 4 ? std::optional(false)
                          : std::nullopt;
}

/// In this mapping the fourth lane has the two highest bits of each colour.
Cause idle_fourth_lane(const CauseWording& wording, int wire) {
  return {"bit-stuck",
          fmt::format("{} stays at 0, so the picture has at most a quarter of its brightness",
                      wire_name(wire)),
          fmt::format("if the design sends 18-bit words (jeida-18), map them as vesa-24, with the "
                      "highest bits on {}; else check that this lane is driven",
                      wording.lane(wire))};
}

/// Where one link's DE is.
struct FoundDe {
  Slot slot;
  bool inverted = false;
  /// The side on which a sync lies next to it: 1 as the mapping has it, -1 the other, 0 neither.
  int sync_side = 0;
};

/// The slots of a link that may be its DE.
std::vector<FoundDe> find_des(const WireEvidence& evidence, const Mapping& mapping, int link) {
  const auto has_sync = [&](Slot slot, int further) {
    slot.slot = (slot.slot + (mapping.mirrored() ? -further : further) + kSlots) % kSlots;
    const auto seen = evidence.certain(slot, mapping.depth_bits());
    return seen && seen->signal > kDeSignal;
  };
  Slot rightful = rightful_slot(mapping, kDe);
  rightful.link = link;
  std::vector<FoundDe> found;
  for (const auto& [slot, seen] : evidence.slots) {
    if (slot.link != link || seen.ways(kDeSignal) == 0) {
      continue;
    }
    FoundDe& de = found.emplace_back(FoundDe{slot});
    for (const Carried& carried : seen.choices()) {
      de.inverted |= carried.signal == kDeSignal && carried.inverted;
    }
    for (const int side : {-1, 1}) {
      if (has_sync(slot, side) || has_sync(slot, 2 * side)) {
        de.sync_side += side;
      }
    }
    if (slot == rightful) {
      return {de};
    }
  }
  // A colour bit that is always on looks like DE too; the real one has a sync beside it.
  if (std::any_of(found.begin(), found.end(),
                  [](const FoundDe& de) { return de.sync_side != 0; })) {
    std::erase_if(found, [](const FoundDe& de) { return de.sync_side == 0; });
  }
  return found;
}

}  // namespace

void add_control_causes(Report& report, const WireEvidence& evidence, const SlotHistory& history,
                        const FoundRaster& raster, const CauseWording& wording,
                        bool clock_inverted) {
  const Mapping& mapping = wording.panel().mapping;
  const Slot rightful = rightful_slot(mapping, kDe);
  std::vector<FoundDe> des;
  for (int link = 0; link < evidence.links; ++link) {
    const std::vector<FoundDe> found = find_des(evidence, mapping, link);
    if (found.size() > 1) {
      report.notes.emplace_back(
          "several slots look like DE, and none is in its place; a busier picture would tell more");
      return;
    }
    des.insert(des.end(), found.begin(), found.end());
  }
  std::map<int, std::vector<int>> by_lateness;
  std::vector<int> reversed;
  std::vector<int> inverted;
  std::vector<std::pair<int, int>> moved;
  for (const FoundDe& de : des) {
    const int late = (de.slot.slot - rightful.slot + kSlots) % kSlots;
    bool explained = true;
    if (de.slot.slot == kSlots - 1 - rightful.slot && de.sync_side < 0) {
      reversed.push_back(de.slot.wire());
    } else if (late == kInvertedClockLateSlots && clock_inverted) {
      report.causes.push_back(wording.clock_inverted(de.slot.link));
    } else if (late != 0 && de.sync_side > 0) {
      by_lateness[late].push_back(de.slot.wire());
    } else {
      explained = late == 0;
    }
    const int rightful_wire = wire_of(de.slot.link, rightful.lane);
    if (explained && de.slot.lane != rightful.lane) {
      moved.insert(moved.end(), {{de.slot.wire(), rightful_wire}, {rightful_wire, de.slot.wire()}});
    }
    const std::optional<bool> idles_high = idle_level(history, raster, evidence, de.slot);
    if (de.inverted && idles_high == true) {
      inverted.push_back(de.slot.wire());
    } else if (de.inverted && idles_high == false) {
      report.causes.push_back({"bit-miswired", "DE is inverted, in " + CauseWording::slot(de.slot),
                               "send DE high while the picture is active"});
    }
    if (!explained || (de.inverted && !idles_high)) {
      report.notes.push_back(fmt::format(
          "DE is {}in {}, and belongs, high while active, in slot {} of {}; nothing shows whether "
          "the rest of the word is wrong too, so compare it all with `lvdsim panels show`",
          de.inverted ? "inverted, " : "", CauseWording::slot(de.slot), rightful.slot,
          wording.lane(rightful_wire)));
    }
  }
  for (const auto& [late, wires] : by_lateness) {
    Cause& cause = report.causes.emplace_back(wording.all_words_rotated(late, wires));
    if (wires.size() < des.size()) {
      cause.fix.insert(0, fmt::format("on the {} link, ", link_name(wires[0] / kLanesPerLink)));
    }
  }
  if (!inverted.empty()) {
    report.causes.push_back(wording.lanes_inverted(inverted));
  }
  if (!reversed.empty()) {
    report.causes.push_back(wording.all_words_reversed(reversed));
  }
  if (!moved.empty()) {
    report.causes.emplace_back(wording.lanes_swapped(moved)).message +=
        ", as far as DE shows; where the other lanes went cannot be told";
  }
  if (des.size() == 1 && des.front().slot.link == kEven &&
      evidence.slots.at(rightful).level.has_value()) {
    report.causes.push_back(wording.links_swapped());
  }
}

void add_activity_causes(Report& report, const CauseWording& wording, bool pixels_verified,
                         bool lacks_vertical_blanking) {
  const Measured& measured = report.measured;
  const Mapping& mapping = wording.panel().mapping;
  if (measured.hs_px.toggles > 0 && measured.vs_lines.toggles > 0 && measured.v_active_lines > 2 &&
      measured.hs_px.toggles <= 2 * report.frames + 2 &&
      measured.vs_lines.toggles >= 2 * report.frames * (*measured.v_active_lines - 1)) {
    report.causes.push_back(wording.sync_swapped());
  }
  // Lines of the right width, and far more of them than a frame has.
  if (report.frames == 0 && report.check(rules::kHActive)->status == Status::pass &&
      lacks_vertical_blanking) {
    report.causes.push_back(CauseWording::de_not_blanked(true));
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
      if (dead && others_busy) {
        report.causes.push_back(lane == 3 && levels == 0 && mapping.name() == "vesa-24"
                                    ? idle_fourth_lane(wording, wire_of(link, lane))
                                    : wording.dead_lane(wire_of(link, lane), levels != 0));
      } else if (dead) {
        still.push_back(wire_of(link, lane));
      } else if (link == kOdd && (slots & de & ~measured.slots_low[link]) != 0) {
        // One that stays low may only be waiting for its design to start.
        report.causes.push_back(
            {"bit-stuck", "DE stays at 1, and no other slot looks like it",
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
