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
  ~PatternSource();

  /// With its blanking.
  std::vector<VideoSample> next_line();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Sends video with a panel's links and mapping. Its clock starts at time 0, and never pauses.
class LinkTransmitter {
 public:
  /// Without a pixel clock, it takes that of the panel's first mode.
  explicit LinkTransmitter(const std::string& panel, double pixel_clock_hz = 0);
  ~LinkTransmitter();

  /// The lanes for the next samples. On two links, an odd one out waits for the next call.
  std::vector<TimedPins> send(const VideoSample* samples, std::size_t count);

 private:
  struct State;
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
  ~LinkCable();

  /// The far end, as far as the near end's list reaches.
  std::vector<TimedPins> pass(const TimedPins* lanes, std::size_t count);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lvdsim

#pragma GCC visibility pop
