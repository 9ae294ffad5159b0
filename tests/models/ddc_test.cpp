#include "models/connector/ddc_bus.h"
#include "tests/support/wire_script.h"

namespace lvdsim::test {
namespace {

/// In nanoseconds, on the limits of I2C standard mode but for the clock's low time.
struct Timing {
  int low = 6000;
  int high = 4000;
  int data_setup = 250;
  int start_setup = 4700;
  int start_hold = 4000;
  int stop_setup = 4000;
  int bus_free = 4700;
};

/// Drives the lines by hand, against an EEPROM whose byte n holds 3n + 1.
class Master {
 public:
  explicit Master(const Timing& timing = {}) : timing_(timing), bus_(content(), 1, no_listener()) {}

  void start() {
    if (busy_) {
      clock_in(true);
    }
    wait(busy_ ? timing_.start_setup : timing_.bus_free);
    bus_.set_sda(now_, false);
    wait(timing_.start_hold);
    bus_.set_scl(now_, false);
    busy_ = true;
  }
  void stop() {
    clock_in(false);
    wait(timing_.stop_setup);
    bus_.set_sda(now_, !bus_.eeprom().pulls_sda_low());
    busy_ = false;
  }
  bool bit(bool sent) {
    const bool seen = clock_in(sent);
    wait(timing_.high);
    bus_.set_scl(now_, false);
    return seen;
  }
  /// True if it was acknowledged.
  bool write(int byte) {
    for (int i = 7; i >= 0; --i) {
      bit((byte >> i & 1) != 0);
    }
    return !bit(true);
  }
  int read(bool acknowledge) {
    int byte = 0;
    for (int i = 0; i < 8; ++i) {
      byte = byte << 1 | (bit(true) ? 1 : 0);
    }
    bit(!acknowledge);
    return byte;
  }
  /// From `offset`, or if that is negative, from where the EEPROM stands.
  std::vector<int> read_bytes(int offset, int count) {
    start();
    if (offset >= 0) {
      EXPECT_TRUE(write(0xA0) && write(offset));
      start();
    }
    EXPECT_TRUE(write(0xA1));
    std::vector<int> bytes(count);
    for (int& byte : bytes) {
      byte = read(--count > 0);
    }
    stop();
    return bytes;
  }
  Report report(int later_ms = 2) const {
    Report report;
    bus_.report(report, true, now_ + later_ms * kMillisecond);
    return report;
  }

 private:
  static std::string content() {
    std::string bytes(128, '\0');
    for (int i = 0; i < 128; ++i) {
      bytes[i] = static_cast<char>(3 * i + 1);
    }
    return bytes;
  }
  void wait(int ns) { now_ += ns * kNanosecond; }
  bool clock_in(bool sent) {
    const bool line = sent && !bus_.eeprom().pulls_sda_low();
    wait(timing_.low - timing_.data_setup);
    bus_.set_sda(now_, line);
    wait(timing_.data_setup);
    bus_.set_scl(now_, true);
    return line;
  }

  Timing timing_;
  DdcBus bus_;
  Femtoseconds now_ = 0;
  bool busy_ = false;
};

TEST(Ddc, ReadsAreRandomSequentialOrFromWhereTheLastEnded) {
  Master master;
  EXPECT_EQ(master.read_bytes(-1, 2), (std::vector{1, 4}));
  EXPECT_EQ(master.read_bytes(54, 3), (std::vector{163, 166, 169}));
  EXPECT_EQ(master.read_bytes(-1, 1), std::vector{172});
  EXPECT_EQ(master.read_bytes(127, 2), (std::vector{126, 255}));
  EXPECT_EQ(master.read_bytes(255, 2), (std::vector{255, 1}));
  for (const Check& check : master.report().checks) {
    EXPECT_EQ(check.status, Status::pass) << check.rule->id;
  }
}

TEST(Ddc, EachTimingFailsAloneANanosecondOutside) {
  for (const auto& [timing, rule] :
       std::vector<std::pair<Timing, std::string>>{{{.low = 5999}, "ddc.clock"},
                                                   {{.low = 4699, .high = 6000}, "ddc.low-time"},
                                                   {{.low = 7000, .high = 3999}, "ddc.high-time"},
                                                   {{.data_setup = 249}, "ddc.data-setup"},
                                                   {{.start_setup = 4699}, "ddc.start-setup"},
                                                   {{.start_hold = 3999}, "ddc.start-hold"},
                                                   {{.stop_setup = 3999}, "ddc.stop-setup"},
                                                   {{.bus_free = 4699}, "ddc.bus-free"},
                                                   {{.low = 4700, .high = 5300}, ""}}) {
    Master master(timing);
    master.read_bytes(0, 2);
    master.read_bytes(8, 1);
    EXPECT_EQ(rules_of(master.report()), rule.empty() ? Names{} : Names{rule});
  }
}

TEST(Ddc, OnlyItsOwnAddressIsAcknowledged) {
  Master master;
  master.start();
  EXPECT_FALSE(master.write(0x60));
  master.start();
  EXPECT_FALSE(master.write(0xA2));
  master.stop();
  EXPECT_EQ(rules_of(master.report()), Names{});
  EXPECT_THAT(master.report().notes, ::testing::ElementsAre(::testing::HasSubstr("address 0x51")));
}

TEST(Ddc, AWriteIsRefusedAndAFault) {
  Master master;
  master.start();
  EXPECT_TRUE(master.write(0xA0) && master.write(0));
  EXPECT_FALSE(master.write(0x55));
  master.stop();
  EXPECT_EQ(master.read_bytes(0, 1), std::vector{1});
  EXPECT_EQ(rules_of(master.report()), Names{"ddc.protocol"});
}

TEST(Ddc, AStopInsideAByteIsAFault) {
  Master master;
  master.start();
  master.bit(true);
  master.stop();
  EXPECT_EQ(rules_of(master.report()), Names{"ddc.protocol"});
}

TEST(Ddc, OnlyAReadThatReachesItsStopIsAPass) {
  Master master;
  master.start();
  master.write(0x50);
  master.stop();
  EXPECT_EQ(master.report().checks.front().status, Status::not_run);
  master.start();
  master.write(0xA1);
  master.read(false);
  EXPECT_EQ(master.report().checks.front().status, Status::not_run);
  EXPECT_EQ(master.report(30).checks.front().status, Status::fail);
}

TEST(Ddc, AReadMustEndWithoutAnAcknowledge) {
  // The byte after the last has its top bit set, or else clear, which holds SDA low through the
  // stop.
  for (const int offset : {50, 0}) {
    Master master;
    master.read_bytes(offset, 1);
    master.start();
    master.write(0xA1);
    master.read(true);
    master.stop();
    EXPECT_EQ(rules_of(master.report()), Names{"ddc.protocol"}) << offset;
  }
}

}  // namespace
}  // namespace lvdsim::test
