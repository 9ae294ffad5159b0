#include "models/diagnosis/wiring_causes.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/diagnosis/explanation.h"
#include "models/diagnosis/source_rewirings.h"

namespace lvdsim {
namespace {

bool syncs_are_swapped(const Rewiring& rewiring, const WireEvidence& evidence) {
  return std::any_of(evidence.slots.begin(), evidence.slots.end(), [&](const auto& entry) {
    const int wanted =
        rewiring.predict(entry.first, rewiring.lanes.at(entry.first.wire()), evidence.links).signal;
    const auto seen = evidence.certain(entry.first, kColourBits);
    return wanted > kDeSignal && seen && seen->signal == kHsSignal + kVsSignal - wanted;
  });
}

bool has_cause(const Explanation& explanation, const Cause& cause, bool word_for_word) {
  return std::any_of(explanation.causes.begin(), explanation.causes.end(), [&](const Cause& other) {
    return word_for_word ? other == cause : other.id == cause.id;
  });
}

}  // namespace

WiringVerdict judge_wiring(const WireEvidence& evidence, const CauseWording& wording,
                           bool clock_inverted) {
  WiringVerdict verdict;
  // In a regular picture, some bits of any other regular picture agree with some slot.
  const auto unmatched = std::count_if(
      evidence.slots.begin(), evidence.slots.end(),
      [](const auto& entry) { return !entry.second.level && entry.second.choices().empty(); });
  if (unmatched * 3 > std::ssize(evidence.slots) - 3 * evidence.links) {
    verdict.notes.push_back(fmt::format(
        "{} slots match no bit of the expected picture; is it the picture that the design draws?",
        unmatched));
    return verdict;
  }
  const Mapping& mapping = wording.panel().mapping;
  const bool thin = evidence.is_thin(mapping.depth_bits());
  std::vector<Rewiring> rewirings = simplest_rewirings(evidence, mapping, thin);
  // Several faults can add up to nearly another, with a slot or two left over.
  if (!thin && !rewirings.empty() && !rewirings.front().unexplained.empty() &&
      rewirings.front().unexplained.size() <= 2 &&
      rewirings.front().cost > 2 * kSlotCost + kLaneCost) {
    rewirings = simplest_rewirings(evidence, mapping, true);
  }
  if (rewirings.empty()) {
    verdict.notes.emplace_back(
        "too many wirings fit this picture to name one; a busier would tell");
    return verdict;
  }
  std::vector<Explanation> explanations;
  explanations.reserve(rewirings.size());
  for (const Rewiring& rewiring : rewirings) {
    explanations.push_back(explain_rewiring(rewiring, evidence, wording, clock_inverted));
  }
  const Explanation& simplest = explanations.front();
  const auto left_over = static_cast<int>(rewirings.front().unexplained.size());
  const int departures = (rewirings.front().cost - left_over * kSlotCost) / kDepartureCost;
  if (departures >= 2 && departures + left_over > 4) {
    verdict.notes.emplace_back("no few faults explain the slots; see the table");
    return verdict;
  }
  verdict.complete = simplest.unknown.empty();
  verdict.single_slots = rewirings.front().unexplained.size();
  verdict.has_colour_offset = rewirings.front().colour_offset != 0;
  verdict.only_de_differs = verdict.has_colour_offset && rewirings.front().offset_colours == 7 &&
                            rewirings.front().offset_links == 3;

  std::vector<std::string> doubtful;
  const auto doubt = [&](const Cause& cause) {
    if (std::count(doubtful.begin(), doubtful.end(), cause.message) == 0) {
      doubtful.push_back(cause.message);
    }
  };
  for (const Cause& cause : simplest.causes) {
    verdict.kinds.insert(cause.id);
    // Where slots match nothing, arithmetic is at work, and single bits agree by chance.
    bool sure =
        verdict.complete || (!thin && cause.id != "bit-stuck" && cause.id != "bit-miswired");
    for (std::size_t i = 1; i < explanations.size(); ++i) {
      const bool as_simple = rewirings[i].cost == rewirings.front().cost;
      if (!has_cause(explanations[i], cause, as_simple)) {
        sure = false;
      }
    }
    if (sure) {
      verdict.causes.push_back(cause);
    } else {
      doubt(cause);
    }
  }
  if (!doubtful.empty()) {
    for (std::size_t i = 1; i < explanations.size() && rewirings[i].cost == rewirings[0].cost;
         ++i) {
      for (const Cause& cause : explanations[i].causes) {
        if (!has_cause(simplest, cause, true)) {
          doubt(cause);
        }
      }
    }
    verdict.notes.push_back("the evidence is too thin to name a cause; it may be that " +
                            shortened(doubtful));
  }
  if (!verdict.complete) {
    std::vector<std::string> names(simplest.unknown.size());
    std::transform(simplest.unknown.begin(), simplest.unknown.end(), names.begin(),
                   CauseWording::slot);
    verdict.notes.push_back(
        "these slots are wrong, but match no single bit of the expected picture: " +
        shortened(names));
  } else if (thin && !verdict.causes.empty()) {
    verdict.notes.emplace_back(
        "the picture leaves some slots open, so this is the simplest cause that fits, and there "
        "may be more");
  }
  if (doubtful.empty() && syncs_are_swapped(rewirings.front(), evidence)) {
    verdict.causes.push_back(wording.sync_swapped());
  }
  return verdict;
}

}  // namespace lvdsim
