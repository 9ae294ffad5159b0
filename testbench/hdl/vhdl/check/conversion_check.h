#pragma once

#include <string>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_netlist.h"

namespace lvdsim {

/// Of a design's signals.
enum class Compared { nothing, part, all };

struct ConversionOutcome {
  Compared compared = Compared::nothing;
  /// How much was compared, or why nothing was.
  std::string sentence;
};

/// Compares the repaired netlist of an entity with GHDL's simulation of its `files`, or finds the
/// outcome in the cache. Throws SimulationError if the two
/// disagree.
ConversionOutcome check_conversion(const std::string& entity, const GhdlFiles& files,
                                   const GhdlNetlist& netlist,
                                   const std::vector<NetlistModule>& modules,
                                   const StagedNames& names);

}  // namespace lvdsim
