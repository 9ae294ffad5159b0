#include "models/trace/fst_writer.h"

#include <lz4.h>
#include <zlib.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "models/base/error.h"
#include "models/trace/fst_format.h"

namespace lvdsim {
namespace {

std::string big_endian(std::initializer_list<std::uint64_t> numbers) {
  std::string bytes;
  for (const std::uint64_t number : numbers) {
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes += static_cast<char>(number >> shift);
    }
  }
  return bytes;
}

/// A signed number needs a free bit above its highest, so its last byte ends below `last_below`
/// = 64.
void add_leb128(std::string& bytes, std::uint64_t number, unsigned last_below = 128) {
  for (; number >= last_below; number >>= 7) {
    bytes += static_cast<char>(number | 0x80);
  }
  bytes += static_cast<char>(number);
}

std::string lz4_packed(const std::string& bytes) {
  std::string packed(LZ4_compressBound(static_cast<int>(bytes.size())), '\0');
  packed.resize(LZ4_compress_default(bytes.data(), packed.data(), static_cast<int>(bytes.size()),
                                     static_cast<int>(packed.size())));
  return packed;
}

/// Readers take data of unchanged length to be unpacked, so that is what goes out unless zlib
/// helps.
std::string zlib_packed(const std::string& bytes) {
  std::string packed(bytes.size(), '\0');
  uLongf size = packed.size();
  const int status = compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                               reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(), 4);
  return status == Z_OK && size < bytes.size() ? packed.substr(0, size) : bytes;
}

class FstWriter final : public WaveWriter {
 public:
  explicit FstWriter(const WaveTarget& target)
      : file_(target.file, std::ios::binary), version_(target.version) {
    put_header();
  }

  void advance_to(Femtoseconds time) override {
    constexpr std::size_t kBlockBytes = 4 << 20;
    if (buffered_bytes_ + times_.size() > kBlockBytes) {
      put_changes();
    }
    if (time_count_++ == 0) {
      block_start_ = time;
      file_start_ = blocks_ == 0 ? time : file_start_;
      add_leb128(times_, time);
      for (const Signal& signal : signals_) {
        first_values_ += signal.value;
      }
    } else {
      add_leb128(times_, time - now_);
    }
    now_ = time;
  }

  void write(std::size_t index, const std::string& bits) override {
    Signal& signal = signals_[index];
    const std::uint64_t steps = time_count_ - 1 - std::exchange(signal.last_step, time_count_ - 1);
    if (bits.size() > 1) {
      add_leb128(signal.changes, steps << 1 | 1);
      signal.changes += bits;
    } else {
      add_leb128(signal.changes,
                 bits[0] == 'x' ? steps << 4 | 1 : steps << 2 | (bits[0] == '1' ? 2 : 0));
    }
    signal.value = bits;
    buffered_bytes_ += bits.size() + 1;
  }

  void close() override {
    put_changes();
    std::string widths;
    for (const Signal& signal : signals_) {
      add_leb128(widths, signal.value.size());
    }
    put(fst::kWidths, big_endian({widths.size(), signals_.size()}) + zlib_packed(widths));
    put(fst::kNamesLz4, big_endian({names_.size()}) + lz4_packed(names_));
    file_.seekp(0);
    put_header();
  }

 private:
  struct Signal {
    std::string value;
    /// Each says how many of the block's times it comes after the one before.
    std::string changes{};
    std::uint64_t last_step = 0;
  };

  void enter_scope(const std::string& name) override {
    names_ += std::string{static_cast<char>(fst::kScope), 0} + name + std::string(2, '\0');
    ++scopes_;
  }
  void leave_scope() override { names_ += static_cast<char>(fst::kScopeEnd); }
  void declare(const std::string& name, int width) override {
    names_ += std::string{fst::kWire, 0} + name + '\0';
    add_leb128(names_, width);
    names_ += '\0';
    signals_.push_back({std::string(width, 'x')});
  }

  void put(fst::Block type, const std::string& body) {
    if (!(file_ << static_cast<char>(type) << big_endian({body.size() + 8}) << body
                << std::flush)) {
      throw InputError("cannot write the trace: {}", std::strerror(errno));
    }
  }

  void put_header() {
    constexpr char kFemtoseconds = -15;
    std::string body = big_endian({file_start_, now_});
    body.append(reinterpret_cast<const char*>(&fst::kByteOrderMark), sizeof(double));
    body += big_endian({0, scopes_, signals_.size(), signals_.size(), blocks_});
    body += kFemtoseconds + version_.substr(0, fst::kVersionBytes - 1);
    body.resize(fst::kHeaderBytes);
    put(fst::kHeader, body);
  }

  void put_changes() {
    // Offsets count from the letter that names the packing.
    std::string packed_changes = "4";
    std::string offsets;
    std::uint64_t last_offset = 0;
    std::uint64_t unpacked_bytes = 0;
    for (Signal& signal : signals_) {
      if (signal.changes.empty()) {
        add_leb128(offsets, 2);
        continue;
      }
      add_leb128(
          offsets,
          (packed_changes.size() - std::exchange(last_offset, packed_changes.size())) << 1 | 1, 64);
      add_leb128(packed_changes, signal.changes.size());
      packed_changes += lz4_packed(signal.changes);
      unpacked_bytes += std::exchange(signal, {signal.value}).changes.size();
    }
    const std::string values = zlib_packed(first_values_);
    const std::string times = zlib_packed(times_);
    std::string body = big_endian({block_start_, now_, unpacked_bytes});
    for (const std::size_t number : {first_values_.size(), values.size(), signals_.size()}) {
      add_leb128(body, number);
    }
    body += values;
    add_leb128(body, signals_.size());
    put(fst::kChangesWithSignedAliases, body + packed_changes + offsets +
                                            big_endian({offsets.size()}) + times +
                                            big_endian({times_.size(), times.size(), time_count_}));
    first_values_.clear();
    times_.clear();
    time_count_ = buffered_bytes_ = 0;
    ++blocks_;
  }

  std::ofstream file_;
  std::string version_;
  std::string names_;
  std::vector<Signal> signals_;
  std::uint64_t scopes_ = 0;
  std::uint64_t blocks_ = 0;
  std::uint64_t file_start_ = 0;
  std::uint64_t now_ = 0;

  // The block under way.
  std::uint64_t block_start_ = 0;
  std::string first_values_;
  std::string times_;
  std::uint64_t time_count_ = 0;
  std::size_t buffered_bytes_ = 0;
};

}  // namespace

std::unique_ptr<WaveWriter> make_fst_writer(const WaveTarget& target) {
  return std::make_unique<FstWriter>(target);
}

}  // namespace lvdsim
