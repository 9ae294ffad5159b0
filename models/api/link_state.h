#pragma once

// What is behind the classes of <lvdsim/link.h>. The program makes these from its own settings.

#include <lvdsim/link.h>

#include "models/link/cable_model.h"
#include "models/link/video_encoder.h"
#include "models/video/raster.h"

namespace lvdsim {

struct detail::VideoView {
  VideoBatch batch{};
  /// The batch is timed by a design's own pixel clock, which the transmitter then follows.
  bool has_clock = false;
};

struct detail::LaneView {
  WireBatch batch{};
  /// The levels before the batch, for one without an edge.
  Levels before = 0;
};

struct PatternSource::State {
  Raster raster;
  int links = 1;
  detail::VideoView line{};
};

struct LinkTransmitter::State {
  State(const Mapping& mapping, int link_count, const Ratio& pixel_clock_hz)
      : links(link_count), encoder(mapping, link_count), clock(period_fs(pixel_clock_hz)) {}

  int links;
  VideoEncoder encoder;
  /// Since it last started.
  TimeGrid clock;
  std::int64_t pixels_sent = 0;
  /// How many pixels a line buffer before a real transmitter might hold; 0 for any number.
  std::int64_t buffer_px = 0;
  /// The first `pixels_used` went into the last batch. One more may wait for its even pixel.
  std::vector<Pixel> pixels;
  std::vector<Controls> controls;
  std::ptrdiff_t pixels_used = 0;
  Edge all_low;
  detail::VideoView video;
  detail::LaneView lanes;
};

struct LinkCable::State {
  explicit State(const CableSettings& settings) : is_ideal(settings.ideal()), model(settings) {}

  bool is_ideal;
  CableModel model;
  EdgeExpander expander;
  detail::LaneView far_end;
};

}  // namespace lvdsim
