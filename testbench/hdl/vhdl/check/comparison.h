#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "testbench/hdl/vhdl/check/netlist_model.h"

namespace lvdsim {

/// A signal on which a netlist and GHDL's simulator disagree.
struct Disagreement {
  std::size_t object;
  std::size_t step;
  std::string simulated;
  std::string synthesized;
  /// The registers and inputs that the signal depends on, as they were where the fault arose.
  ObjectValues causes{};
  /// Synthesis made it X, though it takes both levels: what GHDL 2.0 does with a latch.
  bool is_latch = false;
};

/// Replays runs on a netlist beside GHDL's responses, and counts how much they cover.
class Comparison {
 public:
  Comparison(NetlistModel& model, const std::vector<ProbedObject>& objects,
             bool memories_are_undefined);

  std::optional<Disagreement> replay(const CheckRun& stimulus, const CheckResponse& response);

  std::size_t steps() const { return steps_; }
  std::size_t signals() const { return signals_.size(); }
  bool was_taken(const NetBranch& branch) const { return taken_.contains(&branch); }
  /// The signals that differed while they depended on an undefined value.
  const std::set<std::size_t>& excused() const { return excused_; }

 private:
  std::optional<Disagreement> compare(std::size_t step);
  bool moves_where_undefined(std::size_t object, const std::string& bits);
  bool depends_on_undefined(int net) const;
  ObjectValues causes_of(std::size_t object, const std::vector<std::string>& before) const;

  NetlistModel& model_;
  const std::vector<ProbedObject>& objects_;
  std::vector<std::size_t> signals_;
  /// The nets whose value GHDL may never share: registers that lvdsim cannot set, for example.
  std::vector<bool> never_defined_;
  /// For this run: the nets that have had an undefined value so far, and GHDL's signals.
  std::vector<bool> undefined_;
  std::vector<std::string> simulated_;
  std::set<std::size_t> excused_in_run_;

  /// By object and position: the bits that are a constant X, and the first level GHDL gave each.
  std::map<std::size_t, std::map<std::size_t, char>> undefined_bits_;

  std::size_t steps_ = 0;
  std::set<const NetBranch*> taken_;
  std::set<std::size_t> excused_;
};

}  // namespace lvdsim
