#include "testbench/hdl/vhdl/vhdl_assertions.h"

#include <fmt/core.h>

#include <algorithm>

#include "testbench/hdl/vhdl/vhdl_structure.h"

namespace lvdsim {
namespace {

/// An assert or report statement.
struct VhdlAssertion {
  std::string file;
  int first_line = 0;
  int last_line = 0;
  bool is_report = false;
  /// Its severity is above note.
  bool is_warning = true;
  std::string message{};
};

/// A Verilog format string for the literal parts of a VHDL message.
std::string format_string_for(const VhdlStructure& file, TokenRange message) {
  std::string text;
  for (std::size_t at = message.first; at < message.end; ++at) {
    const std::string_view token = file.tokens[at].text;
    if (token.size() < 2 || !token.starts_with('"')) {
      text += token == "&" || text.ends_with("...") ? "" : "...";
      continue;
    }
    for (const unsigned char c : token.substr(1, token.size() - 2)) {
      // Later steps would take some punctuation for the netlist's own.
      const bool plain =
          is_word_character(c) || std::string_view(" .,:-+<>=!").find(c) != text.npos;
      text += c == '%' ? "%%" : plain ? std::string(1, c) : fmt::format("\\{:03o}", c);
    }
  }
  return text.empty() ? "Assertion violation" : text;
}

std::vector<VhdlAssertion> assertions_in(const GhdlFiles& files) {
  std::vector<VhdlAssertion> assertions;
  for (const GhdlFile& source : files) {
    const VhdlStructure file(source.text);
    for (const VhdlRegion& region : file.regions) {
      for (const VhdlStatement& statement : region.statements) {
        const TokenRange all = statement.tokens;
        const bool is_report = file.word(all.first) == "report";
        if (all.empty() || (!is_report && file.word(all.first) != "assert")) {
          continue;
        }
        const std::size_t severity = file.find("severity", all);
        const bool labelled = file.word(all.first - 1) == ":" && all.first > 1;
        assertions.push_back({source.name, file.tokens[all.first - (labelled ? 2 : 0)].line,
                              file.tokens[all.end - 1].line, is_report,
                              severity < all.end ? file.word(severity + 1) != "note" : !is_report,
                              format_string_for(file, {file.find("report", all) + 1, severity})});
      }
    }
  }
  return assertions;
}

}  // namespace

std::vector<std::string> convert_assertions(std::vector<NetlistModule>& modules,
                                            const GhdlFiles& files, const GhdlNetlist& netlist,
                                            const StagedNames& names) {
  const std::vector<VhdlAssertion> assertions = assertions_in(files);
  for (NetlistModule& module : modules) {
    std::vector<NetlistLine>& body = module.body;
    for (std::size_t i = 0; i < body.size(); ++i) {
      // PSL's assume and cover are written as VHDL.
      if (body[i].text.ends_with("--  assume") || body[i].text.ends_with("--  cover")) {
        body[i].text.clear();
      }
      if (i < 2 || !body[i].text.starts_with("$fatal(")) {
        continue;
      }
      const auto source = std::find_if(assertions.begin(), assertions.end(), [&](const auto& one) {
        return !one.is_report && one.file == body[i].file && one.first_line <= body[i].line &&
               body[i].line <= one.last_line;
      });
      const auto failed = match_form(body[i - 1].text, "if (!`)");
      const bool evaluated = failed && source != assertions.end() && source->is_warning;
      body[i].text = evaluated ? fmt::format("always @({0}) assert ({0}) else $error(\"{1}\");",
                                             (*failed)[0], source->message)
                               : "";
      body[i - 1].text.clear();
      body[i - 2].text.clear();
    }
  }
  std::vector<std::string> places;
  for (const VhdlAssertion& one : assertions) {
    if (one.is_warning && (one.is_report || !netlist.without_assertions.empty())) {
      places.push_back(names.restore(fmt::format("{}:{}", one.file, one.first_line)));
    }
  }
  if (places.empty()) {
    return {};
  }
  return {fmt::format(
      "{} not evaluated, as {}: {}",
      netlist.without_assertions.empty() ? "report statements are" : "VHDL assertions are",
      netlist.without_assertions.empty() ? "GHDL's synthesis drops them"
                                         : netlist.without_assertions,
      join(first_few(places, 3)))};
}

}  // namespace lvdsim
