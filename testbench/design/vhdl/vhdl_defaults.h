#pragma once

#include "testbench/design/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// GHDL 2.0 leaves an output undriven if nothing assigns it, though it has a default. This assigns
/// it the default.
GhdlFiles with_defaults_assigned(GhdlFiles files, Rewrites& rewrites);

}  // namespace lvdsim
