#pragma once

#include "testbench/hdl/build/compiled_design.h"

namespace lvdsim {

/// Builds a design, or finds it in the cache. With `probed`, every signal is visible. Throws
/// InputError for what is wrong with the request, and SimulationError for the design itself.
CompiledDesign compile_design(const HdlProject& sources, bool probed = false);

}  // namespace lvdsim
