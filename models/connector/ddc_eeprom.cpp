#include "models/connector/ddc_eeprom.h"

namespace lvdsim {
namespace {

constexpr int kAddress = 0x50;
/// Masters try the E-DDC segment pointer, and expect no answer from a small EDID.
constexpr int kSegmentPointer = 0x30;

}  // namespace

std::uint8_t DdcEeprom::stored() const { return offset_ < edid_.size() ? edid_[offset_] : 0xFF; }

const char* DdcEeprom::end_transfer(Phase next) {
  // A start or a stop follows one rise of SCL.
  const char* fault =
      phase_ == Phase::reading               ? "a read ends without a byte that is not acknowledged"
      : phase_ != Phase::idle && clocks_ > 1 ? "a start or a stop comes inside a byte"
                                             : nullptr;
  phase_ = next;
  clocks_ = 0;
  pulls_low_ = false;
  return fault;
}

const char* DdcEeprom::take_byte() {
  next_phase_ = Phase::idle;
  switch (phase_) {
    case Phase::address:
      if (shifted_ >> 1 == kAddress && !is_blank()) {
        next_phase_ = (shifted_ & 1) != 0 ? Phase::reading : Phase::offset;
      } else if (shifted_ >> 1 != kSegmentPointer && !other_address_) {
        other_address_ = shifted_ >> 1;
      }
      return nullptr;
    case Phase::offset:
      offset_ = shifted_;
      next_phase_ = Phase::writing;
      return nullptr;
    case Phase::reading:
      bytes_unlike_ += shifted_ != stored() ? 1 : 0;
      ++bytes_read_;
      ++offset_;
      return nullptr;
    default:
      return "the design writes to the EDID, which would spoil it on a panel without write "
             "protection";
  }
}

const char* DdcEeprom::clock_rose(bool sda) {
  if (phase_ == Phase::idle) {
    return nullptr;
  }
  if (++clocks_ <= 8) {
    shifted_ = static_cast<std::uint8_t>(shifted_ << 1 | (sda ? 1 : 0));
    return clocks_ == 8 ? take_byte() : nullptr;
  }
  // In a waveform the acknowledge is another EEPROM's, and may not come.
  next_phase_ = sda ? Phase::idle : phase_ == Phase::reading ? Phase::reading : next_phase_;
  return nullptr;
}

void DdcEeprom::clock_fell() {
  if (clocks_ == 9) {
    phase_ = next_phase_;
    clocks_ = 0;
  }
  pulls_low_ = phase_ == Phase::reading ? clocks_ < 8 && (stored() >> (7 - clocks_) & 1) == 0
                                        : clocks_ == 8 && next_phase_ != Phase::idle;
}

}  // namespace lvdsim
