#include "testbench/hdl/netlist/hazards.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/base/text.h"
#include "testbench/hdl/verilog/stored_z.h"

namespace lvdsim {
namespace {

using Kind = Netlist::Process::Kind;
using Driver = SignalGraph::Driver;

/// Each instance of a module gives the same sentence.
void add_once(std::vector<std::string>& sentences, std::string sentence) {
  if (std::count(sentences.begin(), sentences.end(), sentence) == 0) {
    sentences.push_back(std::move(sentence));
  }
}

/// As the user wrote it.
std::string_view name_of(const SignalGraph& graph, std::size_t variable) {
  std::string_view name = graph.netlist().variables[variable].name;
  for (const std::string_view prefix : {kLowCopyPrefix, kHighCopyPrefix}) {
    name.remove_prefix(name.starts_with(prefix) ? prefix.size() : 0);
  }
  return name;
}

/// Calls `visit(a, b, bit)` for each two writes from different processes that share a bit.
template <typename Visit>
void for_each_clash(const SignalGraph& graph, Visit visit) {
  for (std::size_t variable = 0; variable < graph.netlist().variables.size(); ++variable) {
    std::vector<Driver> drivers = graph.drivers_of(variable);
    std::erase_if(drivers, [&](const Driver& driver) {
      return driver.write->is_indexed || !graph.matters(variable);
    });
    std::stable_sort(drivers.begin(), drivers.end(), [](const Driver& a, const Driver& b) {
      return a.write->target.low < b.write->target.low;
    });
    for (auto a = drivers.begin(); a != drivers.end(); ++a) {
      for (auto b = a + 1; b != drivers.end() && b->write->target.overlaps(a->write->target); ++b) {
        if (a->process != b->process) {
          visit(*a, *b, Netlist::Bits{variable, b->write->target.low, 1});
        }
      }
    }
  }
}

/// Tells whether a bit is sure to be 0 or 1.
class DriveTracer {
 public:
  explicit DriveTracer(const SignalGraph& graph) : graph_(graph) {}

  bool always_drives(const Netlist::Write& write, const Netlist::Bits& bit) {
    if (write.may_be_z) {
      return false;
    }
    if (write.is_wire) {
      return write.inverts || is_driven(wired_from(write, bit));
    }
    return std::all_of(write.passed.begin(), write.passed.end(), [&](const Netlist::Bits& bits) {
      return is_driven({bits.variable, bits.low, 1});
    });
  }

 private:
  bool is_driven(const Netlist::Bits& bit) {
    if (const auto [known, is_new] = driven_.try_emplace(bit, false); !is_new) {
      return known->second;
    }
    const std::vector<Driver> drivers = graph_.drivers_of(bit);
    return driven_[bit] = graph_.is_input(bit.variable) ||
                          std::any_of(drivers.begin(), drivers.end(), [&](const Driver& driver) {
                            return always_drives(*driver.write, bit);
                          });
  }

  const SignalGraph& graph_;
  std::map<Netlist::Bits, bool> driven_;
};

/// How two clocked blocks' edges relate.
struct EdgeRelation {
  bool same = false;
  bool opposite = false;
};

/// An asynchronous reset is in the list too, but unlike a clock it is read in the block.
bool is_reset(const Netlist::Process& process, const Netlist::Trigger& trigger) {
  return process.triggers.size() > 1 &&
         std::any_of(process.reads.begin(), process.reads.end(),
                     [&](const Netlist::Read& read) { return read.bits.overlaps(trigger.bits); });
}

EdgeRelation relate_edges(const SignalGraph& graph, const Netlist::Process& a,
                          const Netlist::Process& b) {
  const auto clocks = [&](const Netlist::Process& process) {
    std::vector<Netlist::Trigger> found;
    for (const Netlist::Trigger& trigger : process.triggers) {
      if (!is_reset(process, trigger)) {
        found.push_back(graph.origin_of(trigger));
      }
    }
    return found;
  };
  EdgeRelation relation;
  for (const Netlist::Trigger& first : clocks(a)) {
    for (const Netlist::Trigger& second : clocks(b)) {
      relation.same |= first.bits == second.bits && first.falling == second.falling;
      relation.opposite |= first.bits == second.bits && first.falling != second.falling;
    }
  }
  return relation;
}

bool has_effect(const SignalGraph& graph, const Netlist::Process& process,
                const Netlist::Bits& read) {
  return std::any_of(process.writes.begin(), process.writes.end(),
                     [&](const Netlist::Write& write) {
                       return graph.matters(write.target.variable) &&
                              std::count(write.sources.begin(), write.sources.end(), read) > 0;
                     });
}

bool is_blocking_register(const Driver& driver) {
  return driver.process->kind == Kind::clocked && driver.write->is_blocking &&
         !driver.process->in_vendor_model;
}

/// A block that waits for an edge of what it reads, such as a reset, runs after that has changed.
bool waits_for(const Netlist::Process& process, const Netlist::Bits& bits) {
  return std::any_of(process.triggers.begin(), process.triggers.end(),
                     [&](const Netlist::Trigger& trigger) { return trigger.bits.overlaps(bits); });
}

/// Whether the writer makes the reader's clock, so that the reader runs after it.
bool is_clocked_by(const SignalGraph& graph, const Netlist::Process& reader,
                   const Netlist::Process& writer) {
  return std::any_of(reader.triggers.begin(), reader.triggers.end(), [&](const auto& trigger) {
    const std::vector<Driver> drivers = graph.drivers_of(graph.origin_of(trigger).bits);
    return reader.triggers.size() == 1 && !drivers.empty() && drivers[0].process == &writer;
  });
}

void add_races_of(const SignalGraph& graph, const Netlist::Process& reader,
                  std::set<const Netlist::Write*>& named, std::vector<std::string>& races) {
  for (const Netlist::Read& read : reader.reads) {
    if (waits_for(reader, read.bits) || !has_effect(graph, reader, read.bits)) {
      continue;
    }
    for (const Netlist::Bits& source : graph.combinational_sources(read.bits)) {
      for (const Driver& writer : graph.drivers_of(source)) {
        if (!is_blocking_register(writer) || writer.process == &reader ||
            named.contains(writer.write) || is_clocked_by(graph, reader, *writer.process)) {
          continue;
        }
        if (const EdgeRelation edges = relate_edges(graph, *writer.process, reader);
            edges.same || !edges.opposite) {
          named.insert(writer.write);
          add_once(races, fmt::format("{} is written with = at {} and read {}",
                                      name_of(graph, source.variable), writer.write->place,
                                      reader.in_vendor_model
                                          ? "by a clocked primitive"
                                          : "in another clocked block at " + read.place));
        }
      }
    }
  }
}

/// The assign at which Verilator loses a Z on its way to `bits`; null if there is none. It keeps a
/// Z that passes into an output only if that output has a Z of its own.
const Netlist::Write* where_z_is_lost(const SignalGraph& graph, const Netlist::Bits& bits,
                                      const Netlist::Write* passed_at,
                                      std::set<Netlist::Bits>& seen) {
  const Netlist::Variable& variable = graph.netlist().variables[bits.variable];
  for (const auto& [process, write] :
       seen.insert(bits).second ? graph.drivers_of(bits) : std::vector<Driver>()) {
    if (write->may_be_z && process->kind == Kind::continuous && passed_at != nullptr) {
      return passed_at;
    }
    if (!write->is_wire || write->inverts) {
      continue;
    }
    const bool loses = process->kind == Kind::continuous && variable.is_output &&
                       !variable.is_pulled && !process->in_vendor_model;
    if (const Netlist::Write* found =
            where_z_is_lost(graph, wired_from(*write, bits), loses ? write : passed_at, seen)) {
      return found;
    }
  }
  return nullptr;
}

}  // namespace

std::vector<std::string> find_double_drivers(const SignalGraph& graph) {
  std::vector<std::string> found;
  DriveTracer tracer(graph);
  for_each_clash(graph, [&](const Driver& a, const Driver& b, const Netlist::Bits& bit) {
    // A simulator has a value for these, so find_races() warns of them.
    if (a.process->is_always_block() && b.process->is_always_block()) {
      return;
    }
    const auto is_whole_assign = [&](const Driver& driver) {
      std::int64_t width = 0;
      for (const Netlist::Write& write : driver.process->writes) {
        width += write.target.variable == bit.variable ? write.target.width : 0;
      }
      return driver.process->kind == Kind::continuous &&
             width == graph.netlist().variables[bit.variable].width;
    };
    const auto passes_z = [&](const Driver& driver) {
      return !driver.write->may_be_z && !tracer.always_drives(*driver.write, bit);
    };
    const std::string places =
        fmt::format("{} is driven at {} and at {}", name_of(graph, bit.variable), a.write->place,
                    b.write->place);
    // A tri-state assign that can turn on fights one that never turns off.
    const auto fights = [&](const Driver& steady, const Driver& other) {
      const std::vector<Netlist::Bits>& sources = other.write->sources;
      return tracer.always_drives(*steady.write, bit) &&
             (tracer.always_drives(*other.write, bit) ||
              (is_whole_assign(steady) && is_whole_assign(other) && other.write->may_be_z &&
               std::any_of(sources.begin(), sources.end(),
                           [&](const Netlist::Bits& source) { return graph.can_change(source); })));
    };
    if (fights(a, b) || fights(b, a)) {
      add_once(found, places);
    } else if (is_whole_assign(a) && is_whole_assign(b) && (passes_z(a) || passes_z(b))) {
      add_once(found,
               places +
                   "; Verilator would keep only one, as the other gets its Z from another signal. "
                   "Give each its own Z, or simulate elsewhere and use `lvdsim check`");
    }
  });
  return found;
}

std::vector<std::string> find_races(const SignalGraph& graph) {
  const std::vector<Netlist::Process>& processes = graph.netlist().processes;
  std::vector<std::string> races;
  for_each_clash(graph, [&](const Driver& a, const Driver& b, const Netlist::Bits& bit) {
    // A temporary that blocks share is never read from outside, and so does not matter.
    if (a.process->is_always_block() && b.process->is_always_block() &&
        !a.process->in_vendor_model) {
      add_once(races, fmt::format("{} is written by two blocks, at {} and at {}",
                                  name_of(graph, bit.variable), a.write->place, b.write->place));
    }
  });
  const bool any_blocking =
      std::any_of(processes.begin(), processes.end(), [&](const auto& process) {
        return std::any_of(process.writes.begin(), process.writes.end(),
                           [&](const Netlist::Write& write) {
                             return is_blocking_register({&process, &write}) &&
                                    graph.matters(write.target.variable);
                           });
      });
  std::set<const Netlist::Write*> named;
  for (const Netlist::Process& reader : processes) {
    if (any_blocking && reader.kind == Kind::clocked) {
      add_races_of(graph, reader, named, races);
    }
  }
  return races;
}

std::vector<std::string> find_incomplete_lists(const SignalGraph& graph) {
  std::vector<std::string> found;
  for (const Netlist::Process& process : graph.netlist().processes) {
    if (process.kind != Kind::listed || process.in_vendor_model) {
      continue;
    }
    std::vector<Netlist::Bits> covered;
    for (const Netlist::Trigger& trigger : process.triggers) {
      covered.push_back(trigger.bits);
    }
    for (const Netlist::Write& write : process.writes) {
      // What a block only keeps or counts on needs no place in its list.
      if (std::any_of(write.sources.begin(), write.sources.end(),
                      [&](const Netlist::Bits& source) { return source.overlaps(write.target); })) {
        covered.push_back(write.target);
      }
    }
    std::sort(covered.begin(), covered.end());
    std::vector<std::string> missing;
    for (const Netlist::Read& read : process.reads) {
      Netlist::Bits rest = read.bits;
      for (const Netlist::Bits& bits : covered) {
        if (bits.overlaps({rest.variable, rest.low, 1})) {
          rest.width -= bits.low + bits.width - rest.low;
          rest.low = bits.low + bits.width;
        }
      }
      if (rest.width > 0 && !read.may_be_own && has_effect(graph, process, read.bits) &&
          graph.can_change(rest)) {
        add_once(missing, std::string(name_of(graph, rest.variable)));
      }
    }
    if (!missing.empty()) {
      add_once(found, fmt::format("the block at {} reads {}, which its list lacks", process.place,
                                  join(first_few(missing, 6))));
    }
  }
  return found;
}

std::vector<std::string> find_resets_without_edge(const SignalGraph& graph) {
  const std::vector<Netlist::Port>& ports = graph.netlist().ports;
  std::vector<std::string> places;
  for (const Netlist::Process& process : graph.netlist().processes) {
    if (process.kind != Kind::clocked || process.in_vendor_model) {
      continue;
    }
    bool has_inner_reset = false;
    bool has_inner_clock = false;
    for (const Netlist::Trigger& trigger : process.triggers) {
      const Netlist::Bits origin = graph.origin_of(trigger).bits;
      const bool is_inner = std::none_of(ports.begin(), ports.end(), [&](const auto& port) {
        return port.variable == origin.variable &&
               port.direction == Netlist::Port::Direction::input;
      });
      (is_reset(process, trigger) ? has_inner_reset : has_inner_clock) |=
          is_inner && graph.can_change(origin);
    }
    if (has_inner_reset && has_inner_clock) {
      add_once(places, process.place);
    }
  }
  return places;
}

std::vector<std::string> find_lost_z(const SignalGraph& graph) {
  std::vector<std::string> found;
  for (const std::string& place : graph.netlist().z_in_functions) {
    add_once(found, place + ": a Z that a function returns is simulated as 0");
  }
  const std::vector<Netlist::Variable>& variables = graph.netlist().variables;
  for (std::size_t net = 0; net < variables.size(); ++net) {
    std::set<Netlist::Bits> seen;
    const Netlist::Write* write =
        variables[net].is_pulled && graph.matters(net)
            ? where_z_is_lost(graph, {net, 0, variables[net].width}, nullptr, seen)
            : nullptr;
    if (write != nullptr) {
      add_once(
          found,
          fmt::format("{}: a Z that this assign passes to the output {} is simulated as 0, "
                      "whatever pulls {}; an inout keeps it",
                      write->place, name_of(graph, write->target.variable), name_of(graph, net)));
    }
  }
  for (const Netlist::Process& process : graph.netlist().processes) {
    for (const Netlist::Write& write : process.writes) {
      if (process.is_always_block() && write.may_be_z && !process.in_vendor_model &&
          graph.matters(write.target.variable)) {
        add_once(found, fmt::format("{}: {} may store a Z, which Verilator can get wrong here",
                                    write.place, name_of(graph, write.target.variable)));
      }
    }
  }
  return found;
}

}  // namespace lvdsim
