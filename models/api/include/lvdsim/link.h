#pragma once

// The sending end of a link in plain C++: patterns, an ideal transmitter and a cable.

#include <lvdsim/monitor.h>

#include <cstddef>

#pragma GCC visibility push(default)

namespace lvdsim {

/// One pixel clock of parallel video. Colours have 16 bits, of which the panel takes the highest.
struct VideoSample {
  std::uint16_t r = 0;
  std::uint16_t g = 0;
  std::uint16_t b = 0;
  bool de = false;
  bool hs = false;
  bool vs = false;
};

/// The lanes from `time_fs` on. In a list, the last also says how far the list reaches.
struct TimedPins {
  std::int64_t time_fs = 0;
  Pins pins{};
};

/// A pattern in a panel's first mode, from the start of a vertical blanking on.
class PatternSource {
 public:
  explicit PatternSource(const std::string& panel, const std::string& pattern = "noise",
                         std::uint64_t seed = 1);
  PatternSource(PatternSource&& other) noexcept;
  ~PatternSource();

  /// With its blanking.
  std::vector<VideoSample> next_line();

  // The rest is for lvdsim's own SystemC modules, and may change.
  struct State;
  explicit PatternSource(std::unique_ptr<State> state);
  /// The next line, cut to about `most_fs`; null if none of it fits.
  const detail::VideoView* next_view(std::int64_t most_fs);

 private:
  std::unique_ptr<State> state_;
};

/// Sends video with a panel's links and mapping. Its clock starts at time 0.
class LinkTransmitter {
 public:
  /// Without a pixel clock, it takes that of the panel's first mode.
  explicit LinkTransmitter(const std::string& panel, double pixel_clock_hz = 0);
  LinkTransmitter(LinkTransmitter&& other) noexcept;
  ~LinkTransmitter();

  /// The lanes for the next samples. On two links, an odd one out waits for the next call.
  std::vector<TimedPins> send(const VideoSample* samples, std::size_t count);
  /// The next samples come at `time_fs`. If that is more than `slack_fs` after those before have
  /// run out, the clock stops until then.
  void resume_at(std::int64_t time_fs, std::int64_t slack_fs = 0);

  // The rest is for lvdsim's own SystemC modules, and may change.
  struct State;
  explicit LinkTransmitter(std::unique_ptr<State> state);
  const detail::VideoView& view_of(const VideoSample* samples, std::size_t count);
  const detail::LaneView& send(const detail::VideoView& video);
  /// Whether more video still waits at `time_fs` than a few line buffers would hold.
  bool is_overrun_at(std::int64_t time_fs) const;
  /// Every lane low for 3 us, from `time_fs` or from the end of the video.
  const detail::LaneView& tri_state(std::int64_t time_fs);

 private:
  std::unique_ptr<State> state_;
};

struct CableOptions {
  /// Delays by lane, such as "odd.d1" or "even.clk".
  std::map<std::string, std::int64_t> skew_fs{};
  /// RMS, drawn anew for each edge.
  std::int64_t jitter_fs = 0;
  std::uint64_t seed = 1;
};

class LinkCable {
 public:
  explicit LinkCable(const CableOptions& options);
  LinkCable(LinkCable&& other) noexcept;
  ~LinkCable();

  /// The far end, as far as the near end's list reaches.
  std::vector<TimedPins> pass(const TimedPins* lanes, std::size_t count);

  // The rest is for lvdsim's own SystemC modules, and may change.
  struct State;
  explicit LinkCable(std::unique_ptr<State> state);
  const detail::LaneView& pass(const detail::LaneView& lanes);

 private:
  std::unique_ptr<State> state_;
};

namespace detail {

/// At the mode's own pixel clock.
std::int64_t duration_fs(const VideoView& video);
std::int64_t end_fs(const LaneView& lanes);
std::vector<VideoSample> items_of(const VideoView& video);
std::vector<TimedPins> items_of(const LaneView& lanes);

}  // namespace detail

}  // namespace lvdsim

#pragma GCC visibility pop
