#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "testbench/hdl/verilog/verilog_outline.h"
#include "testbench/hdl/vhdl/vhdl_sources.h"

namespace lvdsim {

/// A parameter or a port of a Verilog module.
struct VerilogDeclaration {
  /// parameter, input, output or inout.
  std::string_view kind;
  std::string_view name;
  /// The bounds of its range; empty for a scalar.
  std::string left{};
  std::string right{};
  std::string value{};
  bool pulled_up = false;
};

std::vector<VerilogDeclaration> declarations_of(const VerilogUnit& module);

/// A generic that marks the components of lvdsim's packages. The defaults of their other generics
/// mean nothing: what an instance does not set is left to the model.
inline constexpr std::string_view kPackageMark = "lvdsim_package";

/// For each vendor's library that the files name, the text of its package, with a component for
/// each model that they instantiate.
Assignments vendor_component_packages(const VhdlSources& sources, const VhdlFiles& files);

}  // namespace lvdsim
