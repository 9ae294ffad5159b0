#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "testbench/hdl/build/compiled_design.h"
#include "testbench/hdl/vhdl/check/ghdl_simulator.h"
#include "testbench/hdl/vhdl/check/netlist_graph.h"

namespace lvdsim {

/// A bit of a register or an input that holds a bit of an object.
struct StoredBit {
  /// In the object's value, from the left.
  std::size_t position;
  int net;
  int bit;
};

/// Where the netlist has a probed object.
struct ObjectInNetlist {
  /// -1 if synthesis has removed it, or made it a memory.
  int net = -1;
  std::vector<StoredBit> stored{};
};

/// A netlist in its bench, compiled by Verilator as the design itself is, with every net visible.
class NetlistModel {
 public:
  /// Called for a net whose value matters now, with the branch that it takes, or null.
  using Visitor = std::function<void(int net, const NetBranch* taken)>;

  /// Throws SimulationError if it does not compile.
  NetlistModel(const std::vector<NetlistModule>& bench, const std::vector<ProbedObject>& objects,
               const std::filesystem::path& scratch);
  NetlistModel(const NetlistModel&) = delete;
  NetlistModel& operator=(const NetlistModel&) = delete;
  ~NetlistModel();

  const NetlistGraph& graph() const { return graph_; }
  const std::vector<ObjectInNetlist>& objects() const { return objects_; }

  void power_up();
  /// Writes the bits that are stored. They take effect with settle().
  void write(std::size_t object, const std::string& bits);
  void settle();
  void pulse(bool with_edge);

  std::string read(std::size_t object) const;
  unsigned bit(int net, int index) const;
  bool is_zero(int net) const;
  /// Visits what the signals and the registers' next values depend on, given the branches taken.
  void visit_active(const Visitor& visit) const;

 private:
  void place(const ProbedObject& object);
  void add_stored(NetSlice slice, std::size_t last_position, bool named, ObjectInNetlist& object);

  NetlistGraph graph_;
  CompiledDesign design_;
  std::vector<ObjectInNetlist> objects_;
  std::vector<int> roots_;
  std::int64_t now_fs_ = 0;
  LvdsimHost host_{};
  void* model_ = nullptr;
  /// The net of each variable, in the order in which the model lists them.
  std::vector<int> listed_;
  /// Null for constants and memories.
  std::vector<std::uint8_t*> data_;
};

}  // namespace lvdsim
