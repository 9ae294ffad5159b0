#pragma once

#include <optional>
#include <vector>

#include "models/base/random.h"
#include "models/tap/tap_checks.h"
#include "testbench/sources/user_rtl/running_design.h"

namespace lvdsim {

/// Logs the changes on a design's inner buses, and forces noise on one when the panel asks for it.
class TapCapture {
 public:
  /// By bus.
  using Log = std::vector<std::vector<TapChange>>;

  /// `numbers` are those of the design's buses that the checks have, in their order.
  TapCapture(RunningDesign& design, const std::vector<std::size_t>& numbers);

  void after_step() {
    if (injection_) [[unlikely]] {
      inject();
    }
    for (Bus& bus : buses_) {
      if (*bus.word != bus.last) {
        bus.changes.push_back({design_.now(), bus.last = *bus.word});
      }
    }
  }

  /// Takes the changes since the last call. They are gathered apart from the log for the reason
  /// that LaneCapture gives.
  void move_to(Log& log);
  /// Hands a log to the panel.
  static void send(const Log& log, TapChecks& checks);
  /// Call between batches, and only if the design does not run ahead.
  void follow(const std::optional<Injection>& injection);

 private:
  struct Bus {
    const BusWord* word = nullptr;
    BusWord last = 0;
    std::size_t number = 0;
    std::vector<TapChange> changes{};
  };

  void inject();

  RunningDesign& design_;
  std::vector<Bus> buses_;
  std::optional<Injection> injection_;
  std::uint64_t* injecting_ = nullptr;
  std::uint64_t* noise_ = nullptr;
  Random random_{1};
  double next_pixel_fs_ = 0;
};

}  // namespace lvdsim
