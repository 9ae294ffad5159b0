#include <algorithm>
#include <cmath>
#include <utility>

#include "models/api/boundary.h"
#include "models/api/link_state.h"
#include "models/base/text.h"
#include "models/panel/files/catalogue.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

constexpr int kSampleBits = 16;
/// Long enough for the last edges to come out of a cable, whose skews may be 2 us apart.
constexpr Femtoseconds kPowerDownTime = 3 * kMicrosecond;

/// Call it before a view's batch is replaced.
void keep_last_levels(detail::LaneView& lanes) {
  if (const auto* edges = std::get_if<EdgeBatch>(&lanes.batch)) {
    lanes.before = edges->edges.empty() ? lanes.before : edges->edges.back().levels;
  } else if (const WordBatch& words = std::get<WordBatch>(lanes.batch); words.size() > 0) {
    lanes.before = words.levels(words.size() - 1, kSlots - 1);
  }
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

std::int64_t detail::duration_fs(const VideoView& video) { return video.batch.end_time(); }

std::int64_t detail::end_fs(const LaneView& lanes) { return end_time(lanes.batch); }

std::vector<VideoSample> detail::items_of(const VideoView& video) {
  const VideoBatch& batch = video.batch;
  std::vector<VideoSample> samples(batch.pixels.size());
  std::transform(batch.pixels.begin(), batch.pixels.end(), batch.controls.begin(), samples.begin(),
                 [](Pixel pixel, Controls controls) {
                   const auto wide = [&](Colour colour) {
                     return static_cast<std::uint16_t>(
                         change_depth(colour_of(pixel, colour), kColourBits, kSampleBits));
                   };
                   return VideoSample{wide(Colour::red),     wide(Colour::green),
                                      wide(Colour::blue),    (controls & kDe) != 0,
                                      (controls & kHs) != 0, (controls & kVs) != 0};
                 });
  return samples;
}

std::vector<TimedPins> detail::items_of(const LaneView& lanes) {
  EdgeExpander expander;
  const EdgeBatch batch = expander.expand(lanes.batch);
  std::vector<TimedPins> items;
  items.reserve(batch.edges.size() + 1);
  for (const Edge& edge : batch.edges) {
    items.push_back({edge.time, pins_of(edge.levels)});
  }
  items.push_back({batch.end, items.empty() ? pins_of(lanes.before) : items.back().pins});
  return items;
}

PatternSource::PatternSource(const std::string& panel, const std::string& pattern,
                             std::uint64_t seed)
    : state_(for_users([&] {
        const Panel loaded = load_panel(panel);
        return std::make_unique<State>(
            State{Raster(choose_mode(loaded, {}, loaded.links),
                         make_pattern(pattern, {loaded.height, loaded.mapping.depth_bits(), seed})),
                  loaded.links});
      })) {}
PatternSource::PatternSource(std::unique_ptr<State> state) : state_(std::move(state)) {}
PatternSource::PatternSource(PatternSource&& other) noexcept = default;
PatternSource::~PatternSource() = default;

std::vector<VideoSample> PatternSource::next_line() {
  return detail::items_of(*next_view(kForever));
}

const detail::VideoView* PatternSource::next_view(std::int64_t most_fs) {
  Raster& raster = state_->raster;
  const Ratio period = period_fs(raster.mode().pixel_clock_hz);
  const std::int64_t fitting =
      std::llround(static_cast<double>(most_fs) / period.to_double() / state_->links) *
      state_->links;
  if (fitting <= 0) {
    return nullptr;
  }
  raster.next_line();
  const auto count = static_cast<std::size_t>(std::min(std::ssize(raster.pixels()), fitting));
  state_->line.batch = {TimeGrid(period), 0, raster.pixels().first(count),
                        raster.controls().first(count)};
  return &state_->line;
}

LinkTransmitter::LinkTransmitter(const std::string& panel, double pixel_clock_hz)
    : state_(for_users([&] {
        const Panel loaded = load_panel(panel);
        if (pixel_clock_hz != 0 && !(pixel_clock_hz >= 1e3 && pixel_clock_hz <= 1e10)) {
          throw InputError("a pixel clock of {} Hz is outside 1 kHz to 10 GHz", pixel_clock_hz);
        }
        auto state = std::make_unique<State>(
            loaded.mapping, loaded.links,
            pixel_clock_hz != 0 ? Ratio::nearest(pixel_clock_hz, 1)
                                : choose_mode(loaded, {}, loaded.links).pixel_clock_hz);
        state->buffer_px = 4 * loaded.width;
        return state;
      })) {}
LinkTransmitter::LinkTransmitter(std::unique_ptr<State> state) : state_(std::move(state)) {}
LinkTransmitter::LinkTransmitter(LinkTransmitter&& other) noexcept = default;
LinkTransmitter::~LinkTransmitter() = default;

void LinkTransmitter::resume_at(std::int64_t time_fs, std::int64_t slack_fs) {
  State& state = *state_;
  const std::int64_t waiting = std::ssize(state.pixels) - state.pixels_used;
  if (time_fs > state.clock.at(state.pixels_sent + waiting) + slack_fs) {
    state.clock = TimeGrid(state.clock.step_fs(), time_fs);
    state.pixels_sent = 0;
  }
}

bool LinkTransmitter::is_overrun_at(std::int64_t time_fs) const {
  const State& state = *state_;
  return state.buffer_px > 0 && state.pixels_sent > state.buffer_px &&
         state.clock.at(state.pixels_sent - state.buffer_px) > time_fs;
}

std::vector<TimedPins> LinkTransmitter::send(const VideoSample* samples, std::size_t count) {
  return detail::items_of(send(view_of(samples, count)));
}

const detail::VideoView& LinkTransmitter::view_of(const VideoSample* samples, std::size_t count) {
  State& state = *state_;
  state.pixels.erase(state.pixels.begin(), state.pixels.begin() + state.pixels_used);
  state.controls.erase(state.controls.begin(), state.controls.begin() + state.pixels_used);
  for (const VideoSample& sample : std::span(samples, count)) {
    const auto narrow = [](std::uint16_t colour) {
      return change_depth(colour, kSampleBits, kColourBits);
    };
    state.pixels.push_back(make_pixel(narrow(sample.r), narrow(sample.g), narrow(sample.b)));
    state.controls.push_back((sample.de ? kDe : 0) | (sample.hs ? kHs : 0) | (sample.vs ? kVs : 0));
  }
  state.pixels_used = std::ssize(state.pixels) / state.links * state.links;
  state.video.batch.pixels = std::span(state.pixels).first(state.pixels_used);
  state.video.batch.controls = std::span(state.controls).first(state.pixels_used);
  return state.video;
}

const detail::LaneView& LinkTransmitter::send(const detail::VideoView& video) {
  State& state = *state_;
  VideoBatch batch = video.batch;
  if (!video.has_clock) {
    // A source made for one link may end a line between an odd and an even pixel.
    if (&video != &state.video && (std::ssize(batch.pixels) % state.links != 0 ||
                                   std::ssize(state.pixels) > state.pixels_used)) {
      const std::vector<VideoSample> samples = detail::items_of(video);
      batch = view_of(samples.data(), samples.size()).batch;
    }
    batch.clock = state.clock;
    batch.first = std::exchange(state.pixels_sent, state.pixels_sent + std::ssize(batch.pixels));
  }
  keep_last_levels(state.lanes);
  state.lanes.batch = state.encoder.encode(batch);
  return state.lanes;
}

const detail::LaneView& LinkTransmitter::tri_state(std::int64_t time_fs) {
  State& state = *state_;
  state.all_low.time = std::max(time_fs, state.clock.at(state.pixels_sent));
  const Femtoseconds end = state.all_low.time + kPowerDownTime;
  state.lanes.batch = EdgeBatch{{&state.all_low, 1}, end};
  state.clock = TimeGrid(state.clock.step_fs(), end);
  state.pixels_sent = 0;
  state.pixels_used = std::ssize(state.pixels);
  return state.lanes;
}

LinkCable::LinkCable(const CableOptions& options)
    : state_(for_users([&] { return std::make_unique<State>(cable_settings(options)); })) {}
LinkCable::LinkCable(std::unique_ptr<State> state) : state_(std::move(state)) {}
LinkCable::LinkCable(LinkCable&& other) noexcept = default;
LinkCable::~LinkCable() = default;

std::vector<TimedPins> LinkCable::pass(const TimedPins* lanes, std::size_t count) {
  if (count == 0 || state_->is_ideal) {
    return {lanes, lanes + count};
  }
  std::vector<Edge> edges;
  for (const TimedPins& each : std::span(lanes, count)) {
    edges.push_back({each.time_fs, levels_of(each.pins)});
  }
  return detail::items_of(pass({EdgeBatch{edges, edges.back().time}}));
}

const detail::LaneView& LinkCable::pass(const detail::LaneView& lanes) {
  State& state = *state_;
  if (state.is_ideal) {
    return lanes;
  }
  keep_last_levels(state.far_end);
  state.far_end.batch = state.model.pass(state.expander.expand(lanes.batch));
  return state.far_end;
}

}  // namespace lvdsim
