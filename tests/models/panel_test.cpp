#include <gmock/gmock.h>

#include <numeric>
#include <regex>

#include "models/base/error.h"
#include "models/panel/assumed_limits.h"
#include "models/panel/files/catalogue.h"
#include "tests/support/mode_lines.h"
#include "tests/support/small_panel.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

using PanelFile = Workspace;

Strings modelines(const std::string& panel) { return mode_lines(load_panel(panel)); }

TEST(Limit, LimitsAreInclusive) {
  Limit total;
  total.min = 778;
  total.max = 888;
  EXPECT_TRUE(total.allows(778));
  EXPECT_TRUE(total.allows(888));
  EXPECT_FALSE(total.allows(777));
  EXPECT_FALSE(total.allows(889));
}

TEST(Catalogue, EdidModesAreTheDatasheets) {
  EXPECT_THAT(modelines("BT156GW01-V1"), ElementsAre("75.40 1366/48/32/114+ 768/3/6/29-"));
  EXPECT_THAT(modelines("bt156gw01-v2"), ElementsAre("71.10 1366/31/21/75- 768/3/4/18-"));
  EXPECT_THAT(modelines("BT140GW01-V0"), ElementsAre("71.10 1366/31/21/75+ 768/3/4/18-"));
  EXPECT_THAT(modelines("B156HW03-V0"), ElementsAre("140.00 1920/48/100/76+ 1080/3/1/4-",
                                                    "93.33 1920/48/100/76+ 1080/3/1/4-"));
  EXPECT_THAT(modelines("B170PW03-V9"),
              ElementsAre("96.30 1440/64/32/224- 900/3/3/6-", "80.26 1440/64/32/224- 900/3/3/6-"));
}

TEST(Catalogue, EveryFigureHasASourceAndEveryEdidItsChecksum) {
  ASSERT_EQ(catalogue_names().size(), 5);
  for (const std::string& name : catalogue_names()) {
    const Panel panel = load_panel(name);
    EXPECT_EQ(panel.name, name);
    EXPECT_EQ(std::accumulate(panel.edid.begin(), panel.edid.end(), 0) % 256, 0) << name;
    for (const auto& [key, limit] : panel.limits) {
      EXPECT_THAT(limit.source, ::testing::StartsWith(panel.datasheet + " ")) << key;
    }
    EXPECT_EQ(panel.power.at(1).ms.assumed.empty(), panel.maker == "Innolux") << name;
    EXPECT_THAT(panel.connector.pins.at("odd.clk"), ElementsAre(17, 18));
  }
}

TEST(Catalogue, PowerIntervalsKeepEachPanelsNumbering) {
  EXPECT_EQ(load_panel("B170PW03-V9").power.at(4).span, "off-time");
  EXPECT_EQ(load_panel("BT140GW01-V0").power.at(7).ms.min, 400);
  EXPECT_EQ(load_panel("B156HW03-V0").power.at(7).ms.min, 500);
  EXPECT_EQ(load_panel("B156HW03-V0").power.size(), 12);
}

TEST(Catalogue, TheAssumedSampleWindowNarrowsWithTheClock) {
  for (const auto& [hertz, reach] :
       {std::pair{64.9e6, 600}, {65e6, 400}, {90e6, 400}, {90.1e6, 240}}) {
    const Limit window = sample_window_ps(small_panel(), hertz);
    EXPECT_EQ(window.max, reach);
    EXPECT_EQ(window.min, -reach);
    EXPECT_FALSE(window.assumed.empty());
  }
}

TEST_F(PanelFile, WithoutAnEdidTheTypicalColumnIsTheMode) {
  EXPECT_THAT(modelines("dual.toml"), ElementsAre("150.00 64/8/8/16- 12/1/1/2-"));
}

TEST_F(PanelFile, ExtendsReplacesEachKeyWholeAndTakesNoCreditForIt) {
  write("mine.toml",
        "extends = 'B156HW03-V0'\n[timing]\nh_total_clocks = { min = 970 }\n"
        "link_clock_mhz = { min = 30 }\n");
  const Panel panel = load_panel("mine.toml");
  EXPECT_EQ(panel.name, "mine");
  EXPECT_EQ(panel.h_total_clocks().min, 970);
  EXPECT_EQ(panel.link_clock_hz().max, std::nullopt);
  EXPECT_EQ(panel.link_clock_hz().source, "mine.toml");
  EXPECT_EQ(panel.v_total_lines().min, 1088);
  EXPECT_EQ(panel.v_total_lines().source, "B156HW03 V0 §6.4.1");
}

TEST_F(PanelFile, ExtendsFindsFilesBesideItselfAndDropsAnEdidOfAnotherSize) {
  write("deep/base.toml", "extends = 'BT156GW01-V1'\nwidth = 1360\n");
  write("deep/top.toml", "EXTENDS = 'base.toml'\n");
  EXPECT_THAT(modelines("deep/top.toml"), ElementsAre(::testing::StartsWith("75.00 1360/")));
}

TEST_F(PanelFile, BlankingAndPeriodLimitsAreEnforcedToo) {
  write("p.toml",
        small_panel_text(1) + "h_blank_clocks = { min = 10 }\nlink_period_ns = { min = 12.5 }\n");
  EXPECT_EQ(load_panel("p.toml").h_total_clocks().min, 42);
  EXPECT_EQ(load_panel("p.toml").link_clock_hz().max, 80e6);
}

TEST_F(PanelFile, EachMistakeIsNamedWithItsLine) {
  const std::vector<std::array<std::string, 3>> mistakes{
      {"h_total_clocks", "h_total_clock",
       "p.toml:9: unknown key 'h_total_clock'; did you mean h_total_clocks?"},
      {"max = 85", "mxa = 85", "p.toml:8: unknown key 'mxa'"},
      {"\\[timing\\]", "[timings]", "did you mean timing?"},
      {"max = 85", "max = 60", "p.toml:8: link_clock_mhz must have min ≤ typ ≤ max"},
      {"max = 85", "max = [85]", "p.toml:8: max must be a number"},
      {"max = 85", "max = nan", "finite"},
      {"min = 65", "min = -65", "cannot be -65"},
      {"\\{ min = 14.*", "16", "p.toml:10: write v_total_lines = { min"},
      {"links = 1", "links = 3", "p.toml:2: links must be a whole number from 1 to 2"},
      {"links = 1", "links = true", "p.toml:2: links must be a number"},
      {"links = 1", "", "links is missing"},
      {"jeida-18", "jeida18", "did you mean jeida-18?"},
      {"width = 32", "width = 64", "leaves no blanking"},
      {"height = 12", "height = ", "p.toml:5:"},
      {"links = 1", "links = 1\nLINKS = 1", "given twice"},
      {"links = 1", "format = 2", "needs a later lvdsim"},
      {"links = 1", "extends = 'p.toml'", "circle"},
      {"links = 1", "edid = 'small.toml'", "small.toml is not an EDID"}};
  for (const auto& [right, wrong, message] : mistakes) {
    write("p.toml", std::regex_replace(small_panel_text(1), std::regex(right), wrong));
    EXPECT_THAT([] { load_panel("p.toml"); }, ThrowsMessage<InputError>(HasSubstr(message)))
        << wrong;
  }
}

}  // namespace
}  // namespace lvdsim::test
