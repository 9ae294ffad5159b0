#pragma once

#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// GHDL 2.0 leaves an output undriven if nothing assigns it, though it has a default. This assigns
/// it the default.
GhdlFiles with_defaults_assigned(GhdlFiles files, Rewrites& rewrites);

/// An integer without an initial value starts at the left bound of its range, but GHDL's synthesis
/// starts it at 0. This gives that value to each that states its range in its own declaration.
GhdlFiles with_left_bounds(GhdlFiles files, Rewrites& rewrites);

}  // namespace lvdsim
