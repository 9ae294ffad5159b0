#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "models/base/time_grid.h"

namespace lvdsim {

struct WaveSignal {
  /// Scopes and name, joined by dots.
  std::string path;
  /// At most 64.
  int width = 1;
  /// The index of its lowest bit.
  int low_bit = 0;

  /// "[5:0]", or nothing for a lone bit.
  std::string range() const;
};

/// A signal, by its index, takes a value.
struct WaveChange {
  Femtoseconds time = 0;
  std::uint32_t signal = 0;
  std::uint64_t value = 0;
};

enum class WaveFormat { vcd, fst };

struct WaveTarget {
  std::filesystem::path file;
  WaveFormat format = WaveFormat::vcd;
  /// What wrote it, in at most 127 characters.
  std::string version = "lvdsim";
};

/// Writes a waveform file in femtoseconds. Failures throw InputError.
class WaveWriter {
 public:
  /// Signals of one scope must stand together.
  static std::unique_ptr<WaveWriter> create(const WaveTarget& target,
                                            const std::vector<WaveSignal>& signals);
  virtual ~WaveWriter() = default;

  virtual void advance_to(Femtoseconds time) = 0;
  /// `bits` has one of 0, 1 and x for each bit, highest first.
  virtual void write(std::size_t signal, const std::string& bits) = 0;
  virtual void close() = 0;

 protected:
  virtual void enter_scope(const std::string& name) = 0;
  virtual void leave_scope() = 0;
  virtual void declare(const std::string& name, int width) = 0;
  virtual void end_declarations() {}
};

}  // namespace lvdsim
