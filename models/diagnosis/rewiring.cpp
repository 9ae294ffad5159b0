#include "models/diagnosis/rewiring.h"

#include <algorithm>
#include <set>
#include <utility>

namespace lvdsim {
namespace {

// Costs, in hundredths of one unexplained slot. A departure must explain two slots to pay.
constexpr int kSlotCost = 100;
constexpr int kDepartureCost = 150;
/// For each further departure of a lane, and each further lane that shares one.
constexpr int kExtraCost = 10;

int floor_div(int value, int divisor) { return (value + 64 * divisor) / divisor - 64; }

enum Departure { kMoved, kInverted, kReversed, kRotated, kLate, kDepartures };

std::array<bool, kDepartures> departures_of(const LaneChange& change, int wire) {
  return {wire_of(change.link, change.lane) != wire, change.inverted, change.reversed,
          change.late_slots % kSlots != 0,
          change.late_slots % kSlots == 0 && change.late_slots != 0};
}

struct LaneFit {
  LaneChange change;
  /// Slots that do not fit, as a mask; those among them that stand still; and the slots that fit a
  /// signal which moves, and so speak for the change.
  unsigned misfits = 0;
  int stuck = 0;
  int witnesses = 0;
  unsigned witness_slots = 0;
  int cost = 0;
};

class Solver {
 public:
  Solver(const WireEvidence& evidence, const Mapping& needed)
      : evidence_(evidence), needed_(needed) {
    std::map<int, int> votes;
    for (const auto& [slot, seen] : evidence.slots) {
      by_wire_[slot.wire()][slot.slot] = &seen;
      for (const Carried& carried : seen.choices()) {
        if (evidence.moves(carried.signal) && carried.offset != 0) {
          ++votes[carried.offset];
          // A late lane's first slots carry the end of the word before.
          const int late = floor_div(-carried.offset, evidence.links);
          late_words_.insert({late - 1, late, late + 1});
        }
      }
    }
    for (int i = 0; i < 3 && !votes.empty(); ++i) {
      const auto most = std::max_element(votes.begin(), votes.end(),
                                         [](auto a, auto b) { return a.second < b.second; });
      colour_offsets_.push_back(most->first);
      votes.erase(most);
    }
  }

  std::vector<Rewiring> solve() {
    for (const Mapping& mapping : mappings()) {
      for (const int skipped_bits : {0, 2, 4}) {
        for (const int offset : colour_offsets_) {
          Rewiring rewiring{
              .skipped_bits = skipped_bits, .colour_offset = offset, .mapping = mapping};
          do {
            consider(rewiring);
          } while (std::next_permutation(rewiring.colours.begin(), rewiring.colours.end()));
        }
      }
    }
    return best_;
  }

 private:
  std::vector<Mapping> mappings() const {
    std::vector<Mapping> all{needed_};
    for (const std::string& name : Mapping::names()) {
      if (const Mapping other(name, needed_.mirrored());
          name != needed_.name() && other.data_lanes() <= evidence_.data_lanes) {
        all.push_back(other);
      }
    }
    return all;
  }

  /// Gives up, with nothing, once more than `most` slots that move do not fit.
  std::optional<LaneFit> fit(const Rewiring& rewiring, int wire, const LaneChange& change,
                             int most) const {
    LaneFit result{change};
    const int link = wire / kLanesPerLink;
    for (int slot = 0; slot < kSlots; ++slot) {
      const SlotEvidence& seen = *by_wire_[wire][slot];
      const Carried carried =
          rewiring.predict({link, wire % kLanesPerLink, slot}, change, evidence_.links);
      const int signal = carried.signal;
      // Syncs may be absent, and so may the even link's DE. An unused slot may carry anything,
      // but a colour bit that the design lacks is constant.
      const bool optional =
          signal > kDeSignal || (signal == kDeSignal && (link == kEven || change.link == kEven));
      const bool unused = signal == kNoSignal && change.lane < rewiring.mapping.data_lanes() &&
                          rewiring.skipped_bits == 0;
      const bool uncompared =
          signal >= 0 && signal < kPixelBits && (evidence_.compared_bits >> signal & 1) == 0;
      if (signal >= 0 && seen.allows(carried)) {
        result.witnesses += evidence_.moves(signal) ? 1 : 0;
        result.witness_slots |= evidence_.moves(signal) ? 1U << slot : 0;
      } else if (signal > kDeSignal &&
                 seen.allows({kHsSignal + kVsSignal - signal, carried.offset, carried.inverted})) {
        continue;
      } else if (!unused && !uncompared && !(seen.level && (optional || signal == kNoSignal)) &&
                 (wire % kLanesPerLink < needed_.data_lanes() || signal >= 0)) {
        result.misfits |= 1U << slot;
        result.stuck += seen.level ? 1 : 0;
        if (!seen.level && --most < 0) {
          return std::nullopt;
        }
      }
    }
    const auto departures = departures_of(change, wire);
    const auto count = static_cast<int>(std::count(departures.begin(), departures.end(), true));
    result.cost = __builtin_popcount(result.misfits) * kSlotCost +
                  (count > 0 ? kDepartureCost + (count - 1) * kExtraCost : 0);
    return result;
  }

  /// The cheapest change of one lane. Of two that fit equally but differ in kind, neither is taken.
  LaneFit best_fit(const Rewiring& rewiring, int wire) const {
    const LaneFit unchanged =
        *fit(rewiring, wire, {wire / kLanesPerLink, wire % kLanesPerLink}, kSlots);
    LaneFit best = unchanged;
    bool tied = false;
    const int source_lanes = unchanged.cost > kDepartureCost ? rewiring.mapping.data_lanes() : 0;
    for (int index = 0; index < evidence_.links * source_lanes * 4; ++index) {
      LaneChange change{index / 4 / source_lanes, index / 4 % source_lanes, index % 2 == 1,
                        index / 2 % 2 == 1};
      for (const int words : late_words_) {
        for (change.late_slots = words * kSlots; change.late_slots < (words + 1) * kSlots;
             ++change.late_slots) {
          const auto other = fit(rewiring, wire, change, 2);
          // Two slots of seven can agree with some change by chance.
          const int moving_misfits = other ? __builtin_popcount(other->misfits) - other->stuck : 0;
          // A slot that is right as it stands speaks against any change that would make it wrong.
          if (!other || (other->misfits & unchanged.witness_slots) != 0 ||
              other->cost > best.cost || other->witnesses < 2 + std::min(2, 2 * moving_misfits)) {
            continue;
          }
          if (other->cost == best.cost &&
              departures_of(change, wire) != departures_of(best.change, wire)) {
            tied = true;
          } else if (other->cost < best.cost ||
                     distance(change, wire) < distance(best.change, wire)) {
            tied = tied && other->cost == best.cost;
            best = *other;
          }
        }
      }
    }
    return tied ? unchanged : best;
  }

  static std::pair<bool, int> distance(const LaneChange& change, int wire) {
    return {change.link != wire / kLanesPerLink, std::abs(change.late_slots)};
  }

  void consider(Rewiring rewiring) {
    const bool other_mapping = rewiring.mapping.name() != needed_.name();
    // Low bits on lanes 0 to 2 are a VESA mapping, if the high bits are on a further lane.
    int cost =
        (other_mapping ? kDepartureCost : 0) + (rewiring.colour_offset != 0 ? kDepartureCost : 0) +
        (rewiring.skipped_bits != 0 ? kDepartureCost + 1 : 0) +
        (std::is_sorted(rewiring.colours.begin(), rewiring.colours.end()) ? 0 : kDepartureCost);
    std::array<bool, kDepartures> paid{};
    int witnesses = 0;
    for (const int wire : wires_of(evidence_.links, evidence_.data_lanes)) {
      if (wire % kLanesPerLink == kClockLane || cost > lowest_cost_) {
        continue;
      }
      const LaneFit lane = best_fit(rewiring, wire);
      rewiring.lanes[wire] = lane.change;
      witnesses += lane.witnesses;
      for (int slot = 0; slot < kSlots; ++slot) {
        if ((lane.misfits >> slot & 1) != 0) {
          rewiring.unexplained.push_back({wire / kLanesPerLink, wire % kLanesPerLink, slot});
          cost += kSlotCost;
        }
      }
      const auto departures = departures_of(lane.change, wire);
      for (int kind = 0; kind < kDepartures; ++kind) {
        cost += !departures[kind]                 ? 0
                : std::exchange(paid[kind], true) ? kExtraCost
                                                  : kDepartureCost;
      }
    }
    // The first rewiring departs in nothing as a whole. Any other needs moving bits to speak for
    // it, and must account for most of what the first leaves.
    if (best_.empty()) {
      plain_ = {witnesses, rewiring.unexplained.size()};
    } else if (witnesses < plain_.first + (plain_.second > 0 ? 3 : 0) ||
               rewiring.unexplained.size() * 2 > plain_.second) {
      return;
    }
    if (cost < lowest_cost_) {
      best_.clear();
      lowest_cost_ = cost;
    }
    if (cost == lowest_cost_) {
      best_.push_back(rewiring);
    }
  }

  const WireEvidence& evidence_;
  const Mapping& needed_;
  std::array<std::array<const SlotEvidence*, kSlots>, kWires> by_wire_{};
  std::set<int> late_words_{-1, 0};
  std::vector<int> colour_offsets_{0};
  /// The witnesses and the unexplained slots of the first rewiring.
  std::pair<int, std::size_t> plain_;
  std::vector<Rewiring> best_;
  int lowest_cost_ = 1 << 30;
};

}  // namespace

Carried Rewiring::predict(const Slot& slot, const LaneChange& change, int links) const {
  const int words = floor_div(slot.slot - change.late_slots, kSlots);
  const int sent_slot = slot.slot - change.late_slots - words * kSlots;
  Carried carried{.offset = words * links, .inverted = change.inverted};
  if (change.lane < mapping.data_lanes()) {
    carried.signal = signal_number(
        mapping.at(change.lane, change.reversed ? kSlots - 1 - sent_slot : sent_slot));
  }
  if (carried.signal >= 0 && carried.signal < kPixelBits) {
    const int bit = carried.signal % kColourBits - skipped_bits;
    const int colour = colours[2 - carried.signal / kColourBits];
    carried.signal = bit < 0 ? kNoSignal : shift_of(static_cast<Colour>(colour)) + bit;
    carried.offset += colour_offset + change.link - slot.link;
  }
  return carried;
}

std::vector<Rewiring> simplest_rewirings(const WireEvidence& evidence, const Mapping& needed) {
  return Solver(evidence, needed).solve();
}

}  // namespace lvdsim
