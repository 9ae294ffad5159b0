#pragma once

#include <map>
#include <set>
#include <string>
#include <tuple>

#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// What GHDL's Verilog leaves out, from its other formats and from the VHDL. Nets' numbers are
/// unique across modules.
struct Omissions {
  explicit Omissions(const GhdlNetlist& netlist);

  std::map<std::string, std::string> defaults;
  std::map<std::string, std::string> initial;
  std::map<std::string, std::string> edges;
  /// Empty where the same digits also stand for a positive number.
  std::map<std::string, std::string> negative;
  /// The nets that are a signed number made narrower, and the places where resize is called.
  std::set<std::string> signed_cuts;
  std::set<std::tuple<std::string, int, int>> resizes;
};

}  // namespace lvdsim
