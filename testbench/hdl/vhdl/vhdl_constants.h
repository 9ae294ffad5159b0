#pragma once

#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// GHDL 2.0 keeps a constant that is assigned to a whole signal or variable as a value, not as a
/// net. When another assignment to a part of that object makes it cut the value, it counts a
/// vector's bits from the wrong end. It cuts nets correctly, so this turns each such constant into
/// a net, through a function that assigns one of its elements to itself. The meaning of the VHDL
/// stays the same.
GhdlFiles with_constants_as_nets(GhdlFiles files, Rewrites& rewrites);

}  // namespace lvdsim
