#pragma once

#include <set>
#include <string>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_ghdl.h"

namespace lvdsim {

/// The entity above the design, and the design's label in it.
inline const std::string kBench = "lvdsim_bench";
inline const std::string kBenchInstance = "lvdsim_design";
/// The bench and the stand-ins for components have a signal for each port, named with one of these
/// before the port's name. lvdsim drives the first kind, and only reads the second.
inline const std::string kDrivenPrefix = "lvdsim_driven_";
inline const std::string kSeenPrefix = "lvdsim_seen_";

/// The declaration of a signal or a variable that has a probe.
struct ProbedSource {
  /// In lower case.
  std::string name;
  std::string entity;
  std::string file;
  int line = 0;
  bool is_signal = true;
  bool has_initial_value = false;
};

/// A copy of a design for GHDL's simulator. It runs in lockstep, lvdsim can give every signal and
/// variable its initial value and read every signal, and components that are not VHDL have
/// stand-ins whose outputs lvdsim drives.
struct ProbedCopy {
  /// Throws SimulationError for a design that cannot be run so.
  ProbedCopy(const GhdlFiles& design, const std::string& root,
             const std::set<std::string>& components);

  GhdlFiles files;
  std::vector<ProbedSource> sources;
  /// Then the order of processes decides what a memory reads while it is written.
  bool has_shared_variable = false;
};

}  // namespace lvdsim
