#pragma once

#include <array>
#include <vector>

#include "models/diagnosis/bit_row.h"
#include "models/link/wires.h"
#include "models/panel/panel.h"
#include "models/video/stimulus.h"

namespace lvdsim {

inline constexpr int kPixelBits = 3 * kColourBits;

/// Some lines of an expected frame, as a row of bits for each bit of the pixels of each link.
class PicturePlanes {
 public:
  PicturePlanes(const Stimulus& stimulus, const Panel& panel, std::int64_t frame, int first_line,
                int lines)
      : first_line_(first_line), clocks_(panel.width / panel.links) {
    std::vector<Pixel> row(panel.width);
    std::vector<BitRowWriter> writers;
    writers.reserve(panel.links);
    for (int link = 0; link < panel.links; ++link) {
      writers.emplace_back(kWhite, static_cast<std::size_t>(clocks_) * lines);
    }
    for (int y = first_line; y < first_line + lines; ++y) {
      stimulus.fill_row(frame, y, row);
      for (int link = 0; link < panel.links; ++link) {
        for (std::size_t x = link; x < row.size(); x += panel.links) {
          writers[link].add(row[x]);
        }
      }
    }
    for (int link = 0; link < panel.links; ++link) {
      planes_[link] = writers[link].finish();
    }
  }

  /// The clocks in a line.
  int clocks() const { return clocks_; }
  const BitRow& plane(int link, int bit) const { return planes_[link][bit]; }
  std::int64_t start_of(int y) const { return std::int64_t{y - first_line_} * clocks_; }

 private:
  int first_line_;
  int clocks_;
  std::array<std::vector<BitRow>, kMaxLinks> planes_;
};

}  // namespace lvdsim
