#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "models/checks/frame_count.h"
#include "models/checks/frame_finder.h"
#include "models/checks/link_checks.h"
#include "models/checks/scoreboard.h"
#include "models/checks/screen.h"
#include "models/checks/sync_meter.h"
#include "models/checks/sync_scoreboard.h"
#include "models/checks/timing_checks.h"
#include "models/link/sideband.h"
#include "models/receiver/word_sink.h"

namespace lvdsim {

/// Follows a Monitor's work, for traces and progress.
class MonitorObserver : public ViolationListener {
 public:
  void violation(Femtoseconds /*time*/) override {}
  /// Every word, also after the monitor is done.
  virtual void words_received(const ReceivedWords& /*words*/) {}
  virtual void lock_lost() {}
  virtual void line_started(const Place& /*place*/) {}
  /// Words `begin` to `end` lie on `place`'s line, from its `x_px` on.
  virtual void words_placed(const ReceivedWords& /*words*/, std::size_t /*begin*/,
                            std::size_t /*end*/, const Place& /*place*/) {}
  /// All so far was start-up: its lines and violations do not count.
  virtual void start_up_ended() {}
};

struct CheckSettings {
  /// Stop after this many whole frames.
  std::int64_t frames = 1;
  /// What the pixels should be, at the panel's size; may be null.
  std::shared_ptr<const Stimulus> expected{};
  bool keep_picture = false;
  /// Count every data edge, for whole histograms.
  bool count_edges = false;
  /// The bits of each pixel that the source can set.
  Pixel compared_bits = kWhite;
  /// How well the time of an edge is known.
  Femtoseconds resolution = 1;
  /// What another simulator rounds a test bench's delays to; 0 if there is none.
  Femtoseconds delay_tick = 0;
  /// Check all that comes; `frames` is then the least that must.
  bool to_the_end = false;
  ConnectorSettings connector{};
  /// Set for a core, whose syncs must be those that it is fed.
  std::optional<FedSyncs> fed{};
};

/// Finds lines and frames in received words, and checks each against a panel.
///
/// The frame under way at lock is checked only if it proves whole: it follows a vertical blanking,
/// its first line is like its second, and it is not short of lines. Otherwise it is start-up.
class VideoChecks final : public WordSink, public ViolationListener {
 public:
  VideoChecks(Panel panel, CheckSettings settings);
  VideoChecks(const VideoChecks&) = delete;
  VideoChecks& operator=(const VideoChecks&) = delete;

  void add_observer(MonitorObserver& observer) { observers_.push_back(&observer); }

  void timing_errors(std::span<const TimingError> timing_errors) override;
  void words(const ReceivedWords& words) override;
  void lock_lost(Femtoseconds time) override;
  /// Like a loss of lock, but no fault.
  void interrupt();

  void violation(Femtoseconds time) override;

  /// Start-up frames included.
  std::int64_t frames_started() const { return frames_started_; }
  /// Whether pixels or DE have been wrong, so that the wiring is worth a look.
  bool picture_in_doubt() const {
    return tallies_.scoreboard.has_mismatch() || tallies_.timing.has_wrong_size() ||
           tallies_.link.even_de_differs();
  }
  /// Which frame of the stimulus the picture should show.
  std::int64_t shown_source_frame() const { return shown_source_frame_; }
  const Panel& panel() const { return panel_; }
  bool has_enough_frames() const { return frames_ >= settings_.frames; }
  bool done() const { return !settings_.to_the_end && has_enough_frames(); }
  /// Call once, when the wires have been watched until `end` and the clock rose `clock_edges`
  /// times. A loss of lock is no fault if the link was `powered_down` then.
  Report finish(Femtoseconds end, std::int64_t clock_edges, const OnTimes& powered_down = {});
  Picture take_picture() { return screen_.take_picture(); }

 private:
  /// Everything that start-up must not count towards.
  struct Tallies {
    LinkChecks link;
    TimingChecks timing;
    Scoreboard scoreboard;
    SyncScoreboard syncs;
    SyncMeter hs{};
    SyncMeter vs{};
  };

  Place place(Femtoseconds time) const { return {time, frames_, y_}; }
  /// Of the frame under way.
  std::int64_t lines_ended() const {
    return !finder_.has_line() ? 0 : (controls_ & kDe) != 0 ? y_ : y_ + 1;
  }
  bool frame_is_trusted() const { return !first_after_lock_ || finder_.began_after_blanking(); }

  void controls_changed(Controls now, Femtoseconds time);
  void de_rose(Femtoseconds time);
  void de_fell(Femtoseconds time);
  void end_frame(Femtoseconds time);
  void forget_start_up(Femtoseconds time);
  void abandon_frame();
  void unlock();
  void take_words(const ReceivedWords& words, std::size_t begin, std::size_t end);
  void check_timing_errors(Femtoseconds until);
  void score_line();
  void note_levels(const ReceivedWords& words);
  void measure_clock(Femtoseconds time);
  UnfinishedFrame unfinished_frame() const;
  void note_start_up_excess(const UnfinishedFrame& frame);
  void check_unfinished_frame(bool length_too);
  FrameCount count_frames(Femtoseconds end) const;

  Panel panel_;
  CheckSettings settings_;
  std::vector<MonitorObserver*> observers_;
  Screen screen_;
  Tallies tallies_;
  /// What to go back to if the frame under way turns out to be start-up.
  Tallies confirmed_;
  /// With power signals: how things stood when the line under way began, which a power-down may cut
  /// anywhere; and the losses of lock that may turn out to be one.
  std::optional<Tallies> at_line_start_;
  std::vector<Place> stops_;
  FrameFinder finder_;
  std::vector<TimingError> timing_errors_;
  std::size_t timing_errors_checked_ = 0;

  bool locked_ = false;
  Femtoseconds locked_at_ = 0;
  bool first_after_lock_ = true;
  bool start_up_is_over_ = false;
  bool dropped_short_frame_ = false;
  /// In what way the first start-up frame that was too long was so.
  std::string start_up_excess_;
  /// Losses of lock that were put down to start-up, and how many of those came after a line.
  std::vector<Place> forgiven_losses_;
  std::int64_t losses_after_lines_ = 0;
  double period_fs_ = 0;
  int links_ = 0;
  Controls controls_ = 0;
  /// Clocks since lock.
  std::int64_t clock_ = 0;
  std::int64_t window_start_clock_ = 0;
  Femtoseconds window_start_ = 0;

  std::int64_t frames_ = 0;
  std::int64_t frames_started_ = 0;
  std::int64_t lines_started_ = 0;
  Femtoseconds frame_start_ = 0;
  Femtoseconds last_frame_duration_ = 0;
  std::int64_t y_ = 0;
  std::int64_t line_active_clocks_ = 0;
  Femtoseconds line_start_ = 0;
  Femtoseconds last_pixel_time_ = 0;
  Femtoseconds last_word_time_ = 0;
  bool line_scored_ = true;
  std::int64_t shown_source_frame_ = 0;
  std::array<Word, kMaxLinks> slots_low_{};
  std::array<Word, kMaxLinks> slots_high_{};
  int fewest_links_ = 0;
  int most_links_ = 0;
};

}  // namespace lvdsim
