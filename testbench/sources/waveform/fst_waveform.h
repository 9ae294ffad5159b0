#pragma once

#include "testbench/sources/waveform/waveform.h"

namespace lvdsim {

/// Throws InputError.
std::unique_ptr<Waveform> open_fst(const std::string& file, std::optional<Femtoseconds> tick);

}  // namespace lvdsim
