#pragma once

#include <set>
#include <string>
#include <vector>

#include "testbench/hdl/verilog/verilog_outline.h"
#include "testbench/hdl/vhdl/vhdl_netlist.h"
#include "testbench/hdl/vhdl/vhdl_sources.h"

namespace lvdsim {

/// An entity and all the VHDL below it, as Verilog.
struct VhdlModule {
  std::string text;
  /// The Verilog modules and models that it instantiates.
  std::set<std::string> instantiated;
  std::vector<std::string> notes;
  /// These matter only at the top.
  std::vector<std::string> port_notes;
};

/// Sets is_component where it holds.
void mark_components(std::vector<NetlistModule>& modules, const VhdlFiles& files);

/// Makes a module that fits `use`: it has that name, accepts those parameters, which the netlist
/// already holds, and spells its ports that way. They have the entity's order and index ranges.
VhdlModule write_vhdl_module(const VhdlInterface& entity, const Instance& use,
                             std::vector<NetlistModule> modules, const GhdlNetlist& netlist,
                             const VhdlFiles& files, const Outline& verilog,
                             const StagedNames& names);

}  // namespace lvdsim
