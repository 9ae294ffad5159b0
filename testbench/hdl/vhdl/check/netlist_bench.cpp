#include "testbench/hdl/vhdl/check/netlist_bench.h"

#include <fmt/core.h>

#include <set>

#include "testbench/hdl/vhdl/check/probed_copy.h"
#include "testbench/hdl/vhdl/vhdl_values.h"

namespace lvdsim {
namespace {

struct NetlistPort {
  explicit NetlistPort(const std::string& port)
      : direction(port.substr(0, port.find(' '))),
        name(port.substr(port.rfind(' ') + 1)),
        range(port.substr(direction.size(), port.size() - direction.size() - name.size())) {}

  /// Declares the signal that stands for the port, and returns its name.
  std::string add_signal(NetlistModule& module, bool driven) const {
    std::string signal = (driven ? kDrivenPrefix : kSeenPrefix) + vhdl_name(name);
    module.body.push_back({fmt::format("{}{}{};", driven ? "reg" : "wire", range, signal), "", 0});
    return signal;
  }

  std::string direction;
  std::string name;
  std::string range;
};

void make_stand_in(NetlistModule& component) {
  for (const std::string& text : component.ports) {
    const NetlistPort port(text);
    const bool input = port.direction == "input";
    const std::string value =
        port.direction == "inout" ? "1'bX" : port.add_signal(component, !input);
    component.body.push_back(
        {fmt::format("assign {} = {};", input ? value : port.name, input ? port.name : value), "",
         0});
  }
}

/// Two states cannot follow a pad or a bus with several drivers, so these read as undefined. The
/// stand-ins have no parameters, and assertions have no part in the comparison.
void simplify(NetlistModule& module) {
  std::set<std::string> driven;
  bool in_parameters = false;
  for (NetlistLine& line : module.body) {
    std::string& text = line.text;
    if (in_parameters) {
      in_parameters = text.starts_with('.');
      text = in_parameters ? "" : text;
    }
    if (const auto assigned = match_form(text, "assign ` = `")) {
      const bool repeated = !driven.insert((*assigned)[0]).second;
      text = repeated || text.ends_with("(inout - read)")
                 ? fmt::format("assign {} = 1'bX;", (*assigned)[0])
                 : text;
      for (NetlistLine* earlier = module.body.data(); repeated && earlier != &line; ++earlier) {
        earlier->text =
            earlier->text.starts_with("assign " + (*assigned)[0] + " ") ? "" : earlier->text;
      }
    }
    for (const char* z : {"'bz", "'bZ"}) {
      for (std::size_t at = 0; (at = text.find(z)) != std::string::npos;) {
        text[at + 2] = 'X';
      }
    }
    in_parameters = in_parameters || text.ends_with(" #(");
    text = text.find("$error") != std::string::npos ? "" : text;
  }
  std::erase_if(module.body, [](const NetlistLine& line) { return line.text.empty(); });
  for (auto line = module.body.begin(); line != module.body.end(); ++line) {
    if (line->text.ends_with(" #(") && line + 1 != module.body.end()) {
      line[1].text.insert(0, line->text.substr(0, line->text.size() - 2));
      line->text.clear();
    }
  }
}

std::string on_the_pulse(const std::string& text) {
  const auto process = match_form(text, "`always @(`edge `)`");
  if (!process) {
    return text;
  }
  const auto both = match_form((*process)[2], "` or posedge `");
  return fmt::format("{0}always @(posedge {1}.lvdsim_pulse) if ({2}{1}.lvdsim_edge && {3}{4}){5}",
                     (*process)[0], kBench, both ? (*both)[1] + " || " : "",
                     (*process)[1] == "pos" ? "" : "!", both ? (*both)[0] : (*process)[2],
                     (*process)[3]);
}

}  // namespace

std::vector<NetlistModule> in_bench(std::vector<NetlistModule> modules) {
  for (NetlistModule& module : modules) {
    if (module.is_component) {
      make_stand_in(module);
    }
    simplify(module);
  }
  NetlistModule bench{kBench, {"input lvdsim_pulse", "input lvdsim_edge"}};
  std::vector<std::string> pins;
  for (const std::string& text : modules.back().ports) {
    const NetlistPort port(text);
    pins.push_back(
        fmt::format(".{}({})", port.name, port.add_signal(bench, port.direction == "input")));
  }
  for (const std::string& line :
       split(fmt::format("{} {} (\n{});", modules.back().name, kBenchInstance, join(pins, ",\n")),
             '\n')) {
    bench.body.push_back({line, "", 0});
  }
  modules.push_back(bench);
  return modules;
}

std::string lockstep_verilog(const std::vector<NetlistModule>& bench) {
  std::string verilog;
  for (const NetlistModule& module : bench) {
    std::vector<std::string> ports;
    for (const std::string& port : module.ports) {
      ports.push_back(port.starts_with("inout") ? "output" + port.substr(5) : port);
    }
    verilog += fmt::format("module {} ({});\n", module.name, join(ports));
    for (const NetlistLine& line : module.body) {
      verilog += on_the_pulse(line.text) + "\n";
    }
    verilog += "endmodule\n";
  }
  return verilog;
}

}  // namespace lvdsim
