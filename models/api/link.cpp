#include <lvdsim/link.h>

#include <algorithm>

#include "models/api/boundary.h"
#include "models/base/text.h"
#include "models/link/cable_model.h"
#include "models/link/video_encoder.h"
#include "models/panel/files/catalogue.h"
#include "models/panel/panel_modes.h"
#include "models/video/raster.h"

namespace lvdsim {
namespace {

constexpr int kSampleBits = 16;

/// `levels` are those before the batch, and become those after it.
std::vector<TimedPins> timed_pins(const EdgeBatch& batch, Levels& levels) {
  std::vector<TimedPins> lanes;
  lanes.reserve(batch.edges.size() + 1);
  for (const Edge& edge : batch.edges) {
    lanes.push_back({edge.time, pins_of(levels = edge.levels)});
  }
  lanes.push_back({batch.end, pins_of(levels)});
  return lanes;
}

CableSettings cable_settings(const CableOptions& options) {
  CableSettings settings{.random_jitter = options.jitter_fs, .seed = options.seed};
  std::vector<std::string> names(kWires);
  std::generate(names.begin(), names.end(), [wire = 0]() mutable { return wire_name(wire++); });
  for (const auto& [lane, delay] : options.skew_fs) {
    settings.skew[choose(lane, names, "lane")] = delay;
  }
  const auto is_too_long = [](Femtoseconds time) {
    return time > kMicrosecond || time < -kMicrosecond;
  };
  if (options.jitter_fs < 0 || is_too_long(options.jitter_fs) ||
      std::any_of(settings.skew.begin(), settings.skew.end(), is_too_long)) {
    throw InputError("a skew may be up to 1 us either way, and jitter from 0 to 1 us");
  }
  return settings;
}

}  // namespace

struct PatternSource::State {
  Raster raster;
};

PatternSource::PatternSource(const std::string& panel, const std::string& pattern,
                             std::uint64_t seed)
    : state_(for_users([&] {
        const Panel loaded = load_panel(panel);
        return std::make_unique<State>(State{
            Raster(choose_mode(loaded, {}, loaded.links),
                   make_pattern(pattern, {loaded.height, loaded.mapping.depth_bits(), seed}))});
      })) {}

PatternSource::~PatternSource() = default;

std::vector<VideoSample> PatternSource::next_line() {
  Raster& raster = state_->raster;
  raster.next_line();
  std::vector<VideoSample> line(raster.pixels().size());
  std::transform(raster.pixels().begin(), raster.pixels().end(), raster.controls().begin(),
                 line.begin(), [](Pixel pixel, Controls controls) {
                   const auto wide = [&](Colour colour) {
                     return static_cast<std::uint16_t>(
                         change_depth(colour_of(pixel, colour), kColourBits, kSampleBits));
                   };
                   return VideoSample{wide(Colour::red),     wide(Colour::green),
                                      wide(Colour::blue),    (controls & kDe) != 0,
                                      (controls & kHs) != 0, (controls & kVs) != 0};
                 });
  return line;
}

struct LinkTransmitter::State {
  int links;
  VideoEncoder encoder;
  TimeGrid clock;
  std::int64_t sent = 0;
  std::vector<Pixel> pixels{};
  std::vector<Controls> controls{};
  EdgeExpander expander{};
  Levels levels = 0;
};

LinkTransmitter::LinkTransmitter(const std::string& panel, double pixel_clock_hz)
    : state_(for_users([&] {
        const Panel loaded = load_panel(panel);
        if (pixel_clock_hz != 0 && !(pixel_clock_hz >= 1e3 && pixel_clock_hz <= 1e10)) {
          throw InputError("a pixel clock of {} Hz is outside 1 kHz to 10 GHz", pixel_clock_hz);
        }
        const Ratio hertz = pixel_clock_hz != 0
                                ? Ratio::nearest(pixel_clock_hz, 1)
                                : choose_mode(loaded, {}, loaded.links).pixel_clock_hz;
        return std::make_unique<State>(State{
            loaded.links, VideoEncoder(loaded.mapping, loaded.links), TimeGrid(period_fs(hertz))});
      })) {}

LinkTransmitter::~LinkTransmitter() = default;

std::vector<TimedPins> LinkTransmitter::send(const VideoSample* samples, std::size_t count) {
  State& state = *state_;
  for (const VideoSample& sample : std::span(samples, count)) {
    const auto narrow = [](std::uint16_t colour) {
      return change_depth(colour, kSampleBits, kColourBits);
    };
    state.pixels.push_back(make_pixel(narrow(sample.r), narrow(sample.g), narrow(sample.b)));
    state.controls.push_back((sample.de ? kDe : 0) | (sample.hs ? kHs : 0) | (sample.vs ? kVs : 0));
  }
  const auto whole = std::ssize(state.pixels) / state.links * state.links;
  const WordBatch words =
      state.encoder.encode({state.clock, state.sent, std::span(state.pixels).first(whole),
                            std::span(state.controls).first(whole)});
  state.sent += whole;
  state.pixels.erase(state.pixels.begin(), state.pixels.begin() + whole);
  state.controls.erase(state.controls.begin(), state.controls.begin() + whole);
  return timed_pins(state.expander.expand(words), state.levels);
}

struct LinkCable::State {
  CableModel model;
  Levels far_end = 0;
};

LinkCable::LinkCable(const CableOptions& options)
    : state_(for_users(
          [&] { return std::make_unique<State>(State{CableModel(cable_settings(options))}); })) {}

LinkCable::~LinkCable() = default;

std::vector<TimedPins> LinkCable::pass(const TimedPins* lanes, std::size_t count) {
  std::vector<Edge> edges;
  for (const TimedPins& each : std::span(lanes, count)) {
    edges.push_back({each.time_fs, levels_of(each.pins)});
  }
  return edges.empty()
             ? std::vector<TimedPins>()
             : timed_pins(state_->model.pass({edges, edges.back().time}), state_->far_end);
}

}  // namespace lvdsim
