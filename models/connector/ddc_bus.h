#pragma once

#include <string>
#include <vector>

#include "models/connector/ddc_eeprom.h"
#include "models/report/tally.h"

namespace lvdsim {

/// The panel's end of DDC: its EEPROM, and the ddc.* rules.
class DdcBus {
 public:
  /// Times are known to `resolution`.
  DdcBus(std::string edid, Femtoseconds resolution, ViolationListener& listener);

  // Where both lines change at one time, SDA must come while SCL is low.
  void set_scl(Femtoseconds time, bool high);
  void set_sda(Femtoseconds time, bool high);
  /// What only the design's side can see.
  void add_fault(Femtoseconds time, const char* fault);
  /// The lines go unseen for a while, so the transfer under way cannot be followed.
  void interrupt();

  const DdcEeprom& eeprom() const { return eeprom_; }
  /// The lines were watched until `end`.
  void report(Report& report, bool bound, Femtoseconds end) const;

 private:
  enum Timing { kClock, kLow, kHigh, kDataSetup, kStartSetup, kStartHold, kStopSetup, kBusFree };

  void measure(Timing timing, Femtoseconds from, Femtoseconds to);

  DdcEeprom eeprom_;
  double resolution_fs_;
  ViolationListener& listener_;
  std::vector<Tally> timings_;
  bool scl_ = true;
  bool sda_ = true;
  bool in_transfer_ = false;
  bool has_read_to_a_stop_ = false;
  // kForever until there is one in this transfer.
  Femtoseconds rise_ = kForever;
  Femtoseconds fall_ = kForever;
  Femtoseconds data_change_ = kForever;
  Femtoseconds start_ = kForever;
  Femtoseconds stop_ = kForever;
  std::int64_t faults_ = 0;
  const char* first_fault_ = nullptr;
  Femtoseconds first_fault_time_ = 0;
};

}  // namespace lvdsim
