#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>

#include "testbench/hdl/verilog/source_staging.h"

namespace lvdsim {

/// What lvdsim changed in the user's VHDL, or in GHDL's Verilog, and where. docs/vhdl.md lists
/// every kind.
class Rewrites {
 public:
  void add(const std::string& kind, const std::string& staged_file, int line) {
    places_[kind].emplace(staged_file, line);
  }
  bool empty() const { return places_.empty(); }
  /// Each kind with its first place, on one line.
  std::string list(const StagedNames& names) const;

 private:
  std::map<std::string, std::set<std::pair<std::string, int>>> places_;
};

}  // namespace lvdsim
