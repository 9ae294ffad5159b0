#pragma once

#include <optional>
#include <vector>

#include "models/tap/tap_bus.h"

namespace lvdsim {

/// When noise is forced, and on which bus. It starts after the design's own frames, and moves on to
/// the next bus if it does not come through.
class NoiseSchedule {
 public:
  /// `run_goes_on` after the noise, as it does for a power sequence.
  explicit NoiseSchedule(bool run_goes_on) : run_goes_on_(run_goes_on) {}

  bool has_started() const { return state_ != State::not_yet; }
  /// Whether the frame under way is meant to be noise, and whether it may hold any.
  bool is_on() const { return state_ == State::on; }
  bool may_show() const { return state_ == State::on || state_ == State::draining; }
  std::optional<Injection> injection() const {
    return is_on() ? std::optional(choices_[frames_ / kFramesForEachBus]) : std::nullopt;
  }

  /// Tries the `choices` in their order.
  void start(std::vector<Injection> choices) {
    choices_ = std::move(choices);
    state_ = choices_.empty() ? State::over : State::on;
  }
  /// Call after each frame that may show noise.
  void frame_ended(bool is_enough) {
    if (state_ == State::draining) {
      state_ = State::over;
    } else if (is_enough || ++frames_ == choices_.size() * kFramesForEachBus) {
      state_ = run_goes_on_ ? State::draining : State::over;
    }
  }

  /// Noise can take a frame to reach the panel.
  static constexpr std::size_t kFramesForEachBus = 2;

 private:
  enum class State { not_yet, on, draining, over };

  bool run_goes_on_;
  State state_ = State::not_yet;
  std::vector<Injection> choices_;
  std::size_t frames_ = 0;
};

}  // namespace lvdsim
