#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "testbench/hdl/verilog/source_staging.h"
#include "testbench/hdl/vhdl/vhdl_rewrites.h"

namespace lvdsim {

inline constexpr const char* kLatchAdvice =
    "\nlvdsim cannot convert a VHDL latch. Assign the signal on every path through its process, or "
    "simulate in GHDL with --vcd=FILE and use `lvdsim check FILE`.";

struct GhdlFile {
  std::string library;
  /// Relative to the scratch folder.
  std::string name;
  std::string text;
};

using GhdlFiles = std::vector<GhdlFile>;

/// One netlist in three of GHDL's formats, because its Verilog leaves things out.
struct GhdlNetlist {
  std::string verilog;
  std::string vhdl;
  std::string raw;
  /// The standard, and the working folder, with which GHDL took the files.
  std::string standard;
  std::filesystem::path data_folder;
  /// Why the netlist lacks the design's assertions; empty if it has them.
  std::string without_assertions;
  /// What the places in the netlist refer to.
  GhdlFiles files{};
};

/// GHDL with the options that say how to read the VHDL. Throws SimulationError if it is missing.
std::vector<std::string> ghdl_command(const std::string& verb, const std::string& standard,
                                      const std::filesystem::path& scratch);

/// Leaves staged names, so that a cache key does not depend on this run's folder.
std::string without_folder(const std::string& text, const std::filesystem::path& folder);

/// Synthesizes an entity from its files, as VHDL-2008 or else as VHDL-93. Files that the design
/// reads may be in any one of `data_folders`. Throws SimulationError with GHDL's message.
GhdlNetlist synthesize_vhdl(const std::string& entity, const GhdlFiles& files,
                            const std::filesystem::path& scratch,
                            const std::vector<std::filesystem::path>& data_folders,
                            const StagedNames& names);

}  // namespace lvdsim
