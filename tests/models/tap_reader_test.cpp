#include "models/tap/tap_reader.h"

#include <gtest/gtest.h>

#include "tests/support/small_panel.h"

namespace lvdsim::test {
namespace {

constexpr Femtoseconds kPixelTime = 14 * kNanosecond;

/// A line of 32 pixels that count up, each `late` after its clock. DE rises `cut` after the first.
void add_line(TapReader& reader, int y, Femtoseconds late, Femtoseconds cut = 0) {
  const Femtoseconds start = kPixelTime * 48 * (y + 1);
  std::vector<TapChange> changes{{start + cut, kBusDe}};
  for (int x = 1; x < 32; ++x) {
    changes.push_back({start + x * kPixelTime + late, kBusDe | x});
  }
  changes.push_back({start + 32 * kPixelTime, 0});
  reader.add(changes, kPixelTime);
}

TEST(TapReader, ThePhaseOfTheColoursIsNotThatOfALineCutByTheStart) {
  TapReader reader(small_panel(), 1);
  add_line(reader, 0, 0, 3 * kNanosecond);
  add_line(reader, 1, 0);
  EXPECT_EQ(reader.phase(), 0);
  EXPECT_EQ(reader.frames().back()->lines.back().pixels[5], 5);

  add_line(reader, 2, 4 * kNanosecond);
  EXPECT_NEAR(reader.phase().value_or(0), 2.0 / 7, 1e-6);
  // A mapper may take the colours before or after they change.
  EXPECT_EQ(reader.frames().back()->lines.back().pixels[5], 5);
  EXPECT_EQ(reader.frames().back()->lines.back().early[5], 4);
}

}  // namespace
}  // namespace lvdsim::test
