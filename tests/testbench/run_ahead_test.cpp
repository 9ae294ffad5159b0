#include "testbench/system/run_ahead.h"

#include <gmock/gmock.h>

#include <stdexcept>

namespace lvdsim::test {
namespace {

TEST(RunAhead, ChunksComeInOrderAndAFailureOnlyAfterThoseBeforeIt) {
  int made = 0;
  RunAhead<int> ahead([&](int& chunk) {
    chunk = made++;
    return made < 1000 ? true : throw std::runtime_error("late");
  });
  for (int expected = 0; expected < 1000; ++expected) {
    ASSERT_EQ(*ahead.next(), expected);
  }
  EXPECT_THROW(ahead.next(), std::runtime_error);
}

TEST(RunAhead, ItAlwaysEndsEquallyFarAhead) {
  for (int round = 0; round < 200; ++round) {
    int made = 0;
    {
      RunAhead<int> ahead([&](int& /*chunk*/) { return ++made > 0; });
      ahead.next();
      ahead.next();
    }
    ASSERT_EQ(made, 5);
  }
}

}  // namespace
}  // namespace lvdsim::test
