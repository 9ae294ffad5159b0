#include "testbench/hdl/vhdl/check/netlist_model.h"

#include <algorithm>

#include "models/base/error.h"
#include "testbench/hdl/build/verilog_builder.h"
#include "testbench/hdl/vhdl/check/netlist_bench.h"
#include "testbench/hdl/vhdl/vhdl_values.h"
#include "testbench/system/paths.h"

namespace lvdsim {
namespace {

CompiledDesign compile_bench(const std::vector<NetlistModule>& bench,
                             const std::filesystem::path& scratch) {
  HdlProject sources;
  sources.files = {scratch / "netlist/bench.sv"};
  sources.top = kBench;
  sources.quick_build = true;
  write_scratch_file(sources.files.front(), lockstep_verilog(bench));
  const VerilogBuilder builder(sources);
  return builder.build(builder.text(), sources, true);
}

/// What follows "n12_" in a name that GHDL numbered, or nothing.
std::string after_number(const std::string& name) {
  const std::size_t end = name.find_first_not_of("0123456789", 1);
  return name.starts_with('n') && end > 1 && end != name.npos && name[end] == '_'
             ? name.substr(end + 1)
             : "";
}

}  // namespace

NetlistModel::NetlistModel(const std::vector<NetlistModule>& bench,
                           const std::vector<ProbedObject>& objects,
                           const std::filesystem::path& scratch)
    : graph_(bench), design_(compile_bench(bench, scratch)), data_(graph_.nets.size()) {
  for (const ProbedObject& object : objects) {
    place(object);
  }
  for (std::size_t net = 0; net < graph_.nets.size(); ++net) {
    if (graph_.nets[net].is_stored()) {
      roots_.push_back(static_cast<int>(net));
    }
  }
  host_.now_fs = &now_fs_;
  host_.failed = [](void*, const char*, int, const char* message) {
    throw SimulationError("{}", message);
  };
}

NetlistModel::~NetlistModel() {
  if (model_ != nullptr) {
    design_.code->destroy(model_);
  }
}

void NetlistModel::place(const ProbedObject& object) {
  const ProbedSource& source = object.source;
  int net = graph_.find(object.prefix + source.name);
  if (!source.is_signal) {
    // A process without a label gets a number.
    std::vector<int> candidates;
    for (auto one = graph_.by_path.lower_bound(object.prefix);
         one != graph_.by_path.end() && one->first.starts_with(object.prefix); ++one) {
      const std::string name = one->first.substr(object.prefix.size());
      if ((name == source.name || after_number(name) == source.name) &&
          graph_.nets[one->second].named && graph_.nets[one->second].line == source.line) {
        candidates.push_back(one->second);
      }
    }
    net = candidates.size() == 1 ? candidates.front() : -1;
  }
  ObjectInNetlist& placed = objects_.emplace_back();
  if (net < 0 || graph_.nets[net].kind == Net::Kind::memory ||
      static_cast<std::size_t>(graph_.nets[net].width) != object.initial.size()) {
    return;
  }
  placed.net = net;
  if (object.is_driven()) {
    graph_.nets[net].kind = Net::Kind::storage;
  }
  add_stored({net, 0, graph_.nets[net].width}, object.initial.size() - 1, true, placed);
  if (source.is_signal) {
    roots_.push_back(net);
  }
}

/// Follows wires back to registers, but not through another signal, whose registers they then are.
void NetlistModel::add_stored(NetSlice slice, std::size_t last_position, bool named,
                              ObjectInNetlist& object) {
  const Net& net = graph_.nets[slice.net];
  if (net.named && !named) {
    return;
  }
  for (int i = 0; net.kind == Net::Kind::storage && i < slice.width; ++i) {
    object.stored.push_back({last_position - i, slice.net, slice.lowest + i});
  }
  int lowest = 0;
  for (const NetSlice& part : net.wiring) {
    const int from = std::max(lowest, slice.lowest);
    const int to = std::min(lowest + part.width, slice.lowest + slice.width);
    if (from < to && part.net >= 0) {
      add_stored({part.net, part.lowest + from - lowest, to - from},
                 last_position - (from - slice.lowest), false, object);
    }
    lowest += part.width;
  }
}

void NetlistModel::power_up() {
  if (model_ != nullptr) {
    design_.code->destroy(std::exchange(model_, nullptr));
  }
  model_ = design_.code->create(&host_);
  struct Listing {
    NetlistModel& model;
    std::size_t count = 0;
  } listing{*this};
  const auto take = [](void* self, const char* path, int, void* data) {
    auto& [model, count] = *static_cast<Listing*>(self);
    if (count == model.listed_.size()) {
      std::vector<std::string> names = split(path, '.');
      names.erase(names.begin(),
                  std::min(std::find(names.begin(), names.end(), kBench), names.end() - 1) + 1);
      std::transform(names.begin(), names.end(), names.begin(), vhdl_name);
      model.listed_.push_back(model.graph_.find(join(names, ".")));
    }
    if (const int net = model.listed_[count++]; net >= 0) {
      model.data_[net] = static_cast<std::uint8_t*>(data);
    }
  };
  design_.code->visit_variables(model_, take, &listing);
  for (const LvdsimPort& port : std::span(design_.code->ports, design_.code->port_count)) {
    data_[graph_.find(port.name)] = static_cast<std::uint8_t*>(port.address(model_));
    *data_[graph_.find(port.name)] = 0;
  }
  design_.code->first_eval(model_);
}

void NetlistModel::write(std::size_t object, const std::string& bits) {
  for (const auto& [position, net, bit] : objects_[object].stored) {
    if (data_[net] == nullptr) {
      throw SimulationError("Verilator does not show the register {}", graph_.nets[net].path);
    }
    std::uint8_t& byte = data_[net][bit / 8];
    byte = (byte & ~(1U << bit % 8)) | (bits[position] == '1' ? 1U << bit % 8 : 0);
  }
}

void NetlistModel::settle() { design_.code->eval(model_); }

void NetlistModel::pulse(bool with_edge) {
  *data_[graph_.find("lvdsim_edge")] = with_edge ? 1 : 0;
  for (const int level : {0, 1}) {
    *data_[graph_.find("lvdsim_pulse")] = level;
    settle();
  }
}

unsigned NetlistModel::bit(int net, int index) const {
  if (data_[net] != nullptr) {
    return data_[net][index / 8] >> index % 8 & 1U;
  }
  const std::vector<std::uint64_t>& constant = graph_.nets[net].operands.constants;
  return constant.empty() || index >= 64 ? 0 : constant.front() >> index & 1U;
}

bool NetlistModel::is_zero(int net) const {
  for (int index = 0; index < graph_.nets[net].width; ++index) {
    if (bit(net, index) != 0) {
      return false;
    }
  }
  return true;
}

std::string NetlistModel::read(std::size_t object) const {
  const int net = objects_[object].net;
  std::string bits(graph_.nets[net].width, '0');
  for (std::size_t i = 0; i < bits.size(); ++i) {
    bits[bits.size() - 1 - i] = bit(net, static_cast<int>(i)) != 0 ? '1' : '0';
  }
  return bits;
}

void NetlistModel::visit_active(const Visitor& visit) const {
  std::vector<int> pending = roots_;
  std::vector<std::uint8_t> seen(graph_.nets.size());
  while (!pending.empty()) {
    const int index = pending.back();
    pending.pop_back();
    if (std::exchange(seen[index], 1) != 0) {
      continue;
    }
    const Net& net = graph_.nets[index];
    const auto taken = std::find_if(net.branches.begin(), net.branches.end(), [&](const auto& one) {
      return one.condition < 0 || (bit(one.condition, one.bit) |
                                   (one.mask > 1 ? bit(one.condition, 1) << 1 : 0)) == one.value;
    });
    visit(index, taken != net.branches.end() ? &*taken : nullptr);
    pending.insert(pending.end(), net.operands.nets.begin(), net.operands.nets.end());
    if (taken != net.branches.end()) {
      pending.insert(pending.end(), taken->operands.nets.begin(), taken->operands.nets.end());
    }
  }
}

}  // namespace lvdsim
