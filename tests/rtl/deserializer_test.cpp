#include <Vdeserializer.h>
#include <gmock/gmock.h>

#include "testbench/sources/built_in/owned_model.h"

namespace lvdsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

/// Sends lane 0 the words 1, 2, 3, ... with the first `skipped` bits missing.
std::vector<int> receive(const std::string& clock_word, int skipped, int words) {
  OwnedModel<Vdeserializer> rtl("rx", nullptr);
  Vdeserializer& model = rtl.model();
  const auto tick = [&] {
    for (const int level : {0, 1}) {
      model.clk_bit_i = level;
      model.eval();
    }
  };
  tick();
  model.rst_ni = 1;
  std::vector<int> received;
  for (int bit = skipped; bit < 7 * words; ++bit) {
    model.clk_lane_i = clock_word[bit % clock_word.size()] == '1' ? 1 : 0;
    model.serial_i = (bit / 7 + 1) >> (6 - bit % 7) & 1;
    tick();
    if (model.valid_o != 0) {
      received.push_back(static_cast<int>(model.words_o & 0x7F));
    }
  }
  return received;
}

TEST(Deserializer, FindsTheWordBoundaryFromAnyPhaseAndDuty) {
  for (const char* clock : {"1100011", "1000011"}) {
    for (int skipped = 0; skipped < 7; ++skipped) {
      const std::vector<int> words = receive(clock, skipped, 9);
      ASSERT_GE(words.size(), 4);
      EXPECT_THAT(std::vector(words.end() - 4, words.end()), ElementsAre(6, 7, 8, 9));
    }
  }
}

TEST(Deserializer, DoesNotLockToAClockOfAnotherLength) {
  for (const char* clock : {"110001", "11000011", "0", "1"}) {
    EXPECT_THAT(receive(clock, 0, 20), IsEmpty()) << clock;
  }
}

}  // namespace
}  // namespace lvdsim::test
