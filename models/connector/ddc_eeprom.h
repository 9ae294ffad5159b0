#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace lvdsim {

/// A panel's EDID as a write-protected 256-byte I2C EEPROM at address 0x50.
class DdcEeprom {
 public:
  /// Without an EDID it does not answer.
  explicit DdcEeprom(std::string edid) : edid_(std::move(edid)) {}

  // Each of these returns what the master did wrong, or null.
  const char* start() { return end_transfer(Phase::address); }
  const char* stop() { return end_transfer(Phase::idle); }
  const char* clock_rose(bool sda);
  void clock_fell();

  bool pulls_sda_low() const { return pulls_low_; }
  bool is_blank() const { return edid_.empty(); }
  /// In a read that the master has not ended, and with SDA low where a stop would raise it.
  bool is_blocking() const { return phase_ == Phase::reading && pulls_low_; }
  std::int64_t bytes_read() const { return bytes_read_; }
  /// How many of those were not its own on the line, where another EEPROM answers.
  std::int64_t bytes_unlike() const { return bytes_unlike_; }
  /// The first address that a master asked for in vain.
  std::optional<int> other_address() const { return other_address_; }

 private:
  enum class Phase { idle, address, offset, writing, reading };

  const char* end_transfer(Phase next);
  const char* take_byte();
  std::uint8_t stored() const;

  std::string edid_;
  Phase phase_ = Phase::idle;
  Phase next_phase_ = Phase::idle;
  /// Rises of SCL in this byte: 8 data bits, then the acknowledge bit.
  int clocks_ = 0;
  std::uint8_t shifted_ = 0;
  std::uint8_t offset_ = 0;
  bool pulls_low_ = false;
  std::int64_t bytes_read_ = 0;
  std::int64_t bytes_unlike_ = 0;
  std::optional<int> other_address_;
};

}  // namespace lvdsim
