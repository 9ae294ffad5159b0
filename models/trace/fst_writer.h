#pragma once

#include "models/trace/wave_writer.h"

namespace lvdsim {

std::unique_ptr<WaveWriter> make_fst_writer(const WaveTarget& target);

}  // namespace lvdsim
