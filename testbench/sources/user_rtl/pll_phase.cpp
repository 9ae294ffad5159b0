#include "testbench/sources/user_rtl/pll_phase.h"

#include <cmath>
#include <utility>

namespace lvdsim {
namespace {

/// An eighth of the period of a 6 GHz VCO.
constexpr double kShortestPhaseStep = 20 * kPicosecond;

/// The multiple of `step` that is within `tolerance` of `value`, if there is one.
std::optional<Ratio> multiple_near(double value, const std::optional<Ratio>& step,
                                   double tolerance) {
  if (!step) {
    return std::nullopt;
  }
  const Ratio multiple = *step * Ratio(std::llround(value / step->to_double()));
  if (std::abs(multiple.to_double() - value) > tolerance) {
    return std::nullopt;
  }
  return multiple;
}

}  // namespace

Ratio exact_fraction(double value) {
  constexpr double kTolerance = 1e-11;
  // The convergents of the continued fraction. Their error is below 1 / denominator².
  std::pair<std::int64_t, std::int64_t> numerators{0, 1};
  std::pair<std::int64_t, std::int64_t> denominators{1, 0};
  double rest = value;
  while (true) {
    const auto whole = static_cast<std::int64_t>(std::floor(rest));
    numerators = {numerators.second, whole * numerators.second + numerators.first};
    denominators = {denominators.second, whole * denominators.second + denominators.first};
    const Ratio fraction(numerators.second, denominators.second);
    if (std::abs(fraction.to_double() - value) < kTolerance) {
      return fraction;
    }
    rest = 1 / (rest - static_cast<double>(whole));
  }
}

std::optional<Ratio> common_phase_step(const Ratio& step, const Ratio& period) {
  const Ratio common = step / Ratio((step * Ratio(8) / period).numerator());
  return common.to_double() < kShortestPhaseStep ? std::nullopt : std::optional(common);
}

Ratio exact_shift(double shift, const ExactClock& reference, const Ratio& step,
                  std::span<const ExactClock> neighbours) {
  // The shift may be a picosecond out, and so may a neighbour's.
  for (const ExactClock& neighbour : neighbours) {
    const Ratio apart = neighbour.first_rise + reference.first_rise * Ratio(-1);
    if (const auto steps =
            multiple_near(shift - apart.to_double(), common_phase_step(step, neighbour.period),
                          2 * kPicosecond)) {
      return apart + *steps;
    }
  }
  // A PLL that starts later may have edges here, such as those of a bit clock.
  constexpr int kMostParts = 128;
  for (int parts = 1; parts <= kMostParts; ++parts) {
    if (const auto fraction = multiple_near(shift, reference.period / Ratio(parts), kPicosecond)) {
      return *fraction;
    }
  }
  return std::llround(shift);
}

Ratio exact_duty(double duty, const Ratio& period, const Ratio& step) {
  constexpr double kHalfPercent = 0.005;
  const auto high = multiple_near(duty * period.to_double(), common_phase_step(step, period),
                                  kHalfPercent * period.to_double());
  return high ? *high / period : exact_fraction(duty);
}

}  // namespace lvdsim
