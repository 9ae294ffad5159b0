#include <gmock/gmock.h>

#include "models/panel/files/catalogue.h"
#include "models/panel/panel_modes.h"
#include "testbench/bench.h"
#include "testbench/sources/built_in/built_in_source.h"
#include "tests/support/property.h"
#include "tests/support/small_panel.h"
#include "tests/support/wire_script.h"
#include "tests/support/word_log.h"

namespace lvdsim::test {
namespace {

Scenario scenario_of(const Panel& panel, const Mode& mode, TransmitterKind kind, int seed = 1) {
  const auto noise = make_pattern("noise", {panel.height, 10, static_cast<std::uint64_t>(seed)});
  return {{panel, {.frames = 2, .expected = noise, .keep_picture = true}},
          make_built_in_source({kind, mode, panel.mapping, panel.links, noise})};
}

/// Every word from the first DE on, without lanes that the panel lacks, and timed from there.
std::vector<WordLog::Entry> words_from_first_de(const Scenario& scenario, Outcome& outcome) {
  WordLog log;
  outcome = simulate(scenario, {.observers = {&log}});
  const Mapping& mapping = scenario.panel.mapping;
  Word lanes = 0;
  for (int lane = 0; lane < mapping.data_lanes(); ++lane) {
    lanes |= lane_word(lane, 0x7F);
  }
  std::vector<WordLog::Entry> words;
  for (const WordLog::Entry& entry : log.entries) {
    if (!words.empty() || (entry.odd & mapping.bits_carrying({.control = kDe})) != 0) {
      words.push_back({entry.time, entry.odd & lanes, entry.even.value_or(0) & lanes});
    }
  }
  return words;
}

TEST(Cosimulation, EveryTransmitterAndReceiverGivesTheSameWordsCycleForCycle) {
  check_property([] {
    const Panel panel =
        small_panel(pick(1, 2), Mapping(Mapping::names()[pick(0, 4)], pick(0, 1) == 1));
    Mode mode = choose_mode(panel,
                            {"", Ratio(pick(65'000'000, 85'000'000) * Int128{panel.links}),
                             pick(40, 60) * panel.links, pick(14, 20)},
                            panel.links);
    mode.h_px.sync_positive = pick(0, 1) == 1;
    mode.v_lines.sync_positive = pick(0, 1) == 1;
    const int seed = pick(0, 999);

    Outcome expected;
    const auto model_words =
        words_from_first_de(scenario_of(panel, mode, TransmitterKind::model, seed), expected);
    RC_ASSERT(expected.report.passed());
    RC_ASSERT(std::ssize(model_words) == 2 * mode.h_px.total / panel.links * mode.v_lines.total);
    RC_ASSERT(
        expected.report.measured.hs_px.pulse ==
        (SyncPulse{mode.h_px.sync_positive, mode.h_px.front, mode.h_px.sync, mode.h_px.back()}));
    RC_ASSERT(expected.report.measured.vs_lines.pulse ==
              (SyncPulse{mode.v_lines.sync_positive, mode.v_lines.front, mode.v_lines.sync,
                         mode.v_lines.back()}));

    for (const auto kind :
         {TransmitterKind::model, TransmitterKind::rtl_sdr, TransmitterKind::rtl_ddr}) {
      for (const bool rtl_receiver : {false, true}) {
        Scenario scenario = scenario_of(panel, mode, kind, seed);
        scenario.rtl_receiver = rtl_receiver;
        Outcome outcome;
        const auto words = words_from_first_de(scenario, outcome);
        RC_ASSERT(outcome.report.passed() && outcome.report.findings.empty());
        RC_ASSERT(outcome.picture == expected.picture);
        RC_ASSERT(words.size() == model_words.size());
        const Femtoseconds latency = words[0].time - model_words[0].time;
        RC_ASSERT(
            std::equal(words.begin(), words.end(), model_words.begin(), [&](auto ours, auto model) {
              return ours.odd == model.odd && ours.even == model.even &&
                     std::abs(ours.time - model.time - latency) <= 1;
            }));
      }
    }
  });
}

TEST(Cosimulation, OneActiveClockOrLineTooManyOrFewFailsOnEveryPanel) {
  for (const std::string& name : catalogue_names()) {
    const Panel panel = load_panel(name);
    for (const int step : {-1, 1}) {
      Mode wide = choose_mode(panel, {}, panel.links);
      Mode tall = wide;
      wide.h_px.active += step * panel.links;
      tall.v_lines.active += step;
      EXPECT_EQ(rules_of(simulate(scenario_of(panel, wide, TransmitterKind::model)).report),
                Names{"timing.h-active"})
          << name << step;
      EXPECT_EQ(rules_of(simulate(scenario_of(panel, tall, TransmitterKind::model)).report),
                Names{"timing.v-active"})
          << name << step;
    }
  }
}

TEST(Cosimulation, AnObserversFailureKeepsItsTypeThroughTheKernel) {
  struct Failing : PanelObserver {
    void line_started(const Place& /*place*/) override { throw std::length_error("full"); }
  } failing;
  const Panel panel = small_panel();
  const Scenario scenario = scenario_of(panel, choose_mode(panel, {}, 1), TransmitterKind::model);
  EXPECT_THROW(simulate(scenario, {.observers = {&failing}}), std::length_error);
}

}  // namespace
}  // namespace lvdsim::test
