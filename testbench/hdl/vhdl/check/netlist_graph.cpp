#include "testbench/hdl/vhdl/check/netlist_graph.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "testbench/hdl/vhdl/vhdl_values.h"

namespace lvdsim {
namespace {

using Modules = std::map<std::string, const NetlistModule*>;

int leading_number(const std::string& text) {
  return static_cast<int>(std::strtol(text.c_str(), nullptr, 10));
}

/// Adds one instance of a module to the graph, and all that is below it.
class InstanceReader {
 public:
  InstanceReader(NetlistGraph& graph, const Modules& modules, std::string prefix)
      : graph_(graph), modules_(modules), prefix_(std::move(prefix)) {}

  void read(const NetlistModule& module) {
    std::vector<NetlistLine> statements;
    for (const NetlistLine& line : module.body) {
      for (const std::string& part : split(line.text.substr(0, line.text.find("//")), ';')) {
        statements.push_back({std::string(trim(part)), line.file, line.line});
      }
    }
    for (const std::string& port : module.ports) {
      const int net = declare(port);
      graph_.nets[net].named = true;
    }
    for (const NetlistLine& statement : statements) {
      if (statement.text.starts_with("wire ") || statement.text.starts_with("reg ")) {
        declare(statement.text);
      } else if (const auto constant = match_form(statement.text, "localparam ` = `")) {
        const int net = declare((*constant)[0]);
        graph_.nets[net].operands = operands_of((*constant)[1]);
      }
    }
    for (const NetlistLine& statement : statements) {
      read(statement);
    }
    for (const NetlistLine& line : module.body) {
      if (const auto signal = match_form(line.text, "assign ` = `; // (signal)");
          signal && local((*signal)[0]) >= 0) {
        graph_.nets[local((*signal)[0])].named = true;
      }
    }
  }

 private:
  /// Takes "wire [3:0] a", or "reg [3:0] ram[15:0]".
  int declare(std::string text) {
    const bool memory = text.ends_with(']');
    const std::size_t depth = memory ? leading_number(text.substr(text.rfind('[') + 1)) + 1 : 0;
    text.resize(memory ? text.rfind('[') : text.size());
    const std::size_t range = text.find('[');
    Net net{prefix_ + vhdl_name(text.substr(text.rfind(' ') + 1))};
    net.kind = memory ? Net::Kind::memory : Net::Kind::logic;
    net.width = range == std::string::npos ? 1 : leading_number(text.substr(range + 1)) + 1;
    if (const auto like = match_form(text, "reg [$bits(`)`"); like && local((*like)[0]) >= 0) {
      net.width = graph_.nets[local((*like)[0])].width;
    }
    graph_.memory_bits += depth * net.width;
    graph_.by_path[net.path] = static_cast<int>(graph_.nets.size());
    graph_.nets.push_back(net);
    return graph_.by_path[net.path];
  }

  int local(std::string_view name) const { return graph_.find(prefix_ + vhdl_name(name)); }

  NetOperands operands_of(const std::string& text) const {
    NetOperands operands;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const std::size_t first = at;
      while (at < text.size() && (is_word_character(text[at]) || text[at] == '\'')) {
        ++at;
      }
      const std::string word = text.substr(first, at - first);
      if (const std::size_t tick = word.find('\''); tick != std::string::npos) {
        operands.undefined = operands.undefined || word.find_first_of("XZxz") != word.npos;
        if (const auto bits = match_form(word, "`'b`"); bits && (*bits)[1].size() <= 64) {
          operands.constants.push_back(std::strtoull((*bits)[1].c_str(), nullptr, 2));
        }
      } else if (const int net = word.empty() ? -1 : local(word); net >= 0) {
        operands.nets.push_back(net);
      }
    }
    return operands;
  }

  std::vector<NetSlice> wiring_of(const std::string& value) const {
    std::vector<NetSlice> slices;
    const auto joined = match_form(value, "{`}");
    for (const std::string& item : split(joined ? (*joined)[0] : value, ',')) {
      const std::string part(trim(item));
      const auto slice = match_form(part, "`[`]");
      const int net = local(slice ? (*slice)[0] : part);
      if (net < 0 && part.find("'b") != part.npos && part.find_first_of(" {") == part.npos) {
        slices.push_back({-1, 0, leading_number(part)});
      } else if (net < 0 || graph_.nets[net].kind == Net::Kind::memory) {
        return {};
      } else if (slice) {
        const int lowest = leading_number((*slice)[1].substr((*slice)[1].find(':') + 1));
        slices.push_back({net, lowest, leading_number((*slice)[1]) - lowest + 1});
      } else {
        slices.push_back({net, 0, graph_.nets[net].width});
      }
    }
    std::reverse(slices.begin(), slices.end());
    return slices;
  }

  Net* target(const std::string& name, const NetlistLine& place) {
    const int index = local(name.substr(0, name.find('[')));
    Net* net = index >= 0 ? &graph_.nets[index] : nullptr;
    if (net != nullptr) {
      net->file = place.file;
      net->line = place.line;
    }
    return net;
  }

  static void add(NetOperands& to, const NetOperands& more) {
    to.nets.insert(to.nets.end(), more.nets.begin(), more.nets.end());
    to.constants.insert(to.constants.end(), more.constants.begin(), more.constants.end());
    to.undefined = to.undefined || more.undefined;
  }

  void read(const NetlistLine& statement) {
    std::string text = statement.text;
    if (const auto header = match_form(text, "always @(`edge `)`")) {
      const auto both = match_form((*header)[1], "` or posedge `");
      clock_ = {local(both ? (*both)[0] : (*header)[1]), 0, 1, (*header)[0] == "pos" ? 1U : 0U};
      reset_ = both ? local((*both)[1]) : -1;
      clocked_ = true;
      text = trim((*header)[2]);
    }
    if (const auto enable = match_form(text, "if (`)`")) {
      enable_ = (*enable)[0];
      text = trim((*enable)[1]);
    }
    if (const auto assigned = match_form(text, "assign ` = `")) {
      read_assign((*assigned)[0], (*assigned)[1], statement);
    } else if (const auto selector = match_form(text, "case (`)")) {
      selector_ = (*selector)[0];
    } else if (const auto choice = match_form(text, "`: ` <= `")) {
      read_choice((*choice)[0], (*choice)[1], (*choice)[2], statement);
    } else if (const auto stored = match_form(text, "` <= `"); stored && clocked_) {
      read_storage((*stored)[0], (*stored)[1], statement);
    } else if (const auto pin = match_form(text, ".`(`)`")) {
      connect((*pin)[0], (*pin)[1]);
    } else if (const auto instance = match_form(text, "` ` (");
               instance && modules_.contains((*instance)[0])) {
      child_ = modules_.at((*instance)[0]);
      child_prefix_ = prefix_ + vhdl_name((*instance)[1]) + ".";
      InstanceReader(graph_, modules_, child_prefix_).read(*child_);
    }
  }

  void read_assign(const std::string& name, const std::string& value, const NetlistLine& place) {
    Net* net = target(name, place);
    if (net == nullptr) {
      return;
    }
    if (const auto mux = match_form(value, "` ? ` : `"); mux && local((*mux)[0]) >= 0) {
      add(net->operands, operands_of((*mux)[0]));
      net->branches = {{local((*mux)[0]), 0, 1, 1, operands_of((*mux)[1])},
                       {-1, 0, 1, 1, operands_of((*mux)[2])}};
      return;
    }
    add(net->operands, operands_of(value));
    net->wiring = wiring_of(value);
    if (const std::size_t sign = value.find_last_of("/%"); sign != std::string::npos) {
      const std::vector<int> after =
          operands_of(value.substr(sign, value.find(' ', sign + 2) - sign)).nets;
      net->divisor = after.empty() ? -1 : after.front();
    }
    if (net->width == 1 && value.find_first_of("<>=") != std::string::npos) {
      net->kind = Net::Kind::comparison;
    }
  }

  /// A case has either one bit for each choice, or all four values of two bits.
  void read_choice(const std::string& choice, const std::string& name, const std::string& value,
                   const NetlistLine& place) {
    Net* net = target(name, place);
    if (net == nullptr) {
      return;
    }
    NetBranch branch{choice == "default" ? -1 : local(selector_)};
    if (choice.starts_with("2'b")) {
      branch.mask = 3;
      branch.value = std::strtoul(choice.substr(3).c_str(), nullptr, 2);
    } else if (branch.condition >= 0) {
      branch.bit = static_cast<int>(choice.size() - 1 - choice.rfind('1'));
    }
    branch.operands = operands_of(value);
    net->operands = operands_of(selector_);
    net->branches.push_back(branch);
  }

  /// With an asynchronous reset, the first assignment is the reset's and the second the clock's.
  void read_storage(const std::string& name, const std::string& value, const NetlistLine& place) {
    if (Net* net = target(name, place)) {
      net->kind = net->kind == Net::Kind::memory ? net->kind : Net::Kind::storage;
      NetBranch branch = reset_ >= 0 ? NetBranch{reset_} : clock_;
      branch.operands = operands_of(value);
      add(net->operands, operands_of(enable_ + " " + name));
      if (branch.condition >= 0) {
        net->operands.nets.push_back(branch.condition);
      }
      // In lockstep all edges coincide, so a port may meet what another clock has just written.
      for (const int memory : operands_of(name + " " + value).nets) {
        const auto written = write_clocks_.find(memory);
        if (written != write_clocks_.end() &&
            written->second != std::pair(clock_.condition, clock_.value)) {
          graph_.nets[memory].operands.undefined = true;
        }
      }
      if (net->kind == Net::Kind::memory) {
        write_clocks_.try_emplace(graph_.find(net->path), clock_.condition, clock_.value);
        add(net->operands, branch.operands);
      } else {
        net->branches.push_back(branch);
      }
    }
    clocked_ = reset_ >= 0;
    reset_ = -1;
    enable_.clear();
  }

  void connect(const std::string& port, const std::string& actual) {
    const int inner = graph_.find(child_prefix_ + vhdl_name(port));
    const int outer = local(actual);
    if (inner < 0 || outer < 0) {
      return;
    }
    const bool input = std::any_of(
        child_->ports.begin(), child_->ports.end(),
        [&](const auto& one) { return one.starts_with("input ") && one.ends_with(" " + port); });
    graph_.nets[input ? inner : outer].operands.nets.push_back(input ? outer : inner);
  }

  NetlistGraph& graph_;
  const Modules& modules_;
  const std::string prefix_;
  std::map<int, std::pair<int, unsigned>> write_clocks_;
  /// What the lines before this one have opened.
  bool clocked_ = false;
  NetBranch clock_;
  int reset_ = -1;
  std::string enable_;
  std::string selector_;
  const NetlistModule* child_ = nullptr;
  std::string child_prefix_ = ".";
};

}  // namespace

NetlistGraph::NetlistGraph(const std::vector<NetlistModule>& modules) {
  Modules by_name;
  for (const NetlistModule& module : modules) {
    by_name[module.name] = &module;
  }
  InstanceReader(*this, by_name, "").read(modules.back());
}

int NetlistGraph::find(const std::string& path) const {
  const auto found = by_path.find(path);
  return found != by_path.end() ? found->second : -1;
}

std::vector<int> NetlistGraph::cone_of(int net, bool through_storage) const {
  std::vector<int> cone;
  std::vector<bool> seen(nets.size());
  const auto add = [&](const NetOperands& operands) {
    for (const int operand : operands.nets) {
      if (!seen[operand]) {
        seen[operand] = true;
        cone.push_back(operand);
      }
    }
  };
  for (std::size_t next = 0; next <= cone.size(); ++next) {
    const Net& one = nets[next == 0 ? net : cone[next - 1]];
    if (through_storage || !one.is_stored()) {
      add(one.operands);
      for (const NetBranch& branch : one.branches) {
        add(branch.operands);
      }
    }
  }
  return cone;
}

}  // namespace lvdsim
