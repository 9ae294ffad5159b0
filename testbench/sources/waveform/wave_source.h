#pragma once

#include <memory>

#include "models/link/mapping.h"
#include "testbench/sources/source.h"
#include "testbench/sources/waveform/wave_binding.h"
#include "testbench/sources/waveform/waveform.h"

namespace lvdsim {

struct WaveSettings {
  std::shared_ptr<Waveform> waveform;
  WaveBinding bound;
  /// Of the transmitter model that follows a parallel bus.
  Mapping mapping{};
  int links = 1;
  std::vector<std::string> notes{};
  /// Its buses are those that the criteria list.
  WaveTap tap{};
};

/// Another simulator's waveform as what drives the wires. It can be run only once.
std::shared_ptr<const Source> make_wave_source(WaveSettings settings);

}  // namespace lvdsim
