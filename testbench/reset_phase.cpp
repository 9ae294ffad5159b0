#include "testbench/reset_phase.h"

#include <fmt/core.h>

#include "models/base/error.h"
#include "testbench/sources/user_rtl/user_rtl_source.h"

namespace lvdsim {
namespace {

/// The first line may be cut by start-up. The words are those of the lines after it.
constexpr int kLinesKept = 2;
constexpr std::size_t kMostWords = 1 << 16;
/// A design that passes is not kept waiting six times for a start-up that is longer.
constexpr Femtoseconds kLongestStartUp = 2 * kMillisecond;

Scenario with_reset_delay(Scenario scenario, int delay) {
  DesignSettings settings = *scenario.source->design();
  settings.inputs.reset_delay = delay;
  settings.is_trial = true;
  scenario.source = make_user_rtl_source(std::move(settings));
  scenario.diagnose = scenario.keep_expected = scenario.checks.keep_picture = false;

  return scenario;
}

}  // namespace

bool ResetPhase::applies_to(const Scenario& scenario) {
  const DesignSettings* design = scenario.source->design();
  return scenario.diagnose && design != nullptr && !design->inputs.resets.empty() &&
         !design->length.follows_power;
}

void ResetPhase::line_started(const Place& place) {
  if (end_ == 0 && ++lines_ > 1 + kLinesKept) {
    end_ = place.time;
  }
}

void ResetPhase::words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                              const Place& /*place*/) {
  for (std::size_t i = begin; i < end && end_ == 0 && lines_ > 1 && words_.size() < kMostWords;
       ++i) {
    for (int link = 0; link < words.links(); ++link) {
      words_.push_back(words.words[link][i]);
    }
  }
}

void ResetPhase::add_to(Report& report, const Scenario& scenario) const {
  const InputPlan& inputs = scenario.source->design()->inputs;
  const Check* pll = report.check(rules::kVco);
  const bool has_two_clocks =
      inputs.clocks.size() > 1 || (pll != nullptr && pll->status != Status::not_run);
  const bool fails = report.has_error();
  if (!has_two_clocks || (!fails && end_ > kLongestStartUp)) {
    return;
  }
  const Femtoseconds stop_time = (end_ > 0 ? end_ : kLongestStartUp) + 10 * kMicrosecond;
  for (int later = 1; later < kSlots; ++later) {
    const int delay = inputs.reset_delay + later;
    Scenario trial = with_reset_delay(scenario, delay);
    // One wrong frame is enough to fail, but a pass must last as long as the run that failed.
    trial.checks.frames = fails ? scenario.checks.frames : 1;
    try {
      ResetPhase other;
      simulate(trial, {.observers = {&other}, .stop_time = stop_time});
      if (other.words_ == words_) {
        continue;
      }
      const Report full = simulate(trial).report;
      const bool shows_as_much =
          !full.left_open().pixels_not_compared || report.left_open().pixels_not_compared;
      if (fails ? !full.has_error() && shows_as_much : full.has_error() || !shows_as_much) {
        report.add_caveat(
            "only at this phase of the reset",
            fmt::format("the verdict turns on the reset's phase: with --reset-delay {} {}. On a "
                        "board that phase is left to chance, so end the reset in step with the "
                        "pixel clock; `lvdsim sweep --axis reset-delay=0..6` tries each",
                        delay,
                        fails              ? "the design passes"
                        : full.has_error() ? "the design fails"
                                           : "its pixels are not those of the tap"));
        return;
      }
    } catch (const SimulationError&) {
      // That says nothing of the link, and the user's own run has its verdict.
      return;
    }
  }
}

}  // namespace lvdsim
