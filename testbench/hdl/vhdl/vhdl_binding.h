#pragma once

// Where the two languages meet. VHDL ignores letter case and has types; Verilog does neither.

#include <string>
#include <vector>

#include "testbench/hdl/verilog/verilog_outline.h"
#include "testbench/hdl/vhdl/vhdl_netlist.h"
#include "testbench/hdl/vhdl/vhdl_sources.h"

namespace lvdsim {

/// Rewrites instances of VHDL components for the Verilog modules or models that they stand for.
class ComponentBinder {
 public:
  ComponentBinder(const Outline& verilog, const VhdlFiles& files, const GhdlNetlist& netlist,
                  const StagedNames& names);

  /// `lines` are one instance of `component`. Returns the module's name as Verilog spells it.
  std::string bind(const NetlistModule& component, std::span<NetlistLine> lines) const;

 private:
  const VerilogUnit* find_module(const NetlistModule& component) const;
  const VhdlInstance& statement_of(const std::string& component, const NetlistLine& start,
                                   const std::string& label) const;
  std::string value_of(const std::string& component, const std::string& generic,
                       const std::string& literal, const NetlistLine& line) const;

  const Outline& verilog_;
  const VhdlFiles& files_;
  const StagedNames& names_;
  /// By "component generic", in lower case: string, real, integer, vector or time.
  std::map<std::string, std::string> kinds_;
};

}  // namespace lvdsim
