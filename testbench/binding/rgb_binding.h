#pragma once

#include <vector>

#include "testbench/binding/port_finder.h"

namespace lvdsim {

// Whether a signal's name and width are those of DE, and of all colours in one.
bool is_de(const NameWords& words, std::size_t width);
bool is_packed(const NameWords& words, std::size_t width);

/// Whether ports of this direction are named like DE and colours, or bound as those.
bool has_parallel_video(PortFinder& finder, Port::Direction direction);

/// Binds the rgb.* signals that the user has not. `clocks` are the inputs that lvdsim clocks, and
/// `pixel_rate` those among them given as 1x. Throws InputError with the choices if there are any.
void bind_parallel_video(PortFinder& finder, Port::Direction direction,
                         const std::vector<std::size_t>& clocks,
                         const std::vector<std::size_t>& pixel_rate);

}  // namespace lvdsim
