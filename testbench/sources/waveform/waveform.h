#pragma once

#include <memory>
#include <optional>
#include <string>

#include "testbench/sources/waveform/wave_values.h"

namespace lvdsim {

/// A waveform that is read once, from start to end, in constant memory.
class Waveform {
 public:
  /// A VCD, a gzipped one or an FST; "-" is standard input. `tick` overrides the file's timescale.
  /// Reads the declarations. Throws InputError.
  static std::unique_ptr<Waveform> open(const std::string& file, std::optional<Femtoseconds> tick);
  /// The same for VCD text from anywhere.
  Waveform(ByteStream text, const std::string& name, std::optional<Femtoseconds> tick);
  Waveform(const Waveform&) = delete;
  Waveform& operator=(const Waveform&) = delete;
  virtual ~Waveform() = default;

  const std::string& name() const { return words_.name(); }
  const WaveHeader& header() const { return header_; }
  virtual WaveEnd read(const WaveValues& values, WaveListener& listener);
  /// How much of the file has been read, if that is known.
  virtual std::optional<double> share_read() const { return std::nullopt; }

 private:
  VcdWords words_;
  WaveHeader header_;
};

}  // namespace lvdsim
