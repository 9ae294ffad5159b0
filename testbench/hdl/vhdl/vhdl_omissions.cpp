#include "testbench/hdl/vhdl/vhdl_omissions.h"

#include <fmt/core.h>

#include <cstdint>
#include <cstdlib>

#include "testbench/hdl/vhdl/vhdl_netlist.h"
#include "testbench/hdl/vhdl/vhdl_outline.h"
#include "testbench/hdl/vhdl/vhdl_values.h"

namespace lvdsim {
namespace {

/// A negative integer that is widened beyond 32 bits is written without its sign.
void add_negative(std::map<std::string, std::string>& negative, std::size_t width,
                  std::uint32_t value, const std::string& raw) {
  if (width > 32 && value >> 31 != 0) {
    const bool also_positive = raw.find(fmt::format(" {}'uh{:x}", width, value)) != raw.npos;
    const auto literal = [&](char fill) {
      return fmt::format("{}'b{}{:032b}", width, std::string(width - 32, fill), value);
    };
    negative[literal('0')] = also_positive ? "" : literal('1');
  }
}

void add_resizes(std::set<std::tuple<std::string, int, int>>& resizes, const GhdlFile& file) {
  for (const VhdlToken& token : vhdl_tokens(file.text)) {
    if (token.word != "resize") {
      continue;
    }
    const std::size_t at = token.text.data() - file.text.data();
    int column = 0;
    for (std::size_t i = file.text.rfind('\n', at) + 1; i < at; ++i) {
      column += file.text[i] == '\t' ? 8 - column % 8 : 1;
    }
    resizes.emplace(file.name, token.line, column + 1);
  }
}

}  // namespace

Omissions::Omissions(const GhdlNetlist& netlist) {
  std::string selected;
  for (const std::string& whole : split(netlist.vhdl, '\n')) {
    const std::string_view line = trim(whole);
    if (const auto with = match_form(line, "with ` select ` <=")) {
      selected = (*with)[1];
    } else if (const auto others = match_form(line, "` when others;")) {
      defaults[selected] = (*others)[0];
    } else if (const auto signal = match_form(line, "signal ` : ` := `;")) {
      initial[(*signal)[0]] = (*signal)[2];
    } else if (const auto edge = match_form(line, "` <= '1' when `_edge (`) else '0';")) {
      edges[(*edge)[0]] =
          ((*edge)[1] == "rising" ? "posedge " : "negedge ") + verilog_identifier((*edge)[2]);
    }
  }
  for (const std::string& line : split(netlist.raw, '\n')) {
    if (const auto constant = match_form(line, "`} := $const_SB32{`} #($val=`)`")) {
      const std::string& net = (*constant)[0];
      add_negative(negative, std::strtoul(net.c_str() + net.rfind('w') + 1, nullptr, 10),
                   std::strtoul((*constant)[2].c_str(), nullptr, 10), netlist.raw);
    } else if (const std::size_t cut = line.find("} := $strunc"); cut != std::string::npos) {
      const std::size_t number = line.rfind('%', cut) + 1;
      const std::string net = "n" + line.substr(number, line.find(':', number) - number);
      signed_cuts.insert({net, net + "_o"});
    }
  }
  for (const GhdlFile& file : netlist.files) {
    add_resizes(resizes, file);
  }
}

}  // namespace lvdsim
