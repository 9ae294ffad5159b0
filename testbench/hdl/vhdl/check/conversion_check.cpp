#include "testbench/hdl/vhdl/check/conversion_check.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "testbench/hdl/build/build_cache.h"
#include "testbench/hdl/vhdl/check/comparison.h"
#include "testbench/hdl/vhdl/check/netlist_bench.h"
#include "testbench/hdl/vhdl/check/stimulus_search.h"
#include "testbench/hdl/vhdl/vhdl_values.h"
#include "testbench/system/paths.h"

namespace lvdsim {
namespace {

/// An outcome starts with one of these.
constexpr char kAgrees = '=';
constexpr char kAgreesInPart = '~';
constexpr char kDisagrees = '!';

std::string shown_bits(const std::string& bits) {
  constexpr std::size_t kMost = 128;
  return bits.size() > kMost ? bits.substr(0, kMost) + "..." : bits;
}

std::string shown_value(const ProbedObject& object, const std::string& bits) {
  if (object.numbers.size() != 1 || object.numbers.front().width != bits.size()) {
    return '"' + shown_bits(bits) + '"';
  }
  return integer_from_bits(bits, object.numbers.front().low < 0);
}

/// With its instances and generate statements, as the user would call it.
std::string shown_name(const ProbedObject& object) {
  std::string name = object.source.name;
  for (const std::string& prefix : {kDrivenPrefix, kSeenPrefix}) {
    name.erase(0, name.starts_with(prefix) ? prefix.size() : 0);
  }
  return object.prefix.substr(std::min(object.prefix.size(), kBenchInstance.size() + 1)) + name;
}

std::string refusal(const std::string& root, const std::vector<ProbedObject>& objects,
                    Disagreement found, bool from_power_up) {
  const ProbedObject& object = objects[found.object];
  const ProbedSource& source = object.source;
  const std::string place =
      source.file.empty() ? "" : fmt::format("{}:{}: ", source.file, source.line);
  if (found.is_latch) {
    return fmt::format("{}GHDL's synthesis leaves {} undefined, though it changes in simulation.{}",
                       place, shown_name(object), kLatchAdvice);
  }
  std::string part;
  if (const std::size_t width = found.simulated.size(); width > 128) {
    const std::size_t first =
        std::mismatch(found.simulated.begin(), found.simulated.end(), found.synthesized.begin())
            .first -
        found.simulated.begin();
    part = fmt::format(", from bit {} of {} counted from the left,", first, width);
    found.simulated.erase(0, first);
    found.synthesized.erase(0, first);
  }
  std::vector<std::string> causes;
  for (const auto& [cause, bits] : found.causes) {
    causes.push_back(shown_name(objects[cause]) + " = " + shown_value(objects[cause], bits));
  }
  return fmt::format(
      "GHDL's synthesis of {} disagrees with GHDL's simulation of it, so there is no verdict.\n"
      "{}signal {} of {}{} is {} in simulation but {} after synthesis, in cycle {} of a test run "
      "from {}{}\n"
      "This is a fault of the conversion, not of your design. Write the assignments to that signal "
      "in another way (docs/vhdl.md lists the known faults), or simulate in GHDL with --vcd=FILE "
      "and "
      "use `lvdsim check FILE`.",
      root, place, shown_name(object), source.entity == kBench ? root : source.entity, part,
      shown_value(object, found.simulated), shown_value(object, found.synthesized), found.step,
      from_power_up ? "power-up" : "chosen register values",
      causes.empty() ? "" : ", after " + join(first_few(causes, 8)));
}

/// A branch that gives only X is one that synthesis added, and that nothing can take.
std::string coverage(const NetlistGraph& graph, const Comparison& comparison) {
  std::size_t all = 0;
  std::size_t taken = 0;
  std::set<std::pair<std::string, int>> missed;
  for (const Net& net : graph.nets) {
    for (const NetBranch& branch : net.branches) {
      const bool was_taken = comparison.was_taken(branch);
      if (was_taken || !branch.operands.undefined) {
        ++all;
        taken += was_taken ? 1 : 0;
        if (!was_taken && !net.file.empty()) {
          missed.emplace(net.file, net.line);
        }
      }
    }
  }
  std::vector<std::string> places;
  places.reserve(missed.size());
  for (const auto& [file, line] : missed) {
    places.push_back(fmt::format("{}:{}", file, line));
  }
  return fmt::format("{} of {} branches{}", taken, all,
                     places.empty() ? "" : " (not at " + join(first_few(places, 3)) + ")");
}

std::string outcome_of(const std::string& root, const GhdlFiles& files, const GhdlNetlist& netlist,
                       const std::vector<NetlistModule>& modules,
                       const std::filesystem::path& scratch) {
  const std::vector<NetlistModule> bench = in_bench(modules);
  // GHDL's simulator takes about 300 bytes for each bit of a signal.
  constexpr std::size_t kMostMemoryBits = 2'000'000;
  if (const std::size_t bits = NetlistGraph(bench).memory_bits; bits > kMostMemoryBits) {
    throw SimulationError("its memories hold {} bits, and the limit is {}", bits, kMostMemoryBits);
  }
  std::set<std::string> components;
  for (const NetlistModule& module : modules) {
    if (module.is_component) {
      components.insert(vhdl_name(module.name));
    }
  }
  const ProbedCopy copy(files, root, components);
  GhdlSimulator simulator(copy, netlist, scratch);
  const std::vector<ProbedObject>& objects = simulator.objects();
  NetlistModel model(bench, objects, scratch);
  const std::vector<CheckRun> runs = search_stimulus(model, objects);
  const std::vector<CheckResponse> responses = simulator.run(runs);

  Comparison comparison(model, objects, copy.has_shared_variable);
  std::size_t stopped = 0;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (const auto found = comparison.replay(runs[i], responses[i])) {
      return kDisagrees + refusal(root, objects, *found, runs[i].from_power_up);
    }
    stopped += responses[i].size() < runs[i].steps.size() ? 1 : 0;
  }
  if (comparison.steps() == 0) {
    throw SimulationError("GHDL stopped every run: {}", simulator.first_error());
  }
  std::string note = fmt::format(
      "the conversion of {} agrees with GHDL's simulator on {} signals over {} cycles, which took "
      "{}",
      root, comparison.signals(), comparison.steps(), coverage(model.graph(), comparison));
  if (stopped > 0) {
    note += fmt::format("; GHDL stopped {} of {} runs early ({})", stopped, runs.size(),
                        simulator.first_error());
  }
  if (const std::set<std::size_t>& excused = comparison.excused(); !excused.empty()) {
    note += fmt::format(
        "; {} of the signals, such as {}, were not compared where they depend on "
        "undefined values",
        excused.size(), shown_name(objects[*excused.begin()]));
  }
  return (comparison.excused().empty() ? kAgrees : kAgreesInPart) + note;
}

}  // namespace

ConversionOutcome check_conversion(const std::string& entity, const GhdlFiles& files,
                                   const GhdlNetlist& netlist,
                                   const std::vector<NetlistModule>& modules,
                                   const StagedNames& names) {
  const std::string verilog = lockstep_verilog(in_bench(modules));
  std::vector<std::string_view> parts{front_end_checksum(), entity, netlist.standard, verilog};
  for (const GhdlFile& file : files) {
    parts.insert(parts.end(), {file.name, file.text});
  }
  const BuildCache cache;
  std::string outcome;
  try {
    const auto check = [&](const std::filesystem::path& folder) {
      write_scratch_file(folder / "outcome",
                         outcome_of(entity, files, netlist, modules, cache.scratch()));
    };
    outcome = read_binary_file(cache.entry(content_key(parts), check) / "outcome", 1 << 20);
  } catch (const SimulationError& error) {
    const std::string reason = names.restore(error.what());
    return {Compared::nothing,
            fmt::format("the conversion of {} was not compared with GHDL's simulator: {}", entity,
                        reason.substr(0, reason.find('\n')))};
  }
  if (!outcome.starts_with(kAgrees) && !outcome.starts_with(kAgreesInPart) &&
      !outcome.starts_with(kDisagrees)) {
    // A full disk or a power cut has emptied the entry.
    cache.discard(content_key(parts));
    throw SimulationError("the cache's entry for {} was damaged, and is now removed; run again",
                          entity);
  }
  if (outcome.starts_with(kDisagrees)) {
    throw SimulationError("{}", names.restore(outcome.substr(1)));
  }
  return {outcome.starts_with(kAgrees) ? Compared::all : Compared::part,
          names.restore(outcome.substr(1))};
}

}  // namespace lvdsim
