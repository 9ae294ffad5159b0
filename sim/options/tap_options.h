#pragma once

#include "sim/options/options.h"
#include "testbench/binding/tap_binding.h"
#include "testbench/sources/user_rtl/user_rtl_source.h"
#include "testbench/sources/waveform/wave_binding.h"

namespace lvdsim {

/// From --tap and --bind tap.*. It is off if another option gives the picture.
TapChoice tap_choice_from(const Options& options);
/// The values of --bind that are not the tap's.
Assignments port_binds_from(const Options& options);

/// What a design's build must bring out.
TapRequest tap_request_from(const Options& options);
/// Chooses among a bound design's buses, and notes them in it. Throws InputError if the options ask
/// for what it cannot give.
TapSettings design_tap_from(const Options& options, DesignSettings& design, int links);
/// The same for a waveform; `tap` is filled.
TapSettings wave_tap_from(const Options& options, const WaveHeader& header, bool has_lanes,
                          int links, WaveTap& tap);

}  // namespace lvdsim
