#pragma once

// The sending end: a video source, a transmitter and a cable.

#include <lvdsim/sc/initiator.h>

#include <limits>

namespace lvdsim::sc {

/// Sends a PatternSource, a line a transaction. Each line follows when the target's delay is over;
/// a target that adds none gets them at the panel's line rate.
class VideoSource : public Initiator {
 public:
  /// From when to when it sends, in femtoseconds and in order.
  using Times = std::vector<std::pair<std::int64_t, std::int64_t>>;

  Output<VideoSample> out{"out"};
  /// If set, it is called between two of the times, as for a Transmitter's power_down().
  std::function<void(sc_core::sc_time&)> on_pause;

  /// Sends for as long as the simulation runs.
  VideoSource(const sc_core::sc_module_name& name, const std::string& panel,
              const std::string& pattern = "noise")
      : VideoSource(name, PatternSource(panel, pattern),
                    {{0, std::numeric_limits<std::int64_t>::max()}}) {}
  VideoSource(const sc_core::sc_module_name& name, PatternSource source, Times times)
      : Initiator(name), source_(std::move(source)), times_(std::move(times)) {}

 private:
  void run() override {
    for (const auto& [from_fs, to_fs] : times_) {
      if (sc_core::sc_time delay = delay_to(local_fs()); on_pause && from_fs != times_[0].first) {
        on_pause(delay);
      }
      idle_until(from_fs);
      for (std::int64_t start_fs = local_fs();
           const auto* line = source_.next_view(to_fs - start_fs); start_fs = local_fs()) {
        if (!send(out, *line)) {
          return;
        }
        if (local_fs() <= start_fs) {
          idle_until(start_fs + std::max(detail::duration_fs(*line), resolution_fs()));
        }
      }
    }
  }

  PatternSource source_;
  Times times_;
};

/// An ideal 7:1 transmitter with a pixel clock of its own. Video that comes early waits its turn.
/// Video that comes late stops the clock until then, which a panel reports.
class Transmitter : public sc_core::sc_module {
 public:
  Input<VideoSample> in{
      "in",
      [this](const VideoSample* samples, std::size_t count, sc_core::sc_time& delay) {
        begin(time_fs(delay));
        put(transmitter_.send(transmitter_.view_of(samples, count)), delay);
      },
      [this](const detail::VideoView& video, sc_core::sc_time& delay) {
        begin(time_fs(delay));
        return put(transmitter_.send(video), delay);
      }};
  Output<TimedPins> out{"out"};

  /// Without a pixel clock, it takes that of the panel's first mode.
  Transmitter(const sc_core::sc_module_name& name, const std::string& panel,
              double pixel_clock_hz = 0)
      : Transmitter(name, LinkTransmitter(panel, pixel_clock_hz)) {}
  Transmitter(const sc_core::sc_module_name& name, LinkTransmitter transmitter)
      : sc_module(name), transmitter_(std::move(transmitter)) {}

  /// Tri-states the lanes until more video comes, as a power-down pin does. Call it as you would
  /// write video; it takes 3 us.
  void power_down(sc_core::sc_time& delay) {
    if (time_fs(delay) < last_start_fs_) {
      SC_REPORT_ERROR("lvdsim", (std::string(name()) +
                                 " is powered down at a time for which it has already sent video. "
                                 "Call power_down() from the video's thread, or use no quantum")
                                    .c_str());
    }
    put(transmitter_.tri_state(time_fs(delay)), delay);
  }

 private:
  void begin(std::int64_t start_fs) {
    last_start_fs_ = start_fs;
    if (transmitter_.is_overrun_at(start_fs) && !std::exchange(has_warned_, true)) {
      SC_REPORT_WARNING(
          "lvdsim",
          (std::string(name()) + " gets video faster than its pixel clock sends it, and queues it")
              .c_str());
    }
    transmitter_.resume_at(start_fs, resolution_fs());
  }

  /// Lanes cannot hold a transmitter up, so what their target adds to the delay is not passed back.
  bool put(const detail::LaneView& lanes, sc_core::sc_time& delay) {
    const std::int64_t until_fs = std::max(time_fs(delay), detail::end_fs(lanes));
    const bool more = out.write_view(lanes, delay);
    delay = delay_to(until_fs);
    return more;
  }

  LinkTransmitter transmitter_;
  std::int64_t last_start_fs_ = 0;
  bool has_warned_ = false;
};

/// Skew and jitter between the transmitter and the panel.
class Cable : public sc_core::sc_module {
 public:
  Input<TimedPins> in{"in",
                      [this](const TimedPins* lanes, std::size_t count, sc_core::sc_time& delay) {
                        out.write(cable_.pass(lanes, count), delay);
                      },
                      [this](const detail::LaneView& lanes, sc_core::sc_time& delay) {
                        return out.write_view(cable_.pass(lanes), delay);
                      }};
  Output<TimedPins> out{"out"};

  Cable(const sc_core::sc_module_name& name, const CableOptions& options)
      : sc_module(name), cable_(options) {}
  /// A template only so that `{}` still means CableOptions.
  template <typename Model, typename = std::enable_if_t<std::is_same_v<Model, LinkCable>>>
  Cable(const sc_core::sc_module_name& name, Model cable)
      : sc_module(name), cable_(std::move(cable)) {}

 private:
  LinkCable cable_;
};

}  // namespace lvdsim::sc
