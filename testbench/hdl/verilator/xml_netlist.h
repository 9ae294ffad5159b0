#pragma once

#include <pugixml.hpp>

#include "testbench/hdl/netlist/netlist.h"

namespace lvdsim {

/// Reads what `verilator --xml-only` wrote. Throws SimulationError.
///
/// The hierarchy is flattened here, as the names in Verilator's own flat form are ambiguous.
Netlist read_xml_netlist(const pugi::xml_document& xml);

}  // namespace lvdsim
