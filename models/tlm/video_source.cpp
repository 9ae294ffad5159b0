#include "models/tlm/video_source.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lvdsim {

VideoSource::VideoSource(const sc_core::sc_module_name& name, Raster raster, OnTimes times,
                         int pixels_per_word)
    : BatchSource(name),
      raster_(std::move(raster)),
      times_(std::move(times)),
      pixels_per_word_(pixels_per_word) {}

void VideoSource::run() {
  for (const OnTime& time : times_) {
    if (!send(out, idle_until(time.on), time.on) || !send_during(time)) {
      return;
    }
  }
}

bool VideoSource::send_during(const OnTime& time) {
  VideoBatch batch;
  batch.clock = TimeGrid(period_fs(raster_.mode().pixel_clock_hz), time.on);
  const double word_fs = batch.clock.step_fs().to_double() * pixels_per_word_;
  const std::int64_t pixels =
      std::llround(static_cast<double>(time.off - time.on) / word_fs) * pixels_per_word_;
  for (; batch.first < pixels; batch.first += std::ssize(batch.pixels)) {
    raster_.next_line();
    const auto count =
        static_cast<std::size_t>(std::min(std::ssize(raster_.pixels()), pixels - batch.first));
    batch.pixels = raster_.pixels().first(count);
    batch.controls = raster_.controls().first(count);
    if (!send(out, batch, batch.end_time())) {
      return false;
    }
  }
  return true;
}

}  // namespace lvdsim
