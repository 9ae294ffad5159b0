#pragma once

#include <cstdint>

#include <string>
#include <string_view>

#include "models/display/display.h"
#include "models/receiver/strobe_queue.h"

namespace lvdsim {

/// Counts faults that the levels on the wires cannot show, from the end of start-up on.
class WireFaults : public PanelObserver {
 public:
  /// Joins the panel's observers.
  explicit WireFaults(Display& display);
  WireFaults(const WireFaults&) = delete;
  WireFaults& operator=(const WireFaults&) = delete;

  /// Call after the panel has received `time`, so that it is known what was start-up.
  void add(Femtoseconds time, std::uint64_t wires);
  /// Until a line has begun, everything counts.
  bool saw_a_line() const { return saw_a_line_; }
  std::int64_t count() const { return count_; }
  std::uint64_t faulty() const { return faulty_; }
  const Place& first() const { return first_; }

  void line_started(const Place& place) override;
  void start_up_ended() override { restart_ = true; }

 private:
  Display& display_;
  Place place_;
  bool saw_a_line_ = false;
  bool restart_ = false;
  Femtoseconds checked_from_ = 0;
  std::int64_t count_ = 0;
  std::uint64_t faulty_ = 0;
  Place first_;
};

/// Faults that last a while. One counts, once a clock, where a strobe meets it in a slot that
/// matters.
class StrobedFaults final : public WireFaults {
 public:
  enum class Kind {
    unknown,  ///< X or Z, in any slot that the panel uses while DE is high, and in DE and the clock
              ///< throughout
    equal_pins,  ///< a P that equals its N, in any slot that the panel uses
  };

  StrobedFaults(Display& display, Kind kind);

  /// These wires are faulty from `time` on. Call before the panel receives that time.
  void change(Femtoseconds time, Levels wires) { changes_.push(time, wires & panel_wires_); }

  void words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                    const Place& place) override;
  void received_until(Femtoseconds time) override { changes_.forget_long_before(time); }

 private:
  static constexpr Word kClockSlots = lane_word(kClockLane, 0x7F);

  Word de_bit_;
  Word active_slots_;
  Word blanking_slots_;
  Levels panel_wires_;
  StrobeQueue<Levels> changes_;
};

/// "odd.d1, even.clk".
std::string wire_names(Levels wires);

/// Adds link.unknown. `seen` names what was X or Z in active video, and `stuck` what still was at
/// the end.
void report_unknown(Report& report, const WireFaults& faults, const std::string& seen,
                    const std::string& stuck);
/// Adds link.pair. `faults` is null for single-ended lanes, and counts `noun`s.
void report_pairs(Report& report, const WireFaults* faults, std::string_view noun);

}  // namespace lvdsim
