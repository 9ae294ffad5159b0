#include <functional>

#include "tests/support/miswired_link.h"
#include "tests/support/property.h"
#include "tests/support/small_panel.h"

namespace lvdsim::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Panel random_panel() {
  return small_panel(pick(1, 2), Mapping(Mapping::names()[pick(0, 4)], pick(0, 3) == 0));
}

std::shared_ptr<const Stimulus> painted(int width,
                                        const std::function<Pixel(std::uint32_t)>& of_x) {
  Picture picture(width, 12);
  for (int y = 0; y < 12; ++y) {
    for (int x = 0; x < width; ++x) {
      picture.row(y)[x] = of_x(x + 32 * (y % 2));
    }
  }
  return make_still(picture);
}

const auto kGreyRamp = [](std::uint32_t x) {
  return make_pixel(x % 64 * 16, x % 64 * 16, x % 64 * 16);
};

TEST(WireMap, AnyRewiringComesBackExactly) {
  check_property([] {
    const Panel panel = random_panel();
    MiswiredLink link(panel);
    // Each slot, and the link that it is on.
    std::vector<std::pair<std::string*, int>> slots;
    for (auto& [lane, labels] : link.map) {
      for (std::string& label : labels) {
        slots.emplace_back(&label, lane.starts_with("even") ? 1 : 0);
      }
    }
    const auto any_slot = [&] { return slots[pick(0, static_cast<int>(slots.size()) - 1)]; };
    for (int swaps = pick(0, 2) == 0 ? 100 : pick(0, 3); swaps > 0; --swaps) {
      const auto [one, one_link] = any_slot();
      const auto [other, other_link] = any_slot();
      std::swap(*one, *other);
      *one = MiswiredLink::with_offset(*one,
                                       MiswiredLink::is_colour(*one) ? other_link - one_link : 0);
      *other = MiswiredLink::with_offset(
          *other, MiswiredLink::is_colour(*other) ? one_link - other_link : 0);
    }
    for (int faults = pick(1, 8); faults > 0; --faults) {
      std::string& label = *any_slot().first;
      const int kind = pick(0, 2);
      label = kind == 0   ? MiswiredLink::inverted(label)
              : kind == 1 ? std::to_string(pick(0, 1))
                          : MiswiredLink::with_offset(
                                label, MiswiredLink::is_colour(label) ? pick(-2, 2) : 0);
    }
    // Offsets count from DE, so a rotation that carries DE into the next word moves them all back.
    const int rotation = pick(0, 1) * pick(1, 6);
    for (const auto& [lane, labels] : link.map) {
      link.delay(lane, rotation);
    }
    const Report report = link.run();
    RC_PRE(!report.passed());
    bool exact = seen_map(report) == link.map;
    const bool de_carried = std::any_of(link.map.begin(), link.map.end(), [](const auto& lane) {
      return std::any_of(lane.second.begin(), lane.second.end(),
                         [](const std::string& l) { return l.find("DE@") != std::string::npos; });
    });
    const bool no_de = ::testing::PrintToString(link.map).find("DE") == std::string::npos;
    if (!exact && (de_carried || (no_de && rotation > 0))) {
      for (auto& [lane, labels] : link.map) {
        for (std::string& label : labels) {
          label = MiswiredLink::with_offset(label, panel.links);
        }
      }
    }
    RC_ASSERT(seen_map(report) == link.map);
  });
}

TEST(WireMap, IsFoundFromThePixelsWhenThereIsNoDeAtAll) {
  for (const int links : {1, 2}) {
    MiswiredLink link(small_panel(links));
    link.map["odd.d2"][0] = "0";
    link.invert("odd.d1");
    if (links == 2) {
      link.map["even.d2"][0] = "0";
    }
    const Report report = link.run();
    EXPECT_EQ(report.frames, 0);
    EXPECT_EQ(seen_map(report), link.map);
    EXPECT_EQ(cause_ids(report), (Names{"bit-stuck", "lane-inverted"}));
  }
}

TEST(Causes, ACorrectLinkHasNoneWhateverThePicture) {
  check_property([] {
    const Panel panel = random_panel();
    MiswiredLink link(panel);
    link.stimulus = make_pattern(pattern_names()[pick(0, 4)], {12, panel.mapping.depth_bits(), 1});
    const Report report = link.run(pick(0, 1) == 1);
    RC_ASSERT(report.passed() && report.causes.empty());
  });
}

TEST(Causes, LowBitsOfAnEightBitColour) {
  MiswiredLink link(small_panel());
  link.map = {{"odd.d0", {"G0/8", "R3", "R2", "R1", "R0", "R1/8", "R0/8"}},
              {"odd.d1", {"B1/8", "B0/8", "G3", "G2", "G1", "G0", "G1/8"}},
              {"odd.d2", {"DE", "VS", "HS", "B3", "B2", "B1", "B0"}}};
  const Report report = link.run();
  EXPECT_EQ(seen_map(report), link.map);
  EXPECT_THAT(cause_ids(report), ElementsAre("low-bits-sent"));
}

TEST(Causes, TwoBitsOnePixelLateAndLinksExchanged) {
  MiswiredLink late(small_panel());
  late.map["odd.d1"][0] = "B1@-1";
  late.map["odd.d0"][0] = "G0@-1";
  EXPECT_THAT(
      late.run().causes,
      ElementsAre(::testing::Field(
          &Cause::message, "G0 (odd.d0 slot 0); B1 (odd.d1 slot 0) come 1 pixel late against DE")));

  MiswiredLink crossed(small_panel(2));
  for (auto& [lane, labels] : crossed.map) {
    for (std::string& label : labels) {
      label = MiswiredLink::with_offset(label, !MiswiredLink::is_colour(label) ? 0
                                               : lane.starts_with("odd")       ? 1
                                                                               : -1);
    }
  }
  EXPECT_THAT(cause_ids(crossed.run()), ElementsAre("links-swapped"));
}

TEST(Causes, WhatHappensToWholeColoursIsToldAsOneFault) {
  const auto cause_of =
      [](int links,
         const std::function<std::string(const std::string&, const std::string&)>& change) {
        MiswiredLink link(small_panel(links, Mapping("vesa-24")));
        for (auto& [lane, labels] : link.map) {
          for (std::string& label : labels) {
            label = MiswiredLink::is_colour(label) ? change(lane, label) : label;
          }
        }
        const Report report = link.run();
        EXPECT_EQ(report.causes.size(), 1);
        return report.causes.empty() ? "" : report.causes.front().message;
      };
  EXPECT_EQ(cause_of(1,
                     [](auto, auto label) {
                       return MiswiredLink::with_offset(label, label[0] == 'B' ? -1 : 0);
                     }),
            "blue comes 1 pixel late against DE");
  EXPECT_EQ(cause_of(2,
                     [](auto lane, auto label) {
                       return MiswiredLink::with_offset(label, lane[0] == 'e' ? -2 : 0);
                     }),
            "the even link's colours come 2 pixels late against DE");
  EXPECT_THAT(cause_of(1, [](auto, auto label) { return MiswiredLink::inverted(label); }),
              HasSubstr("a negative"));
  EXPECT_THAT(cause_of(1, [](auto, std::string label) { return ++label[1] == '8' ? "0" : label; }),
              HasSubstr("1 bit too low"));
}

TEST(Causes, AnInvertedColourIsNotAnInvertedLane) {
  MiswiredLink link(small_panel());
  link.map["odd.d0"] = {"G0", "!R5", "!R4", "!R3", "!R2", "!R1", "!R0"};
  EXPECT_THAT(cause_ids(link.run()), ElementsAre("bit-miswired"));
}

TEST(Causes, ADeThatPulsesOnEveryLineLacksItsBlanking) {
  MiswiredLink link(small_panel());
  link.map["odd.d2"][0] = "HS";
  EXPECT_THAT(cause_ids(link.run()), ElementsAre("de-not-blanked"));
}

TEST(Causes, ADeadLinkBesideABusyOneWarnsWithoutAPicture) {
  MiswiredLink link(small_panel(2));
  for (const char* lane : {"even.d0", "even.d1", "even.d2"}) {
    link.map[lane].assign(7, "0");
  }
  EXPECT_EQ(link.run(false).check(rules::kDeadLane)->measured, 3);
  EXPECT_EQ(MiswiredLink(small_panel(2)).run(false).check(rules::kDeadLane)->status, Status::pass);
}

TEST(Causes, TheWiresAloneProveSome) {
  const auto causes = [](const std::function<void(MiswiredLink&)>& fault) {
    MiswiredLink link(small_panel());
    fault(link);
    return cause_ids(link.run(false));
  };
  EXPECT_THAT(causes([](auto& link) { link.delay("odd.d2", 2); }), ElementsAre("word-rotated"));
  EXPECT_THAT(causes([](auto& link) {
                std::reverse(link.map["odd.d2"].begin(), link.map["odd.d2"].end());
              }),
              ElementsAre("bits-reversed"));
  EXPECT_THAT(causes([](auto& link) { link.clock_inverted = true; }),
              ElementsAre("clock-inverted"));
  EXPECT_THAT(causes([](auto& link) { link.invert("odd.d2"); }), ElementsAre("lane-inverted"));
  EXPECT_THAT(causes([](auto& link) { link.map["odd.d2"][0] = "!DE"; }),
              ElementsAre("bit-miswired"));
  EXPECT_THAT(causes([](auto& link) { std::swap(link.map["odd.d2"], link.map["odd.d0"]); }),
              ElementsAre("lanes-swapped"));
  EXPECT_THAT(causes([](auto& link) { link.map["odd.d1"].assign(7, "0"); }),
              ElementsAre("bit-stuck"));
  EXPECT_THAT(causes([](auto& link) { link.exchange_letters('H', 'V'); }),
              ElementsAre("sync-swapped"));
  EXPECT_THAT(causes([](auto& link) { link.exchange_letters('R', 'B'); }), IsEmpty());
}

TEST(Evidence, AGreyRampPassesExchangedColoursButSaysThatItWould) {
  MiswiredLink link(small_panel());
  link.stimulus = painted(32, kGreyRamp);
  link.exchange_letters('R', 'B');
  const Report report = link.run();
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(report.notes, Contains(HasSubstr("cannot tell apart R5=G5=B5")));
  EXPECT_THAT(seen_map(report)["odd.d2"], ElementsAre("DE", "VS", "HS", "?", "?", "?", "?"));
  EXPECT_THAT(MiswiredLink(small_panel()).run().notes, IsEmpty());
}

TEST(Evidence, AGreyRampStillShowsAnInvertedLane) {
  MiswiredLink link(small_panel());
  link.stimulus = painted(32, kGreyRamp);
  link.invert("odd.d1");
  EXPECT_THAT(cause_ids(link.run()), ElementsAre("lane-inverted"));
}

TEST(Evidence, AFlatPictureNamesNoCause) {
  MiswiredLink link(small_panel());
  link.stimulus = painted(32, [](std::uint32_t) { return make_pixel(0x2A0, 0, 0); });
  std::swap(link.map["odd.d0"], link.map["odd.d1"]);
  const Report report = link.run();
  EXPECT_FALSE(report.passed());
  EXPECT_THAT(report.causes, IsEmpty());
  EXPECT_THAT(report.notes, Contains(HasSubstr("never toggles R5")));
}

}  // namespace
}  // namespace lvdsim::test
