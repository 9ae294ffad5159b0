#include "models/connector/supply.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace lvdsim {
namespace {

constexpr std::size_t kMostOnTimes = 100'000;
constexpr std::size_t kMostSamples = 1 << 19;
/// A supply that never stands above this was never on.
constexpr double kLeastLevelV = 0.5;
/// For values that were printed in decimal.
constexpr double kRoundingV = 1e-9;

}  // namespace

void Activity::set(Femtoseconds time, bool high, Femtoseconds bridged) {
  if (high == is_high()) {
    return;
  }
  if (!high) {
    on_times_.back().off = on_times_.back().fall_end = time;
  } else if (!on_times_.empty() &&
             (time - on_times_.back().off <= bridged || on_times_.size() == kMostOnTimes)) {
    on_times_.back().off = on_times_.back().fall_end = kForever;
  } else {
    on_times_.push_back({time, time});
  }
}

OnTimes with_ramp(OnTimes enabled, const Ramp& ramp) {
  for (OnTime& on_time : enabled) {
    on_time.on += ramp.rise;
    on_time.fall_end += on_time.off != kForever ? ramp.fall : 0;
  }
  return enabled;
}

void VoltageTrace::add(Femtoseconds time, double volts) {
  if (samples_.size() == kMostSamples) {
    thin_out();
  }
  samples_.push_back({time, volts});
}

/// Keeps the lowest, the highest and the last sample of each bucket of time.
void VoltageTrace::thin_out() {
  bucket_ =
      (samples_.back().time - samples_.front().time) / static_cast<Femtoseconds>(kMostSamples / 8) +
      1;
  std::vector<Sample> kept{samples_.front()};
  for (auto first = samples_.begin() + 1; first != samples_.end();) {
    const auto last = std::find_if(first, samples_.end(), [&](const Sample& sample) {
      return sample.time >= first->time + bucket_;
    });
    const auto [low, high] = std::minmax_element(
        first, last, [](const Sample& a, const Sample& b) { return a.volts < b.volts; });
    for (const auto& sample : {std::min(low, high), std::max(low, high), last - 1}) {
      if (sample->time != kept.back().time) {
        kept.push_back(*sample);
      }
    }
    first = last;
  }
  samples_ = std::move(kept);
}

/// As an oscilloscope finds a pulse's top: the middle of where the upper half spends most time.
double VoltageTrace::level(Femtoseconds end) const {
  constexpr double kBins = 1000;
  constexpr int kNear = 60;
  double peak = 0;
  for (const Sample& sample : samples_) {
    peak = std::max(peak, sample.volts);
  }
  struct Bin {
    double time = 0;
    double volts = 0;
  };
  std::map<int, Bin> bins;
  for (std::size_t i = 0; i < samples_.size() && peak >= kLeastLevelV; ++i) {
    if (const Sample& sample = samples_[i]; sample.volts >= peak / 2) {
      Bin& bin = bins[static_cast<int>(sample.volts / peak * kBins)];
      bin.time +=
          static_cast<double>((i + 1 < samples_.size() ? samples_[i + 1].time : end) - sample.time);
      bin.volts = sample.volts;
    }
  }
  if (bins.empty()) {
    return 0;
  }
  const int commonest =
      std::max_element(bins.begin(), bins.end(), [](const auto& a, const auto& b) {
        return a.second.time < b.second.time;
      })->first;
  std::erase_if(bins, [&](const auto& bin) { return std::abs(bin.first - commonest) > kNear; });
  double rest = 0;
  for (const auto& [index, bin] : bins) {
    rest += bin.time / 2;
  }
  return std::find_if(bins.begin(), bins.end(),
                      [&](const auto& bin) { return (rest -= bin.second.time) <= 0; })
      ->second.volts;
}

OnTimes VoltageTrace::on_times(Femtoseconds end) const {
  const double top = level(end);
  OnTimes on_times;
  // The last times at which it went above 10 %, and below 90 %.
  Femtoseconds rose = 0;
  Femtoseconds fell = kForever;
  bool on = false;
  double before = -HUGE_VAL;
  for (const auto& [time, volts] : top > 0 ? std::span(samples_) : std::span<const Sample>()) {
    const double low = 0.1 * top;
    const double high = 0.9 * top;
    rose = before < low - kRoundingV && volts >= low - kRoundingV ? time : rose;
    fell = volts > high + kRoundingV ? kForever : std::min(fell, time);
    if (!on && volts >= high - kRoundingV && on_times.size() < kMostOnTimes) {
      on_times.push_back({rose, time});
      fell = kForever;
      on = true;
    } else if (on && volts <= low + kRoundingV) {
      on_times.back().off = fell;
      on_times.back().fall_end = rose = time;
      on = false;
    }
    before = volts;
  }
  if (on) {
    on_times.back().off = fell;
  }
  return on_times;
}

void VoltageTrace::check_all(Tally& absolute) const {
  for (const Sample& sample : samples_) {
    absolute.add(sample.volts, outside_video(sample.time), kRoundingV);
  }
}

void VoltageTrace::check_while_on(const OnTime& on_time, Tally& range, Tally* ripple_mv) const {
  // By then an exponential rise is within a thousandth of its end; a fall began no earlier.
  const Femtoseconds rise = on_time.on - on_time.rise_start;
  const Femtoseconds from = on_time.on + 2 * rise;
  const Femtoseconds to =
      on_time.off - (on_time.fall_end != kForever ? on_time.fall_end - on_time.off
                     : on_time.off != kForever    ? rise
                                                  : 0) /
                        2;
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  auto sample = std::partition_point(samples_.begin(), samples_.end(),
                                     [&](const Sample& each) { return each.time < on_time.on; });
  for (; sample != samples_.end() && sample->time < on_time.off; ++sample) {
    const bool settled =
        sample->time < to && (sample + 1 == samples_.end() || (sample + 1)->time > from);
    if (settled || sample->volts > range.limit().max.value_or(HUGE_VAL)) {
      range.add(sample->volts, outside_video(sample->time), kRoundingV);
    }
    lowest = settled ? std::min(lowest, sample->volts) : lowest;
    highest = settled ? std::max(highest, sample->volts) : highest;
  }
  if (ripple_mv != nullptr && lowest <= highest) {
    ripple_mv->add(1e3 * (highest - lowest), outside_video(from), 1e3 * kRoundingV);
  }
}

}  // namespace lvdsim
