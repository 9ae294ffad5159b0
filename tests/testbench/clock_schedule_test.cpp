#include "testbench/sources/user_rtl/clock_schedule.h"

#include <map>

#include "tests/support/property.h"

namespace lvdsim::test {
namespace {

// The reference works each edge out on its own, by multiplication.
TEST(ClockSchedule, GivesEachEdgeOnceAndCoincidentEdgesTogether) {
  check_property([] {
    const Ratio base = period_fs(Ratio(pick(10'000'000, 90'000'000)));
    std::vector<ExactClock> clocks;
    for (int count = pick(1, 4); count > 0; --count) {
      const Ratio period =
          pick(0, 5) == 0 ? period_fs(Ratio(27'000'001)) : base * Ratio(pick(1, 2), pick(1, 7));
      clocks.push_back({period, Ratio(1000) + period * Ratio(pick(0, 3), 4), Ratio(pick(3, 4), 7)});
    }
    const Femtoseconds start = pick(0, 1) * Femtoseconds{pick(0, 1'000'000'000)};
    const Femtoseconds end = start + 8 * kMicrosecond;
    std::map<Femtoseconds, std::pair<std::uint32_t, std::uint32_t>> rises_and_falls;
    for (std::size_t i = 0; i < clocks.size(); ++i) {
      for (int n = 0; n * clocks[i].period.to_double() < static_cast<double>(end); ++n) {
        const Ratio rise = clocks[i].first_rise + clocks[i].period * Ratio(n);
        const Ratio fall = rise + clocks[i].period * clocks[i].duty;
        rises_and_falls[static_cast<Femtoseconds>(rise.numerator() / rise.denominator())].first |=
            1U << i;
        rises_and_falls[static_cast<Femtoseconds>(fall.numerator() / fall.denominator())].second |=
            1U << i;
      }
    }
    ClockSchedule schedule(clocks, start);
    ClockSchedule::Block block;
    std::uint32_t levels = 0;
    for (auto edge = rises_and_falls.begin(); edge != rises_and_falls.end() && edge->first < end;
         ++edge) {
      levels = (levels | edge->second.first) & ~edge->second.second;
      if (edge->first > start) {
        block = block.steps.empty() ? schedule.next_block() : block;
        RC_ASSERT_FALSE(block.steps[0].levels != levels ||
                        std::abs(block.base + block.steps[0].time - edge->first) > 1);
        block.steps = block.steps.subspan(1);
      }
    }
  });
}

}  // namespace
}  // namespace lvdsim::test
