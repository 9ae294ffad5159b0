#include "models/diagnosis/rewiring.h"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include "models/diagnosis/source_rewirings.h"

namespace lvdsim {
namespace {

/// One more departure, on some of the lanes.
constexpr int kRivalMargin = kDepartureCost + 4 * kLaneCost;
constexpr int kMostOfSeveral = 4 * kDepartureCost + 10 * kLaneCost;
constexpr std::int64_t kMostSteps = 400'000;
constexpr std::size_t kMostRewirings = 400;

int floor_div(int value, int divisor) { return (value + 64 * divisor) / divisor - 64; }

/// A bit for each way in which a lane can depart. Each amount of lateness has its own.
using Departures = std::uint64_t;
enum Departure { kOtherLane, kOtherLink, kInverted, kReversed, kFirstLateness };

Departures departures_of(const LaneChange& change, int wire, int late_in_place) {
  constexpr int kAmounts = 64 - kFirstLateness;
  const auto bit_if = [](bool set, int bit) { return Departures{set} << bit; };
  const int late = change.late_slots - late_in_place;
  return bit_if(change.lane != wire % kLanesPerLink, kOtherLane) |
         bit_if(change.link != wire / kLanesPerLink, kOtherLink) |
         bit_if(change.inverted, kInverted) | bit_if(change.reversed, kReversed) |
         bit_if(late != 0, kFirstLateness + (late + 4 * kAmounts) % kAmounts);
}

struct LaneFit {
  LaneChange change;
  Departures departures = 0;
  /// Masks of slots: those that do not fit, and those that fit a signal which moves, and so speak
  /// for the change.
  unsigned misfits = 0;
  unsigned witnesses = 0;
  int moving_misfits = 0;

  /// Offsets count from DE, so DE itself cannot have one.
  bool displaces_de = false;

  int cost() const { return (std::popcount(misfits) + (displaces_de ? kSlots : 0)) * kSlotCost; }
};

/// The ways in which one lane may have changed. The first is no change.
struct LaneChoices {
  int wire = 0;
  std::vector<LaneFit> fits;
  /// What the lanes after this one cost at least.
  int least_after = 0;
};

/// Tries each source with each combination of lane changes, and leaves a branch as soon as it
/// costs too much. Lanes that depart in the same way pay for that once.
class Solver {
 public:
  Solver(const WireEvidence& evidence, const Mapping& needed, int margin)
      : evidence_(evidence), needed_(needed), margin_(margin) {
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
    // In a regular picture, a small offset looks like many others.
    std::set<int> offsets;
    for (int i = 0; i < 3 && !votes.empty(); ++i) {
      const auto most = std::max_element(votes.begin(), votes.end(),
                                         [](auto a, auto b) { return a.second < b.second; });
      // Exchanged links move the odd and the even pixels one each way.
      const int apart = evidence.links - 1;
      offsets.insert({most->first - apart, most->first, most->first + apart});
      votes.erase(most);
    }
    for (int offset = 1; offset <= 3 && margin > 0; ++offset) {
      offsets.insert({offset, -offset});
    }
    offsets.erase(0);
    colour_offsets_.assign(offsets.begin(), offsets.end());
  }

  std::vector<Rewiring> solve() {
    for (const Slot& slot : slots_of(evidence_.links, evidence_.data_lanes)) {
      if (slot.slot == 0) {
        witnesses_as_it_stands_ += std::popcount(
            fit({.mapping = needed_}, slot.wire(), {slot.link, slot.lane}, kSlots)->witnesses);
      }
    }
    for (Rewiring& source : source_rewirings(evidence_, needed_, colour_offsets_)) {
      try_source(source);
      ++source.cost;
      for (const int late : {kSlots, -kSlots}) {
        source.late_in_place = late;
        try_source(source);
      }
    }
    std::erase_if(found_, [&](const Rewiring& rewiring) { return rewiring.cost > bound(); });
    std::stable_sort(found_.begin(), found_.end(),
                     [](const Rewiring& a, const Rewiring& b) { return a.cost < b.cost; });
    return steps_ > kMostSteps || found_.size() > kMostRewirings ? std::vector<Rewiring>{} : found_;
  }

 private:
  int bound() const { return lowest_cost_ + margin_; }
  /// Enough departures bring anything near, so several must leave next to nothing over.
  int bound_for(int departures) const {
    return departures < 2 ? bound() : std::min(bound(), kMostOfSeveral + margin_);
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
      if (signal >= 0 && !uncompared && seen.allows(carried)) {
        result.witnesses |= evidence_.moves(signal) ? 1U << slot : 0;
      } else if (signal > kDeSignal &&
                 seen.allows({kHsSignal + kVsSignal - signal, carried.offset, carried.inverted})) {
        continue;
      } else if (!unused && !uncompared && !(seen.level && (optional || signal == kNoSignal)) &&
                 (wire % kLanesPerLink < needed_.data_lanes() || signal >= 0)) {
        result.misfits |= 1U << slot;
        result.displaces_de |= signal == kDeSignal && carried.offset != 0 &&
                               seen.allows({kDeSignal, 0, carried.inverted});
        if (!seen.level && ++result.moving_misfits > most) {
          return std::nullopt;
        }
      }
    }
    result.departures = departures_of(change, wire, rewiring.late_in_place);
    return result;
  }

  LaneChoices choices_for(const Rewiring& source, int wire) const {
    const LaneFit unchanged = *fit(
        source, wire,
        {wire / kLanesPerLink, wire % kLanesPerLink, false, false, source.late_in_place}, kSlots);
    LaneChoices lane{wire, {unchanged}};
    const int affordable = (bound_for(2) - source.cost) / kDepartureCost;
    const int source_lanes = affordable > 0 ? source.mapping.data_lanes() : 0;
    for (int index = 0; index < evidence_.links * source_lanes * 4; ++index) {
      LaneChange change{index / 4 / source_lanes, index / 4 % source_lanes, index % 2 == 1,
                        index / 2 % 2 == 1};
      for (const int words : late_words_) {
        for (change.late_slots = words * kSlots; change.late_slots < (words + 1) * kSlots;
             ++change.late_slots) {
          const int departures = std::popcount(departures_of(change, wire, source.late_in_place));
          const auto other = departures > 0 && departures <= affordable &&
                                     (change.late_slots != 0 || source.late_in_place == 0)
                                 ? fit(source, wire, change, 2)
                                 : std::nullopt;
          // Two slots of seven can agree with some change by chance. And a slot that is right as
          // it stands speaks against any change that would make it wrong.
          // And a lane that is right as it stands has not come from another.
          const bool stays = change.lane == wire % kLanesPerLink;
          if (other && other->cost() < unchanged.cost() + (stays ? 1 : 0) &&
              (other->misfits & unchanged.witnesses) == 0 &&
              (other->misfits == 0 || (stays && other->moving_misfits == 0) ||
               std::popcount(other->witnesses) >= 2 + std::min(2, 2 * other->moving_misfits))) {
            lane.fits.push_back(*other);
          }
        }
      }
    }
    std::stable_sort(lane.fits.begin() + 1, lane.fits.end(),
                     [](const LaneFit& a, const LaneFit& b) {
                       return std::pair(a.cost(), std::popcount(a.departures)) <
                              std::pair(b.cost(), std::popcount(b.departures));
                     });
    return lane;
  }

  static int least_cost(const LaneChoices& lane) {
    return lane.fits[lane.fits.size() > 1 ? 1 : 0].cost();
  }

  void try_source(const Rewiring& source) {
    lanes_.clear();
    int least = source.cost;
    for (const int wire : wires_of(evidence_.links, evidence_.data_lanes)) {
      if (least > bound_for(source.cost / kDepartureCost) || steps_ > kMostSteps) {
        return;
      }
      if (wire % kLanesPerLink != kClockLane) {
        least += least_cost(lanes_.emplace_back(choices_for(source, wire)));
      }
    }
    // The worst lanes first, so that the others need only try the departures that are paid for.
    std::stable_sort(lanes_.begin(), lanes_.end(), [](const LaneChoices& a, const LaneChoices& b) {
      return a.fits.front().cost() > b.fits.front().cost();
    });
    for (std::size_t i = lanes_.size() - 1; i > 0; --i) {
      lanes_[i - 1].least_after = lanes_[i].least_after + least_cost(lanes_[i]);
    }
    chosen_.resize(lanes_.size());
    choose(source, 0, 0, source.cost);
  }

  void choose(const Rewiring& source, std::size_t index, Departures paid, int cost) {
    if (index == lanes_.size()) {
      keep(source, paid, cost);
      return;
    }
    const LaneChoices& lane = lanes_[index];
    // No change comes last, as the first complete explanation sets the bound.
    for (std::size_t i = 1; i <= lane.fits.size() && steps_ <= kMostSteps; ++i) {
      const LaneFit& fit = lane.fits[i % lane.fits.size()];
      const int unpaid = std::popcount(fit.departures & ~paid);
      const int with_fit = cost + fit.cost() + unpaid * kDepartureCost;
      if ((unpaid == 0 || fit.cost() < lane.fits.front().cost()) &&
          with_fit + lane.least_after <=
              bound_for(source.cost / kDepartureCost + std::popcount(paid | fit.departures))) {
        ++steps_;
        chosen_[index] = &fit;
        choose(source, index + 1, paid | fit.departures, with_fit);
      }
    }
  }

  void keep(const Rewiring& source, Departures paid, int cost) {
    // Slots that stand still fit many a departure, so bits that move must speak for each.
    int witnesses = 0;
    for (const LaneFit* fit : chosen_) {
      witnesses += std::popcount(fit->witnesses);
    }
    const int departures = source.cost / kDepartureCost + std::popcount(paid);
    if (witnesses < witnesses_as_it_stands_ + 2 * departures) {
      return;
    }
    for (; paid != 0; paid &= paid - 1) {
      const auto sharing = std::count_if(chosen_.begin(), chosen_.end(), [&](const LaneFit* fit) {
        return (fit->departures >> std::countr_zero(paid) & 1) != 0;
      });
      cost += sharing == std::ssize(chosen_) ? 0 : static_cast<int>(sharing) * kLaneCost;
    }
    // Lanes are more often exchanged than sent twice.
    std::set<int> sources;
    for (const LaneFit* fit : chosen_) {
      cost += sources.insert(wire_of(fit->change.link, fit->change.lane)).second ? 0 : kLaneCost;
    }
    if (cost > bound()) {
      return;
    }
    lowest_cost_ = std::min(lowest_cost_, cost);
    Rewiring& rewiring = found_.emplace_back(source);
    rewiring.cost = cost;
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
      const int wire = lanes_[i].wire;
      rewiring.lanes[wire] = chosen_[i]->change;
      for (int slot = 0; slot < kSlots; ++slot) {
        if ((chosen_[i]->misfits >> slot & 1) != 0) {
          rewiring.unexplained.push_back({wire / kLanesPerLink, wire % kLanesPerLink, slot});
        }
      }
    }
    std::sort(rewiring.unexplained.begin(), rewiring.unexplained.end());
    steps_ += 20;
  }

  const WireEvidence& evidence_;
  const Mapping& needed_;
  int margin_;
  std::array<std::array<const SlotEvidence*, kSlots>, kWires> by_wire_{};
  std::set<int> late_words_{-1, 0, 1};
  std::vector<int> colour_offsets_;
  int witnesses_as_it_stands_ = 0;

  std::vector<LaneChoices> lanes_;
  std::vector<const LaneFit*> chosen_;
  std::vector<Rewiring> found_;
  int lowest_cost_ = 1 << 20;
  std::int64_t steps_ = 0;
};

}  // namespace

int Rewiring::offset_of(int signal, int link) const {
  return (offset_colours >> (2 - signal / kColourBits) & offset_links >> link & 1) * colour_offset;
}

Carried Rewiring::predict(const Slot& slot, const LaneChange& change, int links) const {
  const int words = floor_div(slot.slot - change.late_slots, kSlots);
  const int sent_slot = slot.slot - change.late_slots - words * kSlots;
  Carried carried{.offset = words * links, .inverted = change.inverted};
  if (change.lane < mapping.data_lanes()) {
    carried.signal = signal_number(
        mapping.at(change.lane, change.reversed ? kSlots - 1 - sent_slot : sent_slot));
  }
  if (carried.signal >= 0 && carried.signal < kPixelBits) {
    const int colour = colours[2 - carried.signal / kColourBits];
    int bit = carried.signal % kColourBits - skipped_bits;
    if (const int lowest = kColourBits - reversed_bits[colour];
        bit >= lowest && bit < kColourBits) {
      bit = lowest + kColourBits - 1 - bit;
    }
    carried.signal =
        bit < 0 || bit >= kColourBits ? kNoSignal : shift_of(static_cast<Colour>(colour)) + bit;
    carried.offset +=
        offset_of(shift_of(static_cast<Colour>(colour)), change.link) + change.link - slot.link;
    carried.inverted ^= colours_inverted;
  }
  return carried;
}

std::vector<Rewiring> simplest_rewirings(const WireEvidence& evidence, const Mapping& needed,
                                         bool rivals) {
  return Solver(evidence, needed, rivals ? kRivalMargin : 0).solve();
}

}  // namespace lvdsim
