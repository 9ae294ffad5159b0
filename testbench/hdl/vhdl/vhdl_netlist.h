#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "testbench/hdl/verilog/source_staging.h"
#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// A line of GHDL's Verilog, and the place in the VHDL that it comes from.
struct NetlistLine {
  /// Without indentation.
  std::string text;
  std::string file;
  int line = 0;
  /// As GHDL counts, with tab stops 8 apart.
  int column = 0;

  std::string place(const StagedNames& names) const;
};

struct NetlistModule {
  std::string name;
  /// Each like "input [3:0] a".
  std::vector<std::string> ports{};
  std::vector<NetlistLine> body{};
  /// It stands for a Verilog module or a primitive, and has no body.
  bool is_component = false;
};

/// If `text` has the form of `pattern`, what stands for each '`' in it.
std::optional<std::vector<std::string>> match_form(std::string_view text, std::string_view pattern);

/// The modules of GHDL's Verilog, the root last, with names that are legal in SystemVerilog.
std::vector<NetlistModule> read_netlist(const std::string& verilog);

/// GHDL 2.0 writes Verilog that compiles but differs from the VHDL. This mends it, or throws
/// SimulationError with the place.
void repair_netlist(std::vector<NetlistModule>& modules, const GhdlNetlist& netlist,
                    const StagedNames& names, Rewrites& rewrites);

/// GHDL wires an instance's inout as an output. This makes it two-way where it goes straight to a
/// port, and returns a note for each other one.
std::vector<std::string> join_inouts(std::vector<NetlistModule>& modules, const StagedNames& names);

}  // namespace lvdsim
