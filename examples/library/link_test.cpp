#include <lvdsim/matchers.h>

#include "simulate.h"

TEST(Link, ShowsThePicture) {
  EXPECT_THAT(simulate(false), testing::AllOf(lvdsim::Passes(), lvdsim::Meets("pixel.mismatch")));
}

TEST(Link, NamesAnInvertedLane) {
  EXPECT_THAT(simulate(true),
              testing::AllOf(lvdsim::Breaks("pixel.mismatch"), lvdsim::HasCause("lane-inverted")));
}
