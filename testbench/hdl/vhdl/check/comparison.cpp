#include "testbench/hdl/vhdl/check/comparison.h"

#include <algorithm>

#include "testbench/hdl/vhdl/check/probe_package.h"
#include "testbench/hdl/vhdl/check/stimulus_search.h"

namespace lvdsim {
namespace {

/// GHDL's U, X and Z agree with any bit.
bool bits_differ(char simulated, char synthesized) {
  return (simulated == '0' || simulated == '1') && simulated != synthesized;
}

/// Follows a bit along wires, to see if it is a constant X or Z.
bool is_undefined_constant(const NetlistGraph& graph, int index, int bit) {
  for (std::size_t steps = 0; steps < graph.nets.size(); ++steps) {
    const Net& net = graph.nets[index];
    auto part = net.wiring.begin();
    for (; part != net.wiring.end() && bit >= part->width; ++part) {
      bit -= part->width;
    }
    if (part == net.wiring.end() || part->net < 0) {
      return net.operands.undefined && !net.is_stored() &&
             (part != net.wiring.end() || (net.operands.nets.empty() && net.branches.empty()));
    }
    index = part->net;
    bit += part->lowest;
  }
  return false;
}

}  // namespace

Comparison::Comparison(NetlistModel& model, const std::vector<ProbedObject>& objects,
                       bool memories_are_undefined)
    : model_(model), objects_(objects) {
  const std::vector<Net>& nets = model.graph().nets;
  for (const Net& net : nets) {
    never_defined_.push_back(net.kind == Net::Kind::storage ||
                             (net.kind == Net::Kind::memory && memories_are_undefined));
  }
  for (std::size_t object = 0; object < objects.size(); ++object) {
    const auto& [net, stored] = model.objects()[object];
    for (const StoredBit& bit : stored) {
      never_defined_[bit.net] = false;
    }
    if (net >= 0 && objects[object].source.is_signal &&
        objects[object].initial.size() <= kMostScalarsShown) {
      signals_.push_back(object);
      for (int bit = 0; bit < nets[net].width; ++bit) {
        if (is_undefined_constant(model.graph(), net, bit)) {
          undefined_bits_[object][nets[net].width - 1 - bit] = 'U';
        }
      }
    }
  }
  // An integer that nothing drives is 0 in the netlist, even where its range leaves 0 out.
  for (std::size_t object = 0; object < objects.size(); ++object) {
    const ProbedObject& probed = objects[object];
    if (probed.source.has_initial_value || probed.initial.find('1') == std::string::npos) {
      continue;
    }
    const int net = model.graph().find(probed.prefix + probed.source.name);
    if (net >= 0 && model.objects()[object].stored.size() < probed.initial.size() &&
        (probed.numbers.size() > 1 || nets[net].kind == Net::Kind::memory)) {
      never_defined_[net] = true;
    }
  }
}

std::optional<Disagreement> Comparison::replay(const CheckRun& stimulus,
                                               const CheckResponse& response) {
  start_run(model_, objects_, stimulus.initial);
  undefined_ = never_defined_;
  excused_in_run_.clear();
  simulated_.assign(objects_.size(), "");
  std::vector<std::string> before(objects_.size());
  for (std::size_t step = 0; step < std::min(response.size(), stimulus.steps.size()); ++step) {
    for (const auto& [object, bits] : stimulus.steps[step]) {
      model_.write(object, bits);
    }
    for (int i = 0; i < kPulsesWithoutEdge; ++i) {
      model_.pulse(false);
    }
    for (const auto& [object, bits] : response[step]) {
      simulated_.at(object) = bits;
      if (moves_where_undefined(object, bits)) {
        return Disagreement{object, step, bits, "", {}, true};
      }
      if (const int net = model_.objects()[object].net;
          net >= 0 && bits.find_first_not_of("01") != std::string::npos) {
        undefined_[net] = true;
      }
    }
    model_.visit_active([&](int index, const NetBranch* taken) {
      const Net& net = model_.graph().nets[index];
      if (net.operands.undefined || (taken != nullptr && taken->operands.undefined) ||
          (net.divisor >= 0 && model_.is_zero(net.divisor))) {
        undefined_[index] = true;
      }
      // What a register takes shows only in the next step.
      if (taken != nullptr && step + 1 < response.size()) {
        taken_.insert(taken);
      }
    });
    if (std::optional<Disagreement> found = compare(step)) {
      const bool is_stored = !model_.objects()[found->object].stored.empty();
      if (step == 0 && is_stored && !stimulus.from_power_up) {
        // The VHDL cannot be in this state, as where two registers hold the same variable.
        return std::nullopt;
      }
      found->causes = causes_of(found->object, is_stored ? before : simulated_);
      return found;
    }
    ++steps_;
    before = simulated_;
    model_.pulse(true);
  }
  return std::nullopt;
}

bool Comparison::moves_where_undefined(std::size_t object, const std::string& bits) {
  const auto found = undefined_bits_.find(object);
  if (found == undefined_bits_.end()) {
    return false;
  }
  for (auto& [position, first] : found->second) {
    const char level = position < bits.size() ? bits[position] : 'U';
    if (first != '0' && first != '1') {
      first = level;
    } else if (bits_differ(level, first)) {
      return true;
    }
  }
  return false;
}

bool Comparison::depends_on_undefined(int net) const {
  const std::vector<int> cone = model_.graph().cone_of(net, true);
  return never_defined_[net] || model_.graph().nets[net].operands.undefined ||
         std::any_of(cone.begin(), cone.end(), [&](int one) { return undefined_[one]; });
}

/// Of the signals that differ, the one with the least logic before it is nearest to the fault.
std::optional<Disagreement> Comparison::compare(std::size_t step) {
  std::optional<Disagreement> nearest;
  std::pair<bool, std::size_t> least;
  for (const std::size_t object : signals_) {
    const std::string synthesized = model_.read(object);
    const std::string& simulated = simulated_[object];
    if (excused_in_run_.contains(object) || simulated.size() != synthesized.size() ||
        std::equal(simulated.begin(), simulated.end(), synthesized.begin(),
                   std::not_fn(bits_differ))) {
      continue;
    }
    const auto& [net, stored] = model_.objects()[object];
    if (depends_on_undefined(net)) {
      excused_in_run_.insert(object);
      excused_.insert(object);
      continue;
    }
    const std::pair rank{stored.empty(), model_.graph().cone_of(net, false).size()};
    if (!nearest || rank < least) {
      nearest = Disagreement{object, step, simulated, synthesized};
      least = rank;
    }
  }
  return nearest;
}

ObjectValues Comparison::causes_of(std::size_t object,
                                   const std::vector<std::string>& before) const {
  const NetlistGraph& graph = model_.graph();
  std::set<int> starts;
  for (const StoredBit& bit : model_.objects()[object].stored) {
    const Net& storage = graph.nets[bit.net];
    starts.insert(storage.operands.nets.begin(), storage.operands.nets.end());
    for (const NetBranch& branch : storage.branches) {
      starts.insert(branch.operands.nets.begin(), branch.operands.nets.end());
    }
  }
  starts.insert(model_.objects()[object].net);
  std::set<int> cone = starts;
  for (const int start : starts) {
    const std::vector<int> more = graph.cone_of(start, false);
    cone.insert(more.begin(), more.end());
  }
  ObjectValues causes;
  for (const std::size_t signal : signals_) {
    const auto& [net, stored] = model_.objects()[signal];
    if (signal != object && !stored.empty() && cone.contains(net) && !before[signal].empty()) {
      causes.emplace_back(signal, before[signal]);
    }
  }
  return causes;
}

}  // namespace lvdsim
