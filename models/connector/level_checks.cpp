#include "models/connector/level_checks.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/report/connector_rules.h"

namespace lvdsim {
namespace {

/// The threshold is a band that the difference must clear on either side.
Limit least_difference(const Panel& panel) {
  Limit band = panel.limit("threshold_mv");
  if (band.has_limit()) {
    band.min = std::max(std::abs(band.min.value_or(0)), std::abs(band.max.value_or(0)));
    band.typ = band.max = std::nullopt;
  }
  return band;
}

}  // namespace

void LevelChecks::LaneTally::add(double value, const Place& place, int on_wire) {
  constexpr double kDecimalRounding = 1e-7;
  wire = tally.violations() == 0 ? on_wire : wire;
  tally.add(value, place, kDecimalRounding);
}

LevelChecks::LevelChecks(const Panel& panel, const DriverLevels& driver,
                         ViolationListener& listener)
    : wires_(wires_of(panel.links, panel.mapping.data_lanes())),
      stated_{{{rules::kThreshold, least_difference(panel), listener}},
              {{rules::kSwing, panel.limit("swing_mv"), listener}},
              {{rules::kCommonMode, panel.limit("common_mode_v"), listener}}},
      tallies_(stated_) {
  // A driver is a current source, so its swing follows the termination.
  const Limit load = panel.limit("termination_ohm");
  const double typical = load.typ.value_or(100);
  if (driver.swing_mv) {
    for (const double mv : {driver.swing_mv->first * load.min.value_or(typical),
                            driver.swing_mv->second * load.max.value_or(typical)}) {
      stated_.threshold.add(mv / driver.termination_ohm, outside_video(0), -1);
      stated_.swing.add(mv / driver.termination_ohm, outside_video(0), -1);
    }
  }
  if (driver.common_mode_v) {
    stated_.common_mode.add(driver.common_mode_v->first, outside_video(0), -1);
    stated_.common_mode.add(driver.common_mode_v->second, outside_video(0), -1);
  }
  tallies_ = stated_;
}

void LevelChecks::words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                               const Place& place) {
  for (std::size_t word = begin; word < end && changes_.has_changes(); ++word) {
    const Place at{words.time(word), place.frame, place.line};
    changes_.strobe(words, word, [&](int /*slot*/, const LaneVolts& volts) {
      for (const int wire : wires_) {
        if (const auto [plus, minus] = volts[wire]; !std::isnan(plus - minus)) {
          tallies_.threshold.add(1e3 * std::abs(plus - minus), at, wire);
          tallies_.swing.add(1e3 * std::abs(plus - minus), at, wire);
          tallies_.common_mode.add((plus + minus) / 2, at, wire);
        }
      }
    });
  }
}

void LevelChecks::report(Report& report) const {
  const auto add = [&](const LaneTally& lane, const Rule& rule, const char* what,
                       const char* option) {
    if (lane.tally.empty() && !lane.tally.limit().has_limit()) {
      return;
    }
    lane.tally.report(
        report,
        {fmt::format("{} is {} {}", what, format_value(rule, lane.tally.first_violation()),
                     lane.wire < 0 ? "at the panel, by the driver's stated levels"
                                   : "on " + wire_name(lane.wire)),
         "", lane.wire < 0 ? "limit" : "strobe"},
        fmt::format("give {}, or real-valued P and N", option));
  };
  add(tallies_.threshold, rules::kThreshold, "the difference between P and N", "--swing");
  add(tallies_.swing, rules::kSwing, "the difference between P and N", "--swing");
  add(tallies_.common_mode, rules::kCommonMode, "the common mode", "--common-mode");
}

}  // namespace lvdsim
