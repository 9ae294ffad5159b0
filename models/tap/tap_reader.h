#pragma once

#include <deque>
#include <memory>
#include <span>
#include <vector>

#include "models/checks/frame_finder.h"
#include "models/panel/panel.h"
#include "models/tap/tap_bus.h"

namespace lvdsim {

/// What a bus carried while DE was high.
struct TapFrame {
  struct Line {
    /// As they stood late in each clock, and early. `early` is empty unless it differs, as it does
    /// where the colours change out of step with DE: a mapper may take either.
    std::vector<Pixel> pixels;
    std::vector<Pixel> early{};
  };

  Femtoseconds start = 0;
  std::vector<Line> lines{};
};

/// Makes frames of a bus's changes. It needs no clock: a line is as many equal parts as it has
/// pixels, which suits a clock enable and another clock domain alike.
class TapReader {
 public:
  /// Whether the colours are in step with DE, as far as the blanking shows.
  enum class Alignment { in_step, out_of_step, unknown };

  /// A frame may take this many others' time from the tap to the panel.
  static constexpr std::size_t kMostFramesLate = 2;

  TapReader(const Panel& panel, int pixels_per_clock);

  /// `link_period_fs` is 0 while it is not known.
  void add(std::span<const TapChange> changes, double link_period_fs);

  /// The last few, the oldest first. The last may still be under way.
  const std::deque<std::shared_ptr<TapFrame>>& frames() const { return frames_; }
  Alignment alignment() const;
  /// Of the bus's clock; 0 before the first line.
  double period_fs() const { return period_fs_; }
  /// See Injection. Empty if the colours never changed.
  std::optional<double> phase() const { return phase_; }

 private:
  void read(std::span<const TapChange> changes, double link_period_fs);
  void de_rose(Femtoseconds time);
  void de_fell(Femtoseconds time, double link_period_fs);
  void changed_in_blanking(Femtoseconds time);
  int clocks_in(Femtoseconds duration, double link_period_fs) const;
  /// The line as it stood at `moment` of each clock. Returns whether any change came out of step.
  bool sample(std::vector<Pixel>& row, int clocks, double moment);

  int width_;
  int links_;
  int pixels_per_clock_;
  FrameFinder finder_;
  std::deque<std::shared_ptr<TapFrame>> frames_;
  /// Of the frame that was dropped last. Fresh memory would cost more than the sampling.
  std::vector<TapFrame::Line> spare_lines_;
  /// Until the link's clock is known.
  std::vector<TapChange> waiting_;
  BusWord word_ = 0;
  /// Since DE rose.
  std::vector<TapChange> line_;
  double period_fs_ = 0;
  std::optional<double> phase_;

  Femtoseconds fell_at_ = 0;
  /// The first change of this blanking that was not just after DE fell.
  std::optional<Femtoseconds> first_in_blanking_;
  bool changes_as_de_rises_ = false;
  bool changes_near_de_ = false;
  bool changes_far_from_de_ = false;
};

}  // namespace lvdsim
