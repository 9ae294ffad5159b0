#pragma once

#include "testbench/hdl/verilator/xml_design.h"

namespace lvdsim {

/// What an always block waits for, reads and writes.
Netlist::Process read_always_block(XmlDesign& design, Scope& scope, pugi::xml_node block);

}  // namespace lvdsim
