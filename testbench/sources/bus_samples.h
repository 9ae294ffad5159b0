#pragma once

#include <functional>
#include <vector>

#include "models/link/batches.h"
#include "testbench/sources/parallel_bus.h"

namespace lvdsim {

/// Turns samples of a parallel bus into batches for the transmitter model.
class BusSamples {
 public:
  /// `links` is how many the transmitter has. Times are known to `resolution`.
  BusSamples(int pixels_per_clock, int links, Femtoseconds resolution);

  void add(Femtoseconds time, BusWord sample);
  /// Hands on what has been added, in batches of a steady clock, until `send` returns false.
  bool drain(const std::function<bool(const VideoBatch&)>& send);
  /// Forgets what has not been handed on.
  void restart() {
    *this = BusSamples(static_cast<int>(pixels_per_sample_),
                       static_cast<int>(samples_per_word_ * pixels_per_sample_), resolution_);
  }
  /// Whether the next sample is not yet overdue.
  bool is_running_at(Femtoseconds time) const {
    return !times_.empty() && time - times_.back() <= 2 * period_;
  }

 private:
  std::size_t pixels_per_sample_;
  /// How many samples go into one clock of the link.
  std::size_t samples_per_word_;
  Femtoseconds resolution_;

  std::vector<Femtoseconds> times_;
  Femtoseconds period_ = 0;
  std::vector<Pixel> pixels_;
  std::vector<Controls> controls_;
  bool de_ = false;
  /// Whether the pixels run one sample behind, to bring a line's first onto the odd link.
  bool delayed_ = false;
  BusWord held_ = 0;
};

}  // namespace lvdsim
