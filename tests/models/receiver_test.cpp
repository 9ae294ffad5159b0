#include <gmock/gmock.h>

#include <random>

#include "models/link/cable_model.h"
#include "models/receiver/link_receiver.h"
#include "tests/support/property.h"
#include "tests/support/word_log.h"

namespace lvdsim::test {
namespace {

struct RandomWords {
  RandomWords(int links, int count, int seed, const Ratio& hertz) {
    std::mt19937_64 random(seed);
    for (int link = 0; link < links; ++link) {
      for (int i = 0; i < count; ++i) {
        words[link].push_back((random() % (Word{1} << 42) & ~lane_word(kClockLane, 0x7F)) |
                              kClockPattern);
      }
    }
    batch = {TimeGrid(period_fs(hertz) / Ratio(kSlots)), 0, {words[kOdd], words[kEven]}};
  }

  std::array<std::vector<Word>, kMaxLinks> words;
  WordBatch batch;
};

/// Receives a batch in pieces of up to `piece` words, through a cable that may be ideal.
WordLog receive(const WordBatch& batch, const CableSettings& cable, std::size_t piece) {
  WordLog log;
  LinkReceiver receiver(kMaxDataLanes, log);
  EdgeExpander expander;
  CableModel line(cable);
  for (std::size_t begin = 0; begin < batch.size(); begin += piece) {
    receiver.push(
        line.pass(expander.expand(batch.part(begin, std::min(begin + piece, batch.size())))));
  }
  return log;
}

TEST(Receiver, StrobesSevenTimesFromTwoSlotsAfterTheClockRises) {
  // Written from the waveform alone: lane 0 is high only from 2 to 3 slots after each rise.
  constexpr Levels kClock = 1 << 5;
  std::vector<Edge> edges;
  for (Femtoseconds rise = 0; rise < 30 * 7000; rise += 7000) {
    edges.insert(
        edges.end(),
        {{rise, kClock}, {rise + 2000, kClock | 1}, {rise + 3000, kClock}, {rise + 4000, 0}});
  }
  WordLog log;
  LinkReceiver(3, log).push(EdgeBatch{edges, 30 * 7000});
  ASSERT_EQ(log.entries.size(), 12);
  EXPECT_EQ(lane_bits(log.entries.front().odd, 0), 0b1000000);
  EXPECT_EQ(lane_bits(log.entries.front().odd, kClockLane), 0b1100011);
  EXPECT_EQ(log.entries.front().time, 17 * 7000);
}

TEST(Receiver, TheWordPathEqualsTheEdgePathCycleForCycle) {
  check_property([] {
    const RandomWords sent(pick(1, 2), 400, pick(0, 9999), Ratio(pick(20'000'000, 160'000'000)));
    const WordLog by_edges = receive(sent.batch, {}, pick(1, 400));

    WordLog mixed;
    LinkReceiver receiver(kMaxDataLanes, mixed);
    EdgeExpander expander;
    for (std::size_t begin = 0, end = 0; begin < 400; begin = end) {
      end = std::min<std::size_t>(400, begin + pick(1, 90));
      const WireBatch part = sent.batch.part(begin, end);
      receiver.push(pick(0, 3) == 0 ? WireBatch(expander.expand(part)) : part);
    }
    RC_ASSERT(by_edges.entries.size() == 382U);
    RC_ASSERT(mixed.entries == by_edges.entries);
    RC_ASSERT(mixed.all_timing_errors.empty() && by_edges.all_timing_errors.empty() &&
              mixed.losses.empty());
    RC_ASSERT(by_edges.entries.back().odd == sent.words[kOdd][398]);
  });
}

TEST(Receiver, SkewUnderHalfASlotIsMeasuredAndChangesNoWord) {
  check_property([] {
    const RandomWords sent(2, 120, pick(0, 9999), Ratio(500'000'000, 7));
    const int wire = wire_of(pick(0, 1), pick(0, 4));
    CableSettings cable;
    cable.skew[wire] = (pick(0, 1) == 0 ? -1 : 1) * pick(1, 999) * kPicosecond;
    const WordLog log = receive(sent.batch, cable, pick(1, 50));
    RC_ASSERT(log.entries.size() >= 100U && !log.all_timing_errors.empty());
    for (std::size_t i = 0; i < log.entries.size(); ++i) {
      RC_ASSERT(log.entries[i].odd == sent.words[kOdd][17 + i]);
      RC_ASSERT(log.entries[i].even == sent.words[kEven][17 + i]);
    }
    for (const TimingError& error : log.all_timing_errors) {
      RC_ASSERT(error.wire == wire && std::abs(error.late_fs - cable.skew[wire]) < 1);
    }
  });
}

TEST(Receiver, AnEdgePastTheStrobeDelaysTheLaneByASlot) {
  const RandomWords sent(1, 60, 1, Ratio(500'000'000, 7));
  CableSettings cable;
  cable.skew[1] = 1001 * kPicosecond;
  const WordLog log = receive(sent.batch, cable, 60);
  for (std::size_t i = 0; i < 40; ++i) {
    const unsigned two_words =
        lane_bits(sent.words[kOdd][16 + i], 1) << 7 | lane_bits(sent.words[kOdd][17 + i], 1);
    EXPECT_EQ(lane_bits(log.entries.at(i).odd, 1), two_words >> 1 & 0x7F);
  }
}

TEST(Receiver, PairsTheLinksAcrossSkewOfUpToHalfAPeriod) {
  check_property([] {
    const RandomWords sent(2, 120, pick(0, 9999), Ratio(500'000'000, 7));
    CableSettings cable;
    std::fill_n(cable.skew.begin() + kLanesPerLink, kLanesPerLink, pick(-6900, 6900) * kPicosecond);
    const WordLog log = receive(sent.batch, cable, pick(1, 50));
    RC_ASSERT(log.entries.size() >= 99U);
    for (std::size_t i = 0; i < log.entries.size(); ++i) {
      RC_ASSERT(log.entries[i].odd == sent.words[kOdd][17 + i]);
      RC_ASSERT(log.entries[i].even == sent.words[kEven][17 + i]);
    }
  });
}

TEST(Receiver, LosesLockWhenTheClockStopsAndLocksAgain) {
  RandomWords sent(1, 200, 1, Ratio(500'000'000, 7));
  std::fill_n(sent.words[kOdd].begin() + 100, 10, 0);
  const WordLog log = receive(sent.batch, {}, 33);
  EXPECT_THAT(log.losses, ::testing::ElementsAre(sent.batch.slot_time(100, 5)));
  EXPECT_EQ(log.entries.back().odd, sent.words[kOdd][198]);
}

}  // namespace
}  // namespace lvdsim::test
