#include "models/diagnosis/explanation.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "models/base/units.h"

namespace lvdsim {
namespace {

using Strings = std::vector<std::string>;

Cause pixel_offset(const std::string& what, int offset, const std::string& where) {
  const std::string amount = format_count(std::abs(offset), "pixel");
  return {"pixel-offset",
          fmt::format("{} {} {} against DE", what, amount, offset < 0 ? "late" : "early"),
          fmt::format("give {} the same number of registers as DE; now they are {} apart", where,
                      amount)};
}

class Explainer {
 public:
  Explainer(const Rewiring& rewiring, const WireEvidence& evidence, const CauseWording& wording,
            bool clock_inverted)
      : rewiring_(rewiring),
        evidence_(evidence),
        wording_(wording),
        clock_inverted_(clock_inverted),
        depth_(wording.panel().mapping.depth_bits()) {
    explain_single_slots();
    explain_lane_timing();
    explain_changed_lanes();
    explain_moved_lanes();
    explain_source();
  }

  std::vector<Cause> causes;
  std::vector<Slot> unknown;

 private:
  template <typename Test>
  std::vector<int> wires_where(Test test) const {
    std::vector<int> wires;
    for (const auto& [wire, change] : rewiring_.lanes) {
      if (test(wire, change)) {
        wires.push_back(wire);
      }
    }
    return wires;
  }

  void explain_source() {
    const Panel& panel = wording_.panel();
    if (rewiring_.mapping.name() != panel.mapping.name()) {
      causes.push_back(
          {"wrong-mapping",
           fmt::format("the lanes carry {}, but the panel takes {}", rewiring_.mapping.name(),
                       panel.mapping.name()),
           fmt::format(
               "place the bits as the slot table shows, from {} on; vendors use the mappings' "
               "names in opposite ways",
               wording_.lane(wire_of(kOdd, 0)))});
    }
    if (const int skipped = rewiring_.skipped_bits; skipped < 0) {
      causes.push_back({"bit-miswired",
                        fmt::format("each colour is sent {} too low, so the picture is dim",
                                    format_count(-skipped, "bit")),
                        "line each colour's highest bit up with the panel's, and pad below it"});
    } else if (skipped > 0) {
      causes.push_back(
          {"low-bits-sent",
           fmt::format("bits 0-5 of each {}-bit colour are sent where bits {}-{} belong",
                       6 + skipped, skipped, 5 + skipped),
           fmt::format("take bits [{}:{}] of {}, {} and {}", 5 + skipped, skipped,
                       wording_.colour(0), wording_.colour(1), wording_.colour(2))});
    }
    Strings reversed;
    for (int colour = 0; colour < 3; ++colour) {
      if (rewiring_.reversed_bits[colour] != 0) {
        reversed.push_back(wording_.colour(colour));
      }
    }
    if (!reversed.empty()) {
      causes.push_back({"colour-bits-reversed",
                        fmt::format("the bits of {} are in reverse order", join(reversed)),
                        fmt::format("connect {} highest bit to highest bit; look for a bus that is "
                                    "declared [0:n] on one side, or numbered from the other end",
                                    join(reversed))});
    }
    Strings seen;
    Strings affected;
    for (int colour = 0; colour < 3; ++colour) {
      if (rewiring_.colours[colour] != colour) {
        seen.push_back(fmt::format("{} is sent as {}", wording_.colour(rewiring_.colours[colour]),
                                   wording_.colour(colour)));
        affected.push_back(wording_.colour(colour));
      }
    }
    if (!seen.empty()) {
      causes.push_back({"colours-swapped", join(seen, "; "),
                        (seen.size() == 2 ? "exchange " : "reorder ") + join(affected, " and ") +
                            " before the mapper"});
    }
    if (rewiring_.colours_inverted) {
      causes.push_back({"bit-miswired", "every colour bit is inverted, and DE is not: a negative",
                        "look for an inverter on the colours before the mapper"});
    }
    if (rewiring_.colour_offset != 0) {
      explain_colour_offset();
    }
  }

  void explain_colour_offset() {
    Strings names;
    for (int colour = 0; colour < 3; ++colour) {
      if ((rewiring_.offset_colours >> colour & 1) != 0) {
        names.push_back(wording_.colour(colour));
      }
    }
    const std::string what =
        rewiring_.offset_links != 3
            ? fmt::format("the {} link's colours", link_name(rewiring_.offset_links - 1))
        : names.size() == 3 ? "the colours"
                            : join(names, " and ");
    const std::string exceptions = on_time_.empty() ? "" : ", except " + shortened(on_time_) + ",";
    causes.push_back(pixel_offset(what + exceptions + (names.size() == 1 ? " comes" : " come"),
                                  rewiring_.colour_offset, what));
  }

  void explain_moved_lanes() {
    // A link's lanes are crossed as one if none that the evidence places has stayed.
    std::array<bool, kMaxLinks> crossed{};
    for (int link = 0; link < evidence_.links; ++link) {
      const auto on_link = [&](bool moved) {
        return wires_where([&](int wire, const LaneChange& change) {
                 return wire / kLanesPerLink == link && (change.link != link) == moved;
               })
            .size();
      };
      crossed[link] = on_link(true) >= 2 && on_link(true) > on_link(false);
    }
    std::vector<std::pair<int, int>> moved;
    for (const auto& [wire, change] : rewiring_.lanes) {
      const int link = wire / kLanesPerLink;
      if (const int source = wire_of(crossed[link] ? 1 - change.link : change.link, change.lane);
          source != wire) {
        moved.emplace_back(wire, source);
      }
    }
    if (!moved.empty()) {
      causes.push_back(wording_.lanes_swapped(moved));
    }
    if (crossed[kOdd] && crossed[kEven]) {
      causes.push_back(wording_.links_swapped());
    } else if (crossed[kOdd] || crossed[kEven]) {
      const int link = crossed[kOdd] ? kOdd : kEven;
      causes.push_back(
          {"pixel-offset", fmt::format("both links carry the {} pixel", link_name(1 - link)),
           fmt::format("give the link of {} the {} pixel of each pair",
                       wording_.lane(wire_of(link, 0)), link == kOdd ? "first" : "second")});
    }
  }

  void explain_changed_lanes() {
    if (const auto wires =
            wires_where([](int, const LaneChange& change) { return change.inverted; });
        !wires.empty()) {
      causes.push_back(wording_.lanes_inverted(wires));
    }
    if (const auto wires =
            wires_where([](int, const LaneChange& change) { return change.reversed; });
        !wires.empty()) {
      causes.push_back(wording_.bits_reversed(wires));
    }
  }

  void explain_lane_timing() {
    std::map<int, std::vector<int>> by_lateness;
    for (const auto& [wire, change] : rewiring_.lanes) {
      by_lateness[change.late_slots - rewiring_.late_in_place].push_back(wire);
    }
    by_lateness.erase(0);
    for (const auto& [late, wires] : by_lateness) {
      const bool all = wires.size() == rewiring_.lanes.size();
      const bool whole_links = wires.size() % evidence_.data_lanes == 0 &&
                               wires.front() % kLanesPerLink == 0 &&
                               (all || wires.back() - wires.front() < evidence_.data_lanes);
      if (clock_inverted_ && whole_links &&
          (late + 9 * kSlots) % kSlots == kInvertedClockLateSlots) {
        for (int link = wires.front() / kLanesPerLink; link <= wires.back() / kLanesPerLink;
             ++link) {
          causes.push_back(wording_.clock_inverted(link));
        }
      } else if (late % kSlots != 0) {
        causes.push_back(all ? wording_.all_words_rotated(late)
                             : wording_.word_rotated(wires, late));
      } else {
        Strings names(wires.size());
        std::transform(wires.begin(), wires.end(), names.begin(), wire_name);
        causes.push_back(pixel_offset("the bits on " + join(names) + " come",
                                      -late / kSlots * evidence_.links, wording_.lanes(wires)));
      }
    }
  }

  void explain_single_slots() {
    Strings stuck;
    Strings miswired;
    std::map<int, Strings> offsets;
    std::set<int> stuck_wires;
    std::set<int> miswired_wires;
    for (const Slot& slot : rewiring_.unexplained) {
      const Carried wanted =
          rewiring_.predict(slot, rewiring_.lanes.at(slot.wire()), evidence_.links);
      const std::string name = signal_label(wanted.signal, depth_);
      const std::optional<bool> level = evidence_.slots.at(slot).level;
      auto seen = evidence_.certain_in_place_of(wanted.signal, slot, depth_);

      if (seen && seen->signal < kPixelBits && evidence_.slots.at(slot).ways(seen->signal) > 1) {
        seen.reset();
      }
      seen = seen ? seen : missing_elsewhere(slot);
      if (wanted.signal == kDeSignal && level && evidence_.slots.at(slot).toggles) {
        // DE is in its place, with pulses that do not belong there: the timing rules report those.
        continue;
      }
      if (is_dead(slot)) {
        const Cause dead = wording_.dead_lane(slot.wire(), *level);
        if (wanted.signal < 0 || !evidence_.moves(wanted.signal)) {
          continue;
        }
        if (may_be_still_bit(slot)) {
          unknown.push_back(slot);
        } else if (std::count(causes.begin(), causes.end(), dead) == 0) {
          causes.push_back(dead);
        }
      } else if (level && wanted.signal >= 0 && evidence_.moves(wanted.signal) &&
                 !may_be_still_bit(slot)) {
        stuck.push_back(
            fmt::format("{} ({}) stays at {:d}", name, CauseWording::slot(slot), *level));
        stuck_wires.insert(slot.wire());
      } else if (seen && seen->signal == wanted.signal && seen->inverted == wanted.inverted) {
        // A sync pulse a clock off harms no picture.
        if (wanted.signal <= kDeSignal) {
          const int offset =
              seen->offset - wanted.offset +
              (wanted.signal < kPixelBits
                   ? rewiring_.offset_of(wanted.signal, rewiring_.lanes.at(slot.wire()).link)
                   : 0);
          offsets[offset].push_back(fmt::format("{} ({})", name, CauseWording::slot(slot)));
        }
      } else if (seen && wanted.signal == kDeSignal && seen->signal > kDeSignal && !has_de()) {
        const Cause cause = CauseWording::de_not_blanked(seen->signal == kHsSignal);
        if (std::count(causes.begin(), causes.end(), cause) == 0) {
          causes.push_back(cause);
        }
      } else if (seen) {
        miswired.push_back(fmt::format("{} carries {} instead of {}", CauseWording::slot(slot),
                                       carried_label(*seen, depth_),
                                       carried_label(wanted, depth_)));
        miswired_wires.insert(slot.wire());
      } else {
        unknown.push_back(slot);
      }
    }
    const auto lanes = [&](const std::set<int>& wires) {
      return wording_.lanes({wires.begin(), wires.end()});
    };
    if (!stuck.empty()) {
      causes.push_back({"bit-stuck", shortened(stuck),
                        "look for an open or cut-off bit in the word of " + lanes(stuck_wires)});
    }
    if (!miswired.empty()) {
      causes.push_back({"bit-miswired", shortened(miswired),
                        "compare the slot table with the word of " + lanes(miswired_wires)});
    }
    on_time_ = offsets[0];
    offsets.erase(0);
    for (const auto& [offset, names] : offsets) {
      causes.push_back(pixel_offset(shortened(names) + (names.size() == 1 ? " comes" : " come"),
                                    offset, "these bits"));
    }
  }

  /// Of several bits that are alike, a slot most likely carries the one that another slot lacks.
  std::optional<Carried> missing_elsewhere(const Slot& slot) const {
    std::vector<Carried> fitting;
    for (const Slot& other : rewiring_.unexplained) {
      const Carried lacking =
          rewiring_.predict(other, rewiring_.lanes.at(other.wire()), evidence_.links);
      if (other.link == slot.link && lacking.signal >= 0 && lacking.signal < kPixelBits &&
          evidence_.moves(lacking.signal) && evidence_.slots.at(slot).allows(lacking)) {
        fitting.push_back(lacking);
      }
    }
    return fitting.size() == 1 ? std::optional(fitting.front()) : std::nullopt;
  }

  /// A slot that stands still may just as well carry a bit that the picture holds still.
  bool may_be_still_bit(const Slot& slot) const {
    const Pixel still = depth_mask(depth_) & evidence_.compared_bits & ~evidence_.moving_bits;
    for (int bit = 0; bit < kPixelBits; ++bit) {
      if ((still >> bit & 1) != 0 && evidence_.slots.at(slot).allows({bit})) {
        return true;
      }
    }
    return false;
  }

  bool has_de() const {
    return std::any_of(evidence_.slots.begin(), evidence_.slots.end(), [](const auto& entry) {
      return entry.second.allows({kDeSignal}) || entry.second.allows({kDeSignal, 0, true});
    });
  }

  bool is_dead(Slot slot) const {
    const std::optional<bool> level = evidence_.slots.at(slot).level;
    for (slot.slot = 0; slot.slot < kSlots; ++slot.slot) {
      if (!level || evidence_.slots.at(slot).level != level) {
        return false;
      }
    }
    return true;
  }

  const Rewiring& rewiring_;
  const WireEvidence& evidence_;
  const CauseWording& wording_;
  bool clock_inverted_;
  int depth_;
  /// The bits that do not share the colours' offset.
  Strings on_time_;
};

}  // namespace

Explanation explain_rewiring(const Rewiring& rewiring, const WireEvidence& evidence,
                             const CauseWording& wording, bool clock_inverted) {
  Explainer explainer(rewiring, evidence, wording, clock_inverted);
  return {std::move(explainer.causes), std::move(explainer.unknown)};
}

}  // namespace lvdsim
