#include "models/display/wire_faults.h"

#include <fmt/core.h>

#include <utility>

#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {

WireFaults::WireFaults(Display& display) : display_(display) { display.add_observer(*this); }

void WireFaults::line_started(const Place& place) {
  place_ = place;
  saw_a_line_ = true;
  if (std::exchange(restart_, false)) {
    checked_from_ = place.time;
    count_ = 0;
    faulty_ = 0;
  }
}

void WireFaults::add(Femtoseconds time, std::uint64_t wires) {
  if (time >= checked_from_) {
    if (count_++ == 0) {
      first_ = {time, place_.frame, place_.line};
    }
    faulty_ |= wires;
    display_.video().violation(time);
  }
}

StrobedFaults::StrobedFaults(Display& display, Kind kind)
    : WireFaults(display),
      de_bit_(display.panel().mapping.bits_carrying({.control = kDe})),
      active_slots_(display.panel().mapping.bits_carrying({kWhite, kDe | kHs | kVs}) | kClockSlots),
      blanking_slots_(kind == Kind::unknown ? de_bit_ | kClockSlots : active_slots_),
      panel_wires_((1U << wire_of(display.panel().links, 0)) - 1) {}

void StrobedFaults::words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                                 const Place& /*place*/) {
  const Word checked = (words.words[kOdd][begin] & de_bit_) != 0 ? active_slots_ : blanking_slots_;
  for (std::size_t word = begin; word < end && (changes_.value() != 0 || changes_.has_changes());
       ++word) {
    Levels wires = 0;
    changes_.strobe(words, word, [&](int slot, Levels faulty) {
      const Levels lanes = slot_levels(checked, slot);
      wires |= faulty & (lanes | lanes << kLanesPerLink);
    });
    if (wires != 0) {
      add(words.time(word), wires);
    }
  }
}

std::string wire_names(Levels wires) {
  std::vector<std::string> names;
  for (; wires != 0; wires &= wires - 1) {
    names.push_back(wire_name(__builtin_ctz(wires)));
  }
  return join(names);
}

void report_unknown(Report& report, const WireFaults& faults, const std::string& seen,
                    const std::string& stuck) {
  Check& check =
      report.checks.emplace_back(Check{.rule = &rules::kUnknown, .limit = none_allowed()});
  if (!faults.saw_a_line() && stuck.empty()) {
    check.reason = "no line was received";
    return;
  }
  const std::int64_t count = faults.saw_a_line() ? faults.count() : 1;
  check.measured = static_cast<double>(count);
  check.status = count == 0 ? Status::pass : Status::fail;
  if (count > 0) {
    report.findings.push_back({.rule = check.rule,
                               .message = faults.saw_a_line() ? "X or Z in the video on " + seen
                                                              : "X or Z to the end on " + stuck,
                               .hint = "look for a register without a reset, a memory that is read "
                                       "before it is written, or an output that nothing drives",
                               .count = count,
                               .extent = faults.saw_a_line() ? format_count(count, "clock") : "",
                               .first = faults.first()});
  }
}

void report_pairs(Report& report, const WireFaults* faults, std::string_view noun) {
  Check& check = report.checks.emplace_back(Check{.rule = &rules::kPair, .limit = none_allowed()});
  if (faults == nullptr) {
    check.reason = "the outputs are single-ended";
    return;
  }
  if (faults->count() == 0 && !faults->saw_a_line()) {
    check.reason = "no line was received";
    return;
  }
  check.measured = static_cast<double>(faults->count());
  check.status = faults->count() == 0 ? Status::pass : Status::fail;
  if (faults->count() > 0) {
    report.findings.push_back({.rule = check.rule,
                               .message = "P and N have the same level on " +
                                          wire_names(static_cast<Levels>(faults->faulty())),
                               .hint = "drive both from one differential buffer",
                               .count = faults->count(),
                               .extent = format_count(faults->count(), noun),
                               .first = faults->first()});
  }
}

}  // namespace lvdsim
