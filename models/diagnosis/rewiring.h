#pragma once

#include <array>
#include <map>
#include <vector>

#include "models/diagnosis/slot_evidence.h"

namespace lvdsim {

/// What has happened to one lane on its way to the panel.
struct LaneChange {
  /// The lane that it should have been.
  int link = 0;
  int lane = 0;
  bool inverted = false;
  bool reversed = false;
  int late_slots = 0;

  friend bool operator==(const LaneChange&, const LaneChange&) = default;
};

/// A design's departure from what a panel needs, in the order in which the video meets each part.
struct Rewiring {
  /// The colour that is sent in place of red, of green and of blue.
  std::array<int, 3> colours{0, 1, 2};
  /// How many of each colour's high bits are skipped; negative if zeros come before them.
  int skipped_bits = 0;
  /// For red, green and blue: among how many high bits the order is reversed, or 0.
  std::array<int, 3> reversed_bits{};
  /// Which pixel's colour goes with DE; -1 is the one before.
  int colour_offset = 0;
  /// Masks of the colours, red lowest, and of the links that have that offset.
  int offset_colours = 7;
  int offset_links = 3;
  bool colours_inverted = false;
  Mapping mapping;
  /// Lateness is measured from DE's word. If DE alone has slid into another word, the lanes
  /// that are in place seem a whole word late or early.
  int late_in_place = 0;
  /// By the wire at the panel.
  std::map<int, LaneChange> lanes{};
  /// The slots that all this does not account for.
  std::vector<Slot> unexplained{};
  /// Rises with the number of departures.
  int cost = 0;

  /// The offset of a bit of a Pixel on a link.
  int offset_of(int signal, int link) const;
  /// What a slot carries under this rewiring.
  Carried predict(const Slot& slot, const LaneChange& change, int links) const;
};

/// The rewirings that explain the evidence with the fewest departures, the simplest first. With
/// `rivals`, those with one departure more follow. Empty if it allows too many.
std::vector<Rewiring> simplest_rewirings(const WireEvidence& evidence, const Mapping& needed,
                                         bool rivals);

}  // namespace lvdsim
