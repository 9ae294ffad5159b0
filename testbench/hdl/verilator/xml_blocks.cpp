#include "testbench/hdl/verilator/xml_blocks.h"

#include <algorithm>
#include <optional>
#include <set>

#include "testbench/hdl/verilator/xml_expressions.h"

namespace lvdsim {
namespace {

class BlockReader {
 public:
  BlockReader(XmlDesign& design, Netlist::Process& process) : design_(design), process_(process) {}

  void read_all(pugi::xml_node parent, Scope& scope, const std::vector<Netlist::Read>& conditions) {
    for (const pugi::xml_node child : parent.children()) {
      read(child, scope, conditions);
    }
  }

  void finish() {
    for (auto& [key, write] : writes_) {
      const std::set<Netlist::Bits>& sources = sources_[key];
      write.sources.assign(sources.begin(), sources.end());
      process_.writes.push_back(std::move(write));
    }
  }

 private:
  using Reads = std::vector<Netlist::Read>;
  /// A target, and whether it is written with =.
  using Key = std::pair<Netlist::Bits, bool>;

  void read(pugi::xml_node node, Scope& scope, Reads conditions) {
    const Expressions expressions(design_, scope);
    const pugi::xml_node first = node.first_child();
    if (is_node(node, "assign") || is_node(node, "assigndly")) {
      expressions.add_reads(first, conditions);
      assign(first.next_sibling(), scope, conditions, is_node(node, "assign"), has_z(first));
    } else if (is_node(node, "if") || is_node(node, "case")) {
      expressions.add_reads(first, conditions);
      read_branches(node, scope, conditions);
    } else if (is_node(node, "while")) {
      expressions.add_reads(first.next_sibling(), conditions);
      read_all(node, scope, conditions);
    } else if (is_node(node, "loop")) {
      expressions.add_reads(node.child("looptest"), conditions);
      read_all(node, scope, conditions);
    } else if (is_node(node, "taskref")) {
      call(node, scope, conditions);
    } else if (is_node(node, "begin") && !node.child("var").empty()) {
      read_all(node, design_.declare(node, &scope, false), conditions);
    } else if (!is_node(node, "sentree")) {
      read_all(node, scope, conditions);
    }
  }

  /// Afterwards a variable is written only if every branch wrote it. A case is taken to be full.
  void read_branches(pugi::xml_node node, Scope& scope, Reads& conditions) {
    const std::set<std::size_t> before = written_;
    std::optional<std::set<std::size_t>> by_all;
    int count = 0;
    for (pugi::xml_node branch = node.first_child().next_sibling(); branch;
         branch = branch.next_sibling(), ++count) {
      written_ = before;
      read_branch(branch, scope, conditions);
      if (!by_all) {
        by_all = written_;
      }
      std::erase_if(*by_all, [&](std::size_t variable) { return !written_.contains(variable); });
    }
    written_ = by_all && (count > 1 || is_node(node, "case")) ? *by_all : before;
  }

  /// A case item starts with its labels, which are conditions too.
  void read_branch(pugi::xml_node branch, Scope& scope, Reads& conditions) {
    if (!is_node(branch, "caseitem")) {
      read(branch, scope, conditions);
      return;
    }
    for (const pugi::xml_node child : branch.children()) {
      const bool is_label =
          child.attribute("dtype_id") && !is_node(child, "assign") && !is_node(child, "assigndly");
      if (is_label) {
        Expressions(design_, scope).add_reads(child, conditions);
      } else {
        read(child, scope, conditions);
      }
    }
  }

  void call(pugi::xml_node node, Scope& scope, const Reads& conditions) {
    const pugi::xml_node task = XmlDesign::find_routine(scope, node);
    if (task.empty() || !calling_.insert(task).second) {
      return;
    }
    Scope& inside = design_.declare(task, &scope, false);
    for (const bool returned : {false, true}) {
      pugi::xml_node argument = node.child("arg");
      for (const pugi::xml_node formal : task.children("var")) {
        const std::string_view direction = formal.attribute("dir").value();
        const std::size_t variable = inside.variables.at(formal.attribute("name").value());
        const Netlist::Bits bits{variable, 0, design_.width_of(formal)};
        Reads reads = conditions;
        if (!returned && (direction == "input" || direction == "inout")) {
          Expressions(design_, scope).add_reads(argument, reads);
          add_write({.target = bits, .place = design_.place_of(node), .is_blocking = true}, reads);
        } else if (returned && (direction == "output" || direction == "inout")) {
          reads.push_back({bits, design_.place_of(node)});
          assign(argument.first_child(), scope, reads, true, false);
        }
        argument = direction.empty() ? argument : argument.next_sibling("arg");
      }
      if (!returned) {
        read_all(task, inside, conditions);
      }
    }
    calling_.erase(task);
  }

  void assign(pugi::xml_node target, const Scope& scope, Reads reads, bool blocking, bool z) {
    const Expressions expressions(design_, scope);
    expressions.add_index_reads(target, reads);
    for (const Piece& piece : expressions.pieces(target)) {
      if (piece.bits.variable != Netlist::kNone) {
        add_write({.target = piece.bits,
                   .place = design_.place_of(piece.node),
                   .is_blocking = blocking,
                   .is_indexed = piece.is_indexed,
                   .may_be_z = z},
                  reads);
      }
    }
  }

  /// A read of what the block has just written with = stands for what that was made from.
  void add_write(Netlist::Write write, const Reads& reads) {
    std::set<Netlist::Bits> sources;
    for (const Netlist::Read& read : reads) {
      bool is_own = false;
      for (auto own = sources_.lower_bound({{read.bits.variable, 0, 0}, false});
           own != sources_.end() && own->first.first.variable == read.bits.variable; ++own) {
        if (own->first.second && own->first.first.overlaps(read.bits)) {
          sources.insert(own->second.begin(), own->second.end());
          is_own = true;
        }
      }
      if (!is_own || !written_.contains(read.bits.variable)) {
        sources.insert(read.bits);
        if (read_.insert(read.bits).second) {
          process_.reads.push_back({read.bits, read.place, is_own});
        }
      }
    }
    if (write.is_blocking) {
      written_.insert(write.target.variable);
    }
    const Key key{write.target, write.is_blocking};
    sources_[key].merge(sources);
    writes_.try_emplace(key, write).first->second.may_be_z |= write.may_be_z;
  }

  XmlDesign& design_;
  Netlist::Process& process_;
  std::map<Key, Netlist::Write> writes_;
  std::map<Key, std::set<Netlist::Bits>> sources_;
  std::set<Netlist::Bits> read_;
  /// The variables that have been written with = on every path to here.
  std::set<std::size_t> written_;
  std::set<pugi::xml_node> calling_;
};

}  // namespace

Netlist::Process read_always_block(XmlDesign& design, Scope& scope, pugi::xml_node block) {
  using BlockKind = Netlist::Process::Kind;
  Netlist::Process process{BlockKind::combinational, design.place_of(block), scope.in_vendor_model};
  std::vector<Netlist::Trigger> levels;
  for (const pugi::xml_node item : block.child("sentree").children()) {
    const std::string_view edge = item.attribute("edgeType").value();
    const bool is_edge = edge == "POS" || edge == "NEG";
    std::vector<Netlist::Read> reads;
    Expressions(design, scope).add_reads(item, reads);
    for (const Netlist::Read& read : reads) {
      (is_edge ? process.triggers : levels).push_back({read.bits, edge == "NEG"});
    }
    if (is_edge) {
      process.kind = BlockKind::clocked;
    }
  }
  if (process.kind != BlockKind::clocked && !levels.empty()) {
    process.kind = BlockKind::listed;
    process.triggers = levels;
  }
  BlockReader reader(design, process);
  reader.read_all(block, scope, {});
  reader.finish();
  return process;
}

}  // namespace lvdsim
