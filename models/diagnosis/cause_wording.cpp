#include "models/diagnosis/cause_wording.h"

#include <fmt/format.h>

#include <algorithm>

#include "models/base/units.h"

namespace lvdsim {
namespace {

std::string with_details(const std::string& name, std::vector<std::string> details) {
  std::erase(details, "");
  return details.empty() ? name : fmt::format("{} ({})", name, join(details));
}

std::string names_of(const std::vector<int>& wires) {
  std::vector<std::string> names(wires.size());
  std::transform(wires.begin(), wires.end(), names.begin(), wire_name);
  return join(names);
}

std::string as_far_as_seen(const std::vector<int>& wires) {
  return fmt::format(
      "{}, where DE shows it; the other lanes cannot be told, and are most likely alike",
      names_of(wires));
}

std::string late_words(int late_slots) {
  return fmt::format("words start {} {} against the clock lane on ",
                     format_count(std::abs(late_slots), "slot"), late_slots > 0 ? "late" : "early");
}

std::string cure_for(int late_slots) {
  return format_count(std::abs(late_slots), "slot") + (late_slots > 0 ? " earlier" : " later");
}

}  // namespace

std::string shortened(std::vector<std::string> items) {
  return join(first_few(std::move(items), 6), "; ");
}

std::string CauseWording::port_of(const std::string& signal) const {
  const auto found = ports_.by_signal.find(signal);
  return found != ports_.by_signal.end() ? found->second : "";
}

std::string CauseWording::lane(int wire) const {
  const std::string name = wire_name(wire);
  const auto pins = panel_.connector.pins.find(name);
  return with_details(name,
                      {port_of(name), pins != panel_.connector.pins.end()
                                          ? fmt::format("pins {}", fmt::join(pins->second, "/"))
                                          : ""});
}

std::string CauseWording::lanes(const std::vector<int>& wires) const {
  std::vector<std::string> names(wires.size());
  std::transform(wires.begin(), wires.end(), names.begin(), [&](int wire) { return lane(wire); });
  return join(names);
}

std::string CauseWording::colour(int colour) const {
  const std::string name = colour == 0 ? "red" : colour == 1 ? "green" : "blue";
  return with_details(name, {port_of("rgb." + name.substr(0, 1))});
}

std::string CauseWording::slot(const Slot& slot) {
  return fmt::format("{} slot {}", wire_name(slot.wire()), slot.slot);
}

Cause CauseWording::lanes_inverted(const std::vector<int>& wires) const {
  return {"lane-inverted", fmt::format("every bit on {} is inverted", names_of(wires)),
          fmt::format("exchange P and N of {}, or invert the word before its serializer",
                      lanes(wires))};
}

Cause CauseWording::clock_inverted(int link) const {
  return {
      "clock-inverted",
      fmt::format("the {} clock lane carries 0011100 instead of 1100011", link_name(link)),
      fmt::format("exchange P and N of {}, or invert its word", lane(wire_of(link, kClockLane)))};
}

Cause CauseWording::bits_reversed(const std::vector<int>& wires) const {
  return {"bits-reversed", fmt::format("each word goes out backwards on {}", names_of(wires)),
          fmt::format("reverse the seven bits at the serializer of {}", lanes(wires))};
}

Cause CauseWording::word_rotated(const std::vector<int>& wires, int late_slots) const {
  return {"word-rotated", late_words(late_slots) + names_of(wires),
          fmt::format("send {} {}, with the same latency as the other lanes", lanes(wires),
                      cure_for(late_slots))};
}

Cause CauseWording::all_words_rotated(int late_slots, const std::vector<int>& seen_on) const {
  const int late = (late_slots % kSlots + kSlots + 3) % kSlots - 3;
  return {"word-rotated",
          late_words(late) + (seen_on.empty() ? "every data lane" : as_far_as_seen(seen_on)),
          fmt::format("send all data lanes {}, or give {} the same serializer and the word "
                      "1100011; slot 0 starts two slots after the clock rises",
                      cure_for(late), lane(wire_of(kOdd, kClockLane)))};
}

Cause CauseWording::all_words_reversed(const std::vector<int>& seen_on) const {
  return {"bits-reversed", "each word goes out backwards on " + as_far_as_seen(seen_on),
          "reverse the seven bits at the serializer, for all data lanes that are built alike"};
}

Cause CauseWording::lanes_swapped(const std::vector<std::pair<int, int>>& wires) const {
  std::vector<std::string> seen;
  std::vector<std::string> fixes;
  for (const auto& [wire, source] : wires) {
    const bool mutual = std::count(wires.begin(), wires.end(), std::pair(source, wire)) > 0;
    if (!mutual) {
      seen.push_back(
          fmt::format("{} carries what belongs on {}", wire_name(wire), wire_name(source)));
      fixes.push_back(fmt::format("move the data of {} to {}", lane(wire), lane(source)));
    } else if (wire < source) {
      seen.push_back(fmt::format("{} and {} are exchanged", wire_name(wire), wire_name(source)));
      fixes.push_back(fmt::format("exchange {} with {}", lane(wire), lane(source)));
    }
  }
  return {"lanes-swapped", join(seen, "; "), join(fixes, "; ")};
}

Cause CauseWording::links_swapped() const {
  return {
      "links-swapped", "the odd and the even link are exchanged",
      fmt::format("send each line's first pixel on the link of {}, and its second on that of {}",
                  lane(wire_of(kOdd, 0)), lane(wire_of(kEven, 0)))};
}

Cause CauseWording::sync_swapped() const {
  return {"sync-swapped",
          "HS and VS are in each other's slots; a panel that uses DE alone does not mind",
          fmt::format("send DE, VS, HS in that order on {}", lane(wire_of(kOdd, 2)))};
}

Cause CauseWording::de_not_blanked(bool pulses_on_every_line) {
  return {"de-not-blanked",
          pulses_on_every_line ? "DE pulses on every line, with no vertical blanking"
                               : "DE does not fall between lines",
          "make DE x < width && y < height"};
}

Cause CauseWording::dead_lane(int wire, bool level) const {
  return {"bit-stuck", fmt::format("{} is dead: it stays at {:d}", wire_name(wire), level),
          fmt::format("check that {} is driven, and that its serializer leaves reset", lane(wire))};
}

}  // namespace lvdsim
