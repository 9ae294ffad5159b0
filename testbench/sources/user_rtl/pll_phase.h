#pragma once

#include <optional>
#include <span>

#include "testbench/sources/user_rtl/clock_schedule.h"

// A PLL's counters put edges at exact fractions of a period, but its settings arrive rounded. Edges
// that meet in the device must meet exactly here, or their clock domains race. These functions
// recover the exact values. Times are in femtoseconds.

namespace lvdsim {

/// The fraction that a floating-point calculation of `value` stands for, such as 4/7.
Ratio exact_fraction(double value);

/// The longest time that divides both `step` and an eighth of `period`, as the phase step of a VCO
/// does. Empty if no VCO has so short a step, which means that the clocks are unrelated.
std::optional<Ratio> common_phase_step(const Ratio& step, const Ratio& period);

/// The exact time meant by a shift from the rise of `reference` that was given in whole
/// picoseconds. It moves by at most 2 ps: onto whole phase steps from the first of `neighbours`
/// that allows it, or else onto a simple fraction of the reference's period.
Ratio exact_shift(double shift, const ExactClock& reference, const Ratio& step,
                  std::span<const ExactClock> neighbours);

/// The exact duty cycle meant by one that was given in whole percent: 57 % can be 4/7.
Ratio exact_duty(double duty, const Ratio& period, const Ratio& step);

}  // namespace lvdsim
