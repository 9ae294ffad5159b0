#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "testbench/hdl/vhdl/vhdl_netlist.h"

namespace lvdsim {
namespace {

/// Connects the pin to the inout port that its net drives, if nothing else does.
bool join_to_port(NetlistModule& module, NetlistLine& pin, const std::string& net) {
  for (const NetlistLine& gate : module.body) {
    const auto inout = match_form(gate.text, "assign ` = " + net + "; // (inout - port)");
    for (auto line = module.body.begin(); inout && line != module.body.end(); ++line) {
      if (const auto port = match_form(line->text, "assign ` = " + (*inout)[0] + ";")) {
        pin.text.replace(pin.text.find('(') + 1, net.size(), (*port)[0]);
        line->text.clear();
        return true;
      }
    }
  }
  return false;
}

}  // namespace

std::vector<std::string> join_inouts(std::vector<NetlistModule>& modules,
                                     const StagedNames& names) {
  std::map<std::string, const NetlistModule*> by_name;
  for (const NetlistModule& module : modules) {
    by_name[module.name] = &module;
  }
  std::vector<std::string> notes;
  for (NetlistModule& module : modules) {
    const NetlistModule* target = nullptr;
    for (NetlistLine& line : module.body) {
      const auto named = by_name.find(line.text.substr(0, line.text.find(' ')));
      target = named != by_name.end() ? named->second : target;
      const auto pin = target != nullptr ? match_form(line.text, ".`(`)`") : std::nullopt;
      const auto is_this_inout = [&](const std::string& port) {
        return port.starts_with("inout ") && port.ends_with(" " + (*pin)[0]);
      };
      if (pin && !(*pin)[1].empty() &&
          std::any_of(target->ports.begin(), target->ports.end(), is_this_inout) &&
          !join_to_port(module, line, (*pin)[1])) {
        notes.push_back(fmt::format("{}: inout port {} reads only what this instance drives on it",
                                    line.place(names), (*pin)[0]));
      }
    }
  }
  return notes;
}

}  // namespace lvdsim
