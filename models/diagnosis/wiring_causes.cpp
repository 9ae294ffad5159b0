#include "models/diagnosis/wiring_causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "models/base/units.h"
#include "models/diagnosis/rewiring.h"

namespace lvdsim {
namespace {

using Strings = std::vector<std::string>;

std::string shortened(Strings items) {
  constexpr std::size_t kMost = 6;
  if (items.size() > kMost) {
    items[kMost - 1] = fmt::format("and {} more", items.size() - kMost + 1);
    items.resize(kMost);
  }
  return join(items, "; ");
}

Cause pixel_offset(const std::string& what, int offset, const std::string& where) {
  const std::string amount = format_count(std::abs(offset), "pixel");
  return {"pixel-offset",
          fmt::format("{} {} {} against DE", what, amount, offset < 0 ? "late" : "early"),
          fmt::format("give {} the same number of registers as DE; now they are {} apart", where,
                      amount)};
}

/// Puts one rewiring into words.
class Explanation {
 public:
  Explanation(const Rewiring& rewiring, const WireEvidence& evidence, const CauseWording& wording,
              const std::array<bool, kMaxLinks>& clock_inverted)
      : rewiring_(rewiring),
        evidence_(evidence),
        wording_(wording),
        clock_inverted_(clock_inverted),
        depth_(wording.panel().mapping.depth_bits()) {
    explain_source();
    explain_moved_lanes();
    explain_lane_timing();
    explain_single_slots();
  }

  std::vector<Cause> causes;
  /// Slots that do not carry what they should, without the evidence saying more.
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
    if (const int skipped = rewiring_.skipped_bits; skipped != 0) {
      causes.push_back(
          {"low-bits-sent",
           fmt::format("bits 0-5 of each {}-bit colour are sent where bits {}-{} belong",
                       6 + skipped, skipped, 5 + skipped),
           fmt::format("take bits [{}:{}] of {}, {} and {}", 5 + skipped, skipped,
                       wording_.colour(0), wording_.colour(1), wording_.colour(2))});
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
    if (crossed[kOdd] && crossed[kEven]) {
      causes.push_back(wording_.links_swapped());
    } else if (crossed[kOdd] || crossed[kEven]) {
      const int link = crossed[kOdd] ? kOdd : kEven;
      causes.push_back(
          {"pixel-offset", fmt::format("both links carry the {} pixel", link_name(1 - link)),
           fmt::format("give the link of {} the {} pixel of each pair",
                       wording_.lane(wire_of(link, 0)), link == kOdd ? "first" : "second")});
    }
    std::vector<std::pair<int, int>> moved;
    for (const auto& [wire, change] : rewiring_.lanes) {
      const int link = wire / kLanesPerLink;
      if (const int source = wire_of(crossed[link] ? link : change.link, change.lane);
          source != wire) {
        moved.emplace_back(wire, source);
      }
    }
    if (!moved.empty()) {
      causes.push_back(wording_.lanes_swapped(moved));
    }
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
    int de_late = 0;
    for (const auto& [wire, change] : rewiring_.lanes) {
      by_lateness[change.late_slots].push_back(wire);
      de_late = change.lane == 2 && wire < kLanesPerLink ? change.late_slots : de_late;
    }
    // Lateness is measured from DE's word. If DE alone has slid into the word before, the others
    // only seem a whole word late.
    const int base =
        de_late % kSlots != 0 && by_lateness.contains(kSlots) && !by_lateness.contains(0) ? kSlots
                                                                                          : 0;
    for (auto [lateness, wires] : by_lateness) {
      const int late = lateness - base;
      for (int link = 0;
           link < evidence_.links && (late + 9 * kSlots) % kSlots == kInvertedClockLateSlots;
           ++link) {
        if (clock_inverted_[link] &&
            std::erase_if(wires, [&](int wire) { return wire / kLanesPerLink == link; }) > 0) {
          causes.push_back(wording_.clock_inverted(link));
        }
      }
      if (late % kSlots != 0 && !wires.empty()) {
        causes.push_back(wording_.word_rotated(wires, late));
      }
      if (late / kSlots != 0 && !wires.empty()) {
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
      const auto seen = evidence_.certain_in_place_of(wanted.signal, slot, depth_);
      if (is_dead(slot)) {
        const Cause dead = wording_.dead_lane(slot.wire(), *level);
        if (wanted.signal >= 0 && evidence_.moves(wanted.signal) &&
            std::count(causes.begin(), causes.end(), dead) == 0) {
          causes.push_back(dead);
        }
      } else if (level && wanted.signal >= 0 && evidence_.moves(wanted.signal)) {
        stuck.push_back(
            fmt::format("{} ({}) stays at {:d}", name, CauseWording::slot(slot), *level));
        stuck_wires.insert(slot.wire());
      } else if (seen && seen->signal == wanted.signal && seen->inverted == wanted.inverted) {
        // A sync pulse a clock off harms no picture.
        if (wanted.signal <= kDeSignal) {
          const int offset = seen->offset - wanted.offset +
                             (wanted.signal < kPixelBits ? rewiring_.colour_offset : 0);
          offsets[offset].push_back(fmt::format("{} ({})", name, CauseWording::slot(slot)));
        }
      } else if (seen && wanted.signal == kDeSignal && seen->signal > kDeSignal && !has_de()) {
        const bool every_line = seen->signal == kHsSignal;
        const Cause cause{"de-not-blanked",
                          every_line ? "DE pulses on every line, with no vertical blanking"
                                     : "DE does not fall between lines",
                          "make DE x < width && y < height"};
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
    if (rewiring_.colour_offset != 0) {
      const std::string exceptions =
          offsets.contains(0) ? ", except " + shortened(offsets[0]) + "," : "";
      causes.push_back(pixel_offset("the colours" + exceptions + " come", rewiring_.colour_offset,
                                    "the colours"));
    }
    offsets.erase(0);
    for (const auto& [offset, names] : offsets) {
      causes.push_back(pixel_offset(shortened(names) + (names.size() == 1 ? " comes" : " come"),
                                    offset, "these bits"));
    }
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
  const std::array<bool, kMaxLinks>& clock_inverted_;
  int depth_;
};

bool syncs_are_swapped(const Rewiring& rewiring, const WireEvidence& evidence) {
  return std::any_of(evidence.slots.begin(), evidence.slots.end(), [&](const auto& entry) {
    const int wanted =
        rewiring.predict(entry.first, rewiring.lanes.at(entry.first.wire()), evidence.links).signal;
    const auto seen = evidence.certain(entry.first, kColourBits);
    return wanted > kDeSignal && seen && seen->signal == kHsSignal + kVsSignal - wanted;
  });
}

}  // namespace

void add_wiring_causes(Report& report, const WireEvidence& evidence, const CauseWording& wording,
                       const std::array<bool, kMaxLinks>& clock_inverted) {
  // In a regular picture, some bits of any other regular picture agree with some slot.
  const auto unmatched = std::count_if(
      evidence.slots.begin(), evidence.slots.end(),
      [](const auto& entry) { return !entry.second.level && entry.second.choices().empty(); });
  if (unmatched * 3 > std::ssize(evidence.slots) - 3 * evidence.links) {
    report.notes.push_back(fmt::format(
        "{} slots match no bit of the expected picture; is it the picture that the design draws?",
        unmatched));
    return;
  }
  const std::vector<Rewiring> rewirings = simplest_rewirings(evidence, wording.panel().mapping);
  std::vector<Explanation> explanations;
  explanations.reserve(rewirings.size());
  for (const Rewiring& rewiring : rewirings) {
    explanations.emplace_back(rewiring, evidence, wording, clock_inverted);
  }
  const auto holds = [](const Cause& cause) {
    return [&](const Explanation& other) {
      return std::count(other.causes.begin(), other.causes.end(), cause) > 0;
    };
  };
  std::set<std::string> doubtful;
  for (const Explanation& explanation : explanations) {
    for (const Cause& cause : explanation.causes) {
      if (!std::all_of(explanations.begin(), explanations.end(), holds(cause))) {
        doubtful.insert(cause.message);
      } else if (&explanation == &explanations.front()) {
        report.causes.push_back(cause);
      }
    }
  }
  if (syncs_are_swapped(rewirings.front(), evidence)) {
    report.causes.push_back(wording.sync_swapped());
  }
  if (!doubtful.empty()) {
    report.notes.push_back("this picture cannot tell which of these holds: " +
                           shortened({doubtful.begin(), doubtful.end()}));
  }
  if (const std::vector<Slot>& unknown = explanations.front().unknown; !unknown.empty()) {
    Strings names(unknown.size());
    std::transform(unknown.begin(), unknown.end(), names.begin(), CauseWording::slot);
    report.notes.push_back(
        "these slots are wrong, but match no single bit of the expected picture: " +
        shortened(names));
  }
}

}  // namespace lvdsim
