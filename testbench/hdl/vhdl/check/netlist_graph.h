#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_netlist.h"

namespace lvdsim {

/// The nets that an expression reads.
struct NetOperands {
  std::vector<int> nets{};
  /// Its constants, without those over 64 bits.
  std::vector<std::uint64_t> constants{};
  /// It holds an X or a Z, for which two-state simulation has some other value.
  bool undefined = false;
};

/// One input of a multiplexer or a register. The first branch whose condition holds is taken.
struct NetBranch {
  /// A net, of which the bits from `bit` under `mask` must equal `value`; or -1 for always.
  int condition = -1;
  int bit = 0;
  unsigned mask = 1;
  unsigned value = 1;
  NetOperands operands{};
};

/// Bits of another net, or of none.
struct NetSlice {
  int net = -1;
  int lowest = 0;
  int width = 0;
};

struct Net {
  enum class Kind { logic, comparison, storage, memory };

  /// Instances and the net's name, with dots between, in lower case.
  std::string path;
  int width = 1;
  Kind kind = Kind::logic;
  std::string file{};
  int line = 0;
  /// What it reads whichever branch is taken.
  NetOperands operands{};
  std::vector<NetBranch> branches{};
  /// If it is only wires: its parts from the lowest bit up.
  std::vector<NetSlice> wiring{};
  /// The net that it is divided by, or -1.
  int divisor = -1;
  /// It is a signal or a variable of the VHDL.
  bool named = false;

  bool is_stored() const { return kind == Kind::storage || kind == Kind::memory; }
};

/// A netlist without its hierarchy.
struct NetlistGraph {
  /// The last module is the root.
  explicit NetlistGraph(const std::vector<NetlistModule>& modules);

  /// -1 if there is none.
  int find(const std::string& path) const;
  /// The nets that can affect a net: at once, or with `through_storage` at any later time.
  std::vector<int> cone_of(int net, bool through_storage) const;

  std::vector<Net> nets;
  std::map<std::string, int> by_path;
  std::size_t memory_bits = 0;
};

}  // namespace lvdsim
