#pragma once

#include "testbench/binding/tap_binding.h"
#include "testbench/sources/waveform/wave_values.h"

namespace lvdsim {

/// Which of a waveform's signals carry what.
struct WaveBinding {
  /// The signals of the scopes concerned, by their full names.
  Ports ports;
  Binding binding;

  /// Throws InputError for a bit of a vector that the file leaves out.
  NetBit source_of(const PortBit& bit) const;
};

/// The buses of a waveform that may be the tap.
struct WaveTap {
  /// Only its ports are set.
  WaveBinding signals;
  std::vector<TapWiring> wirings;
};

/// Throws InputError if what the user named is not there.
WaveTap find_wave_tap(const WaveHeader& header, const TapChoice& choice);

/// Takes the user's --bind values, whose names may leave out leading scopes, and finds the rest by
/// name as among a design's ports. Lanes count before a parallel bus, and outer scopes before inner
/// ones. Where that would be a guess, it throws InputError with the lines to choose from.
WaveBinding bind_waveform(const WaveHeader& header, const Assignments& binds);

}  // namespace lvdsim
