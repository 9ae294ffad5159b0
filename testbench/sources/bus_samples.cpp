#include "testbench/sources/bus_samples.h"

#include <cstdlib>

namespace lvdsim {

BusSamples::BusSamples(int pixels_per_clock, int links, Femtoseconds resolution)
    : pixels_per_sample_(pixels_per_clock),
      samples_per_word_(links > pixels_per_clock ? 2 : 1),
      resolution_(resolution) {}

void BusSamples::add(Femtoseconds time, BusWord sample) {
  BusWord word = sample;
  if (samples_per_word_ == 2) {
    // The blanking gains or loses a pixel, so that the link clock itself stays steady.
    const bool de = (word >> kControlsShift & kDe) != 0;
    if (de && !de_) {
      delayed_ = times_.size() % 2 == 1;
    }
    de_ = de;
    word = delayed_ ? held_ : word;
    held_ = sample;
  }
  period_ = times_.empty() ? 0 : time - times_.back();
  times_.push_back(time);
  for (std::size_t i = 0; i < pixels_per_sample_; ++i) {
    pixels_.push_back(word >> (i * kSecondPixelShift) & kWhite);
    controls_.push_back(static_cast<Controls>(word >> kControlsShift));
  }
}

bool BusSamples::drain(const std::function<bool(const VideoBatch&)>& send) {
  const std::size_t stride = samples_per_word_;
  std::size_t begin = 0;
  bool more = true;
  // A word lasts until the next one starts, so the last sample waits for the next call.
  while (more && begin + stride < times_.size()) {
    const Femtoseconds period = times_[begin + stride] - times_[begin];
    std::size_t end = begin + stride;
    while (end + stride < times_.size() &&
           std::abs(times_[end + stride] - times_[end] - period) <= resolution_) {
      end += stride;
    }
    const std::size_t first = begin * pixels_per_sample_;
    const std::size_t count = (end - begin) * pixels_per_sample_;
    more = send({TimeGrid(Ratio(times_[end] - times_[begin], count), times_[begin]), 0,
                 std::span(pixels_).subspan(first, count),
                 std::span(controls_).subspan(first, count)});
    begin = end;
  }
  const auto drop = [](auto& list, std::size_t count) {
    list.erase(list.begin(), list.begin() + static_cast<std::ptrdiff_t>(count));
  };
  drop(times_, begin);
  drop(pixels_, begin * pixels_per_sample_);
  drop(controls_, begin * pixels_per_sample_);
  return more;
}

}  // namespace lvdsim
