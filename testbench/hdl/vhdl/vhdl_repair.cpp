#include <algorithm>
#include <cstdlib>
#include <map>

#include "models/base/error.h"
#include "testbench/hdl/verilog/verilog_tokens.h"
#include "testbench/hdl/vhdl/vhdl_netlist.h"
#include "testbench/hdl/vhdl/vhdl_omissions.h"
#include "testbench/hdl/vhdl/vhdl_values.h"

namespace lvdsim {
namespace {

using Strings = std::vector<std::string>;
using Table = std::map<std::string, std::string>;

/// Statements that are wrong for negative numbers, or are not Verilog at all.
const Assignments kSignedForms{
    {"assign ` = ` / `; // sdiv", "assign {0} = $signed({1}) / $signed({2});"},
    {"assign ` = ` % `; // srem", "assign {0} = $signed({1}) % $signed({2});"},
    {"assign ` = ` % `; // smod",
     "assign {0} = $signed({1}) % $signed({2}) + (($signed({1}) < 0) != ($signed({2}) < 0) && "
     "$signed({1}) % $signed({2}) != 0 ? $signed({2}) : 2'sd0);"},
    {"assign ` = $signed(`) >> `;", "assign {0} = $signed({1}) >>> {2};"},
    {"` <= std_logic_vector(abs `);", "assign {0} = {1} < 0 ? -{1} : {1};"},
    {"` <= ` when ` else `;", "assign {0} = {2} ? {1} : {3};"},
};

/// A net's name or a constant, from GHDL's VHDL.
std::string verilog_operand(const std::string& vhdl) {
  if (const auto filled = match_form(vhdl, "(` => '`')")) {
    return "'" + (*filled)[1];
  }
  if (vhdl.starts_with('"') || vhdl.starts_with('\'')) {
    return fmt::format("{}'b{}", vhdl.size() - 2, vhdl.substr(1, vhdl.size() - 2));
  }
  if (const auto slice = match_form(vhdl, "` (`)")) {
    const auto bounds = match_form((*slice)[1], "` downto `");
    return fmt::format("{}[{}]", (*slice)[0], bounds ? join(*bounds, ":") : (*slice)[1]);
  }
  return verilog_identifier(vhdl);
}

class Repair {
 public:
  Repair(NetlistModule& module, const Omissions& omissions, const StagedNames& names,
         Rewrites& rewrites)
      : body_(module.body), omissions_(omissions), names_(names), rewrites_(rewrites) {
    Strings declarations = module.ports;
    for (const NetlistLine& line : body_) {
      declarations.push_back(line.text.substr(0, line.text.find_first_of("=;")));
    }
    for (const std::string& declaration : declarations) {
      if (const auto vector = match_form(trim(declaration), "` [`:0] `")) {
        widths_[(*vector)[2]] = std::strtoul((*vector)[1].c_str(), nullptr, 10) + 1;
      }
    }
  }

  void run() {
    for (std::size_t i = 0; i < body_.size(); ++i) {
      mend_statement(i);
    }
    mend_initial_wires();
    mend_indexed_writes();
    mend_reads_after_writes();
    // Last, because the others bring in constants from GHDL's VHDL.
    for (NetlistLine& line : body_) {
      mend_constants(line);
    }
  }

 private:
  [[noreturn]] void refuse(const NetlistLine& line, const char* what) const {
    throw SimulationError("{}: this version of GHDL does not convert {}", line.place(names_), what);
  }

  void list(const NetlistLine& line, const char* kind) const {
    rewrites_.add(kind, line.file, line.line);
  }

  std::string& beside(std::size_t i, int offset) {
    if (i + offset >= body_.size()) {
      refuse(body_[i], "this statement to a form that lvdsim knows");
    }
    return body_[i + offset].text;
  }

  void mend_constants(NetlistLine& line) const {
    std::string& text = line.text;
    if (text.find("$error(") != text.npos) {
      return;
    }
    for (const auto& [wrong, right] : omissions_.negative) {
      for (std::size_t at = 0; (at = text.find(wrong, at)) != std::string::npos; ++at) {
        if (right.empty()) {
          refuse(line, "a negative constant of more than 32 bits here");
        }
        text.replace(at, wrong.size(), right);
        list(line, "a constant over 32 bits");
      }
    }
    // Wide constants come in quotes, which Verilog reads as characters. A generic may be a string.
    for (std::size_t open = 0; !text.starts_with('.') && (open = text.find('"')) != text.npos;) {
      const std::size_t length = std::min(text.find('"', open + 1), text.size()) - open - 1;
      text.replace(
          open, length + 2,
          length == 0 ? "0'b" : fmt::format("{}'b{}", length, text.substr(open + 1, length)));
      list(line, "a constant over 32 bits");
    }
    // Verilog has nothing of no width: a port gets one bit, which would shift an expression.
    if (const auto empty = match_form(text, "localparam ` = 0'b`;")) {
      text = fmt::format("localparam {} = 1'b0;", (*empty)[0]);
      list(line, "a vector of no bits");
    }
    for (const char* nothing : {"{0'b", " 0'b", "(0'b"}) {
      if (text.find(nothing) != std::string::npos) {
        refuse(line, "a vector of no bits in an expression");
      }
    }
    const bool three_state = text.find('?') != text.npos || text.ends_with("(inout - port)");
    // What nothing drives is Z, which Verilator would take for a three-state driver.
    for (std::size_t at = 0; !three_state && (at = text.find("'bZ", at)) != text.npos; ++at) {
      const std::size_t end = text.find_first_not_of("01XZ", at + 2);
      std::replace(text.begin() + at, text.begin() + std::min(end, text.size()), 'Z', '0');
      list(line, "undriven bits");
    }
  }

  void mend_statement(std::size_t i) {
    std::string& text = body_[i].text;
    for (const auto& [form, mended] : kSignedForms) {
      if (auto parts = match_form(text, form)) {
        parts->resize(4);
        text =
            fmt::format(fmt::runtime(mended), (*parts)[0], (*parts)[1], (*parts)[2], (*parts)[3]);
        list(body_[i], "arithmetic");
        return;
      }
    }
    if (text.find("dyn_extract)") != text.npos || text.find("dyn_insert)") != text.npos) {
      refuse(body_[i], "this variable index");
    }
    if (const auto cut = match_form(text, "assign ` = `[`];  // trunc")) {
      mend_resize(body_[i], (*cut)[0], (*cut)[1]);
    } else if (const auto signal = match_form(text, "` = `; // (isignal)")) {
      // The initial value belongs to the register behind the signal, and would hide a constant.
      text = fmt::format("assign {} = {}; // (signal)", (*signal)[0], (*signal)[1]);
      list(body_[i], "an initial value");
      beside(i, -1).clear();
      if (const auto start = match_form(beside(i, 2), "` <= `;")) {
        starts_[(*start)[0]] = (*start)[1];
        fill_undriven_bits((*signal)[1], (*start)[1]);
        if ((*signal)[0] == (*signal)[1]) {
          text = fmt::format("assign {} = {}; // (signal)", (*signal)[0], (*start)[1]);
        }
        body_[i + 1].text.clear();
        body_[i + 2].text.clear();
      }
    } else if (match_form(text, "always @(` or posedge `)")) {
      // A register with an asynchronous reset loses its initial value.
      const auto reset = match_form(beside(i, 2), "` <= `;");
      if (reset && omissions_.initial.contains((*reset)[0])) {
        text = fmt::format("initial {} = {}; {}", (*reset)[0],
                           verilog_operand(omissions_.initial.at((*reset)[0])), text);
        list(body_[i], "an initial value");
      }
    } else if (text == "endcase") {
      // Only a plain multiplexer ends with 2'b11. The other cases lose their `when others`.
      const auto last = match_form(beside(i, -1), "`'b`: ` <= `;");
      if (last && (*last)[1] != "11") {
        if (!omissions_.defaults.contains((*last)[2])) {
          refuse(body_[i], "this case statement");
        }
        text = fmt::format("default: {} <= {}; endcase", (*last)[2],
                           verilog_operand(omissions_.defaults.at((*last)[2])));
        list(body_[i], "a case's default");
      }
    }
  }

  /// Where resize makes a signed number narrower, it keeps the sign bit. GHDL only cuts bits off.
  void mend_resize(NetlistLine& line, const std::string& net, const std::string& source) {
    if (omissions_.signed_cuts.contains(net) &&
        omissions_.resizes.contains({line.file, line.line, line.column})) {
      const std::size_t width = width_of(net);
      line.text = fmt::format("assign {} = {{{}[{}]{}}};", net, source, width_of(source) - 1,
                              width > 1 ? fmt::format(", {}[{}:0]", source, width - 2) : "");
      list(line, "arithmetic");
    }
  }

  /// The bits of a signal that nothing assigns come out as Z, but keep their initial value.
  void fill_undriven_bits(const std::string& net, const std::string& initial) {
    const auto literal = match_form(initial, initial.starts_with('"') ? "`\"`\"" : "`'b`");
    const std::string form = "assign " + net + " = {`};";
    for (NetlistLine& line : body_) {
      const auto joined = literal && line.text.find("'bZ") != line.text.npos
                              ? match_form(line.text, form)
                              : std::nullopt;
      if (!joined) {
        continue;
      }
      Strings parts = split((*joined)[0], ',');
      std::size_t offset = 0;
      for (std::string& part : parts) {
        part = std::string(trim(part));
        const std::size_t width = width_of(part);
        if (part.ends_with("'bZ") && offset + width <= (*literal)[1].size()) {
          part = fmt::format("{}'b{}", width, (*literal)[1].substr(offset, width));
        }
        offset += width;
      }
      line.text = fmt::format("assign {} = {{{}}};", net, join(parts));
    }
  }

  std::size_t width_of(const std::string& operand) const {
    if (operand.starts_with('"')) {
      return operand.size() - 2;
    }
    return widths_.contains(operand)                 ? widths_.at(operand)
           : operand.find("'b") != std::string::npos ? std::strtoul(operand.c_str(), nullptr, 10)
                                                     : 1;
  }

  /// A register that is a part of a signal takes its initial value from a wire, which need not have
  /// its own yet. It gets that wire's slice of the constant.
  void mend_initial_wires() {
    Table slices;
    for (const NetlistLine& line : body_) {
      if (const auto net = match_form(line.text, "assign ` = `];")) {
        slices[(*net)[0]] = (*net)[1] + "]";
      }
    }
    for (std::size_t i = 1; i < body_.size(); ++i) {
      const auto start = match_form(body_[i].text, "` <= `;");
      if (start && body_[i - 1].text == "initial" && slices.contains((*start)[1])) {
        body_[i].text = fmt::format("{} <= {};", (*start)[0], slices.at((*start)[1]));
        list(body_[i], "an initial value");
      }
    }
  }

  /// A memory's ports come in the order in which they act, but with nonblocking assignments. So
  /// the read of a variable would miss what the same clock edge has just written.
  void mend_reads_after_writes() {
    struct Write {
      std::string edge;
      std::string enable;
      std::string address;
      std::string data;
    };
    std::map<std::string, std::vector<Write>> writes;
    for (std::size_t i = 2; i < body_.size(); ++i) {
      const std::string& edge = body_[i - 2].text;
      const auto enable = match_form(body_[i - 1].text, "if (`)");
      if (!enable || !edge.starts_with("always @(")) {
        continue;
      }
      if (const auto write = match_form(body_[i].text, "`[`] <= `;")) {
        writes[(*write)[0]].push_back({edge, (*enable)[0], (*write)[1], (*write)[2]});
      } else if (const auto read = match_form(body_[i].text, "` <= `[`];")) {
        std::string value = fmt::format("{}[{}]", (*read)[1], (*read)[2]);
        for (const Write& earlier : writes[(*read)[1]]) {
          if (earlier.edge == edge) {
            value = fmt::format("{} && {} == {} ? {} : {}", earlier.enable, earlier.address,
                                (*read)[2], earlier.data, value);
            list(body_[i], "a read of a memory just written");
          }
        }
        body_[i].text = fmt::format("{} <= {};", (*read)[0], value);
      }
    }
  }

  /// `if rising_edge(clk) then s(n) <= d` comes out as multiplexers whose select holds the edge,
  /// which is written as a constant 0. Each becomes a register.
  void mend_indexed_writes() {
    Table drivers;
    Table clocked;
    for (NetlistLine& line : body_) {
      if (const auto edge = match_form(line.text, "assign ` = 1'b0; // `edge")) {
        if (!omissions_.edges.contains((*edge)[0])) {
          refuse(line, "this use of a clock edge");
        }
        clocked[(*edge)[0]] = omissions_.edges.at((*edge)[0]);
        line.text = fmt::format("assign {} = 1'b1;", (*edge)[0]);
      } else if (const auto net = match_form(line.text, "assign ` = `;`")) {
        drivers[(*net)[0]] = (*net)[1];
      }
    }
    for (std::size_t before = 0; before != clocked.size();) {
      before = clocked.size();
      for (const auto& [net, value] : drivers) {
        for (const std::string& term : match_form(value, "` & `").value_or(Strings())) {
          if (clocked.contains(term)) {
            clocked[net] = clocked.at(term);
          }
        }
      }
    }
    for (NetlistLine& line : body_) {
      const auto net = match_form(line.text, "assign ` = `;`");
      const auto is_clocked = [&](const Token& token) {
        return clocked.contains(std::string(token.text));
      };
      if (const auto tokens = clocked.empty() ? std::vector<Token>() : verilog_tokens(line.text);
          !line.text.starts_with("wire ") && !(net && clocked.contains((*net)[0])) &&
          std::any_of(tokens.begin(), tokens.end(), is_clocked)) {
        make_register(line, drivers, clocked);
      }
    }
  }

  void make_register(NetlistLine& line, Table& drivers, const Table& clocked) {
    const auto mux = match_form(line.text, "assign ` = ` ? ` : `;");
    const auto held = mux ? match_form(drivers[(*mux)[3]], "`[`]") : std::nullopt;
    // It is a register only if the multiplexer feeds the signal with nothing in between.
    const auto parts = held ? match_form(drivers[drivers[(*held)[0]]], "{`}") : std::nullopt;
    if (!parts || !clocked.contains((*mux)[1]) ||
        (" " + (*parts)[0] + ",").find(" " + (*mux)[0] + ",") == std::string::npos) {
      refuse(line, "this clocked assignment, as a rule one to an element with a variable index");
    }
    list(line, "a clocked write to a variable index");
    const std::string& net = (*mux)[0];
    std::string start;
    if (starts_.contains((*held)[0])) {
      start = fmt::format("localparam {0}_start = {1}; initial {0}_q = {0}_start[{2}]; ", net,
                          starts_.at((*held)[0]), (*held)[1]);
    }
    line.text = fmt::format(
        "reg [$bits({0})-1:0] {0}_q; assign {0} = {0}_q; {1}always @({2}) if ({3}) {0}_q <= {4};",
        net, start, clocked.at((*mux)[1]), (*mux)[1], (*mux)[2]);
  }

  std::vector<NetlistLine>& body_;
  const Omissions& omissions_;
  const StagedNames& names_;
  Rewrites& rewrites_;
  /// Signals' initial values.
  Table starts_;
  /// Of the nets that are vectors.
  std::map<std::string, std::size_t> widths_;
};

}  // namespace

void repair_netlist(std::vector<NetlistModule>& modules, const GhdlNetlist& netlist,
                    const StagedNames& names, Rewrites& rewrites) {
  const Omissions omissions(netlist);
  for (NetlistModule& module : modules) {
    Repair(module, omissions, names, rewrites).run();
  }
}

}  // namespace lvdsim
