#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "models/report/report.h"
#include "models/video/pixel.h"

namespace lvdsim {

/// The timing that a core is fed, and those of kHs and kVs that it has a port for.
struct FedSyncs {
  Mode mode;
  Controls syncs = 0;
};

/// Compares the HS and VS of every clock with what a core was fed: the rule sync.mismatch.
class SyncScoreboard {
 public:
  /// Without `fed` it does nothing, and reports nothing.
  explicit SyncScoreboard(const std::optional<FedSyncs>& fed) : fed_(fed) {}

  /// DE has risen for active line `y`.
  void begin_line(std::int64_t y);
  /// What follows has no known place until a line begins.
  void end_frame() { y_ = -1; }
  /// The next `clocks` clocks, of `links` pixels each, hold `controls`. `start` is the first.
  void add(Controls controls, std::size_t clocks, int links, const Place& start, double period_fs);
  /// Call after the timing rules have reported.
  void report(Report& report) const;

 private:
  /// Counts of clocks.
  struct Score {
    std::int64_t wrong = 0;
    std::int64_t high = 0;
    /// Those in which it was not what the other sync was fed.
    std::int64_t unlike_other = 0;
    Place first_wrong{};
  };

  std::string describe_fault(int sync, const Measured& measured) const;

  std::optional<FedSyncs> fed_;
  int x_px_ = 0;
  /// Negative until a line has begun.
  int y_ = -1;
  std::int64_t compared_ = 0;
  std::int64_t wrong_ = 0;
  /// HS, then VS.
  std::array<Score, 2> scores_{};
};

}  // namespace lvdsim
