#include "models/diagnosis/diagnosis.h"

#include <algorithm>
#include <cmath>

#include "models/diagnosis/blind_spots.h"
#include "models/diagnosis/colour_matcher.h"
#include "models/diagnosis/control_causes.h"
#include "models/diagnosis/control_matcher.h"
#include "models/diagnosis/timing_causes.h"
#include "models/diagnosis/wiring_causes.h"
#include "models/panel/panel_modes.h"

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

/// From what the checks saw alone. `verified` are the bits whose slots are proven right.
void map_from_checks(Report& report, const Panel& panel, Pixel verified, Pixel still) {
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
        if ((needed.pixel_bit & still) != 0) {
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
  fill_wire_map(report, panel, evidence.links, evidence.data_lanes,
                [&](const Slot& slot, const Signal& needed) -> std::string {
                  const SlotEvidence& seen = evidence.slots.at(slot);
                  const int signal = signal_number(needed);
                  // A colour bit that should stand still here says nothing by doing so.
                  if (signal >= 0 && signal < kPixelBits && has_picture &&
                      (seen.level || !evidence.moves(signal)) && seen.allows({signal})) {
                    return kUnknown;
                  }
                  if (seen.level) {
                    return *seen.level ? "1" : "0";
                  }
                  const auto certain = evidence.certain_in_place_of(signal, slot, depth);
                  return certain ? carried_label(*certain, depth) : kUnknown;
                });
}

/// By link: whether the clock lane is high for three slots of seven.
std::array<bool, kMaxLinks> inverted_clocks(const Report& report) {
  const auto& duty = report.check(rules::kClockDuty)->range;
  const bool inverted =
      duty && std::abs(duty->first - 100.0 * kInvertedClockLateSlots / kSlots) < 3.5;
  return {inverted, inverted};
}

/// False if no frame can be made out in the captured words.
bool diagnose_wiring(Report& report, const DiagnosisInput& input, const CauseWording& wording) {
  const Panel& panel = input.panel;
  const SlotHistory& history = *input.history;
  const Stimulus* picture = history.links() == panel.links ? input.checks.expected.get() : nullptr;
  const double end_words = history.first_clock() + static_cast<double>(history.size());
  const auto last_frame = static_cast<std::int64_t>(
      end_words / static_cast<double>(expected_frame_words(panel, input.sent)));
  const FrameRange frames = picture != nullptr && !picture->is_still()
                                ? FrameRange{std::max<std::int64_t>(0, last_frame - 24), last_frame}
                                : FrameRange{};

  auto raster = find_raster_by_de(history, panel);
  if (!raster && picture != nullptr) {
    raster = find_raster_by_pixels(history, panel, *picture, frames);
  }
  if (!raster) {
    return false;
  }
  WireEvidence evidence{.links = history.links(),
                        .data_lanes = history.data_lanes(),
                        .slots = {},
                        .compared_bits = input.checks.compared_bits};
  match_controls(history, *raster, input.sent, evidence);
  if (picture != nullptr) {
    match_colours(history, *raster, panel, *picture, frames, evidence);
    add_wiring_causes(report, evidence, wording, inverted_clocks(report));
  }
  // The places of the controls still count when the picture is not the expected one.
  if (report.causes.empty() && raster->de_slot) {
    add_control_causes(report, evidence, history, *raster, wording, inverted_clocks(report));
  }
  map_from_evidence(report, panel, evidence, picture != nullptr);
  return true;
}

}  // namespace

std::size_t expected_frame_words(const Panel& panel, const std::optional<Mode>& sent) {
  const std::vector<NamedMode> modes = panel_modes(panel);
  if (sent || !modes.empty()) {
    const Mode& mode = sent ? *sent : modes.front().mode;
    return std::max<std::size_t>(
        1, static_cast<std::size_t>(mode.h_px.total) * mode.v_lines.total / panel.links);
  }
  return panel.is_open() ? 2'000'000
                         : static_cast<std::size_t>(1.5 * panel.width * panel.height / panel.links);
}

void diagnose(Report& report, const DiagnosisInput& input) {
  const Panel& panel = input.panel;
  const CauseWording wording(panel, report.ports);
  const auto failed = [&](const Rule& rule) { return report.check(rule)->status == Status::fail; };
  const bool pixels_verified =
      report.check(rules::kPixelMismatch)->status == Status::pass && !failed(rules::kHActive);
  const bool in_doubt = failed(rules::kPixelMismatch) || failed(rules::kHActive) ||
                        failed(rules::kVActive) || failed(rules::kNoFrame) ||
                        failed(rules::kEvenDe);
  const Pixel bits = depth_mask(panel.mapping.depth_bits()) & input.checks.compared_bits;
  const BlindSpots blind =
      input.checks.expected ? find_blind_spots(*input.checks.expected, panel, bits) : BlindSpots{};

  const bool mapped = in_doubt && !failed(rules::kLinkCount) && input.history &&
                      diagnose_wiring(report, input, wording);
  if (report.causes.empty() && report.measured.link_clock_hz) {
    add_activity_causes(report, wording, pixels_verified || (mapped && input.checks.expected));
  }
  if (!mapped && report.measured.link_clock_hz) {
    map_from_checks(report, panel, pixels_verified ? bits & ~blind.hidden() : 0,
                    pixels_verified ? blind.still : 0);
  }
  if (!panel.name.empty()) {
    add_timing_causes(report, panel);
  }
  if (const std::string note = input.checks.expected ? blind.describe(panel) : ""; !note.empty()) {
    report.add_caveat("mapping proven only in part", note);
  }
}

}  // namespace lvdsim
