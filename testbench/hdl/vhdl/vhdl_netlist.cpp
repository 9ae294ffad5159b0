#include "testbench/hdl/vhdl/vhdl_netlist.h"

#include <algorithm>
#include <cstdlib>

#include "models/base/error.h"
#include "testbench/hdl/verilog/verilog_outline.h"
#include "testbench/hdl/vhdl/vhdl_values.h"

namespace lvdsim {
namespace {

/// Renames the user's names that are keywords. GHDL's own keywords start a line or an edge.
std::string with_legal_names(std::string_view line) {
  static const NameSet own{"module", "endmodule",  "input",  "output",  "wire",    "reg",
                           "assign", "localparam", "always", "initial", "endcase", "default"};
  const std::vector<Token> tokens = verilog_tokens(line);
  std::string legal;
  const char* next = line.data();
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view rest(tokens[i].text.end(), line.end());
    const bool assigned =
        rest.starts_with(" =") || rest.starts_with(" <=") || rest.starts_with('[');
    const bool edge = (tokens[i] == "posedge" || tokens[i] == "negedge") && rest.starts_with(' ') &&
                      tokens[0] == "always";
    if (!edge && (i > 0 || assigned || !own.contains(tokens[i].text))) {
      legal.append(next, tokens[i].text.data()).append(verilog_identifier(tokens[i].text));
      next = rest.data();
    }
  }
  return legal.append(next, line.data() + line.size());
}

}  // namespace

std::string NetlistLine::place(const StagedNames& names) const {
  return names.restore(fmt::format("{}:{}", file, line));
}

std::optional<std::vector<std::string>> match_form(std::string_view text,
                                                   std::string_view pattern) {
  std::size_t gap = pattern.find('`');
  if (!text.starts_with(pattern.substr(0, gap))) {
    return std::nullopt;
  }
  text.remove_prefix(std::min(gap, pattern.size()));
  std::vector<std::string> parts;
  while (gap != std::string_view::npos) {
    pattern.remove_prefix(gap + 1);
    gap = pattern.find('`');
    const std::string_view fixed = pattern.substr(0, gap);
    const std::size_t at = gap == std::string_view::npos ? text.rfind(fixed) : text.find(fixed);
    if (at == std::string_view::npos) {
      return std::nullopt;
    }
    parts.emplace_back(text.substr(0, at));
    text.remove_prefix(at + fixed.size());
  }
  return text.empty() ? std::optional(parts) : std::nullopt;
}

std::vector<NetlistModule> read_netlist(const std::string& verilog) {
  std::vector<NetlistModule> modules;
  enum class Part { outside, header, body } part = Part::outside;
  NetlistLine place;
  for (const std::string& whole : split(verilog, '\n')) {
    std::string_view line = trim(whole);
    if (const auto at = match_form(line, "/* `:`:` */")) {
      place = {"", (*at)[0], static_cast<int>(std::strtol((*at)[1].c_str(), nullptr, 10)),
               static_cast<int>(std::strtol((*at)[2].c_str(), nullptr, 10))};
    } else if (whole.starts_with("module ")) {
      modules.push_back({verilog_identifier(line.substr(7, line.find(';') - 7))});
      part = line.ends_with(';') ? Part::body : Part::header;
    } else if (whole == "endmodule") {
      part = Part::outside;
    } else if (part == Part::header) {
      part = line.ends_with(';') ? Part::body : Part::header;
      line.remove_prefix(line.starts_with('(') ? 1 : 0);
      if (line.starts_with("input ") || line.starts_with("output ") || line.starts_with("inout ")) {
        modules.back().ports.push_back(with_legal_names(line.substr(0, line.find_first_of(",)"))));
      }
    } else if (part == Part::body && !line.empty()) {
      modules.back().body.push_back({with_legal_names(line), place.file, place.line, place.column});
    }
  }
  if (modules.empty()) {
    throw SimulationError("GHDL wrote no Verilog; VHDL needs GHDL 2.0 or later");
  }
  return modules;
}

}  // namespace lvdsim
