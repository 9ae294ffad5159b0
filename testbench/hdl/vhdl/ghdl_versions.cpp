#include "testbench/hdl/vhdl/ghdl_versions.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <functional>

#include "testbench/hdl/vhdl/vhdl_netlist.h"
#include "testbench/hdl/vhdl/vhdl_outline.h"
#include "testbench/system/process.h"

namespace lvdsim {
namespace {

constexpr int kNewestGhdlTried = 6;

/// Replaces each word, and each escaped Verilog name, outside strings.
std::string with_names_mapped(std::string_view line,
                              const std::function<std::string(std::string_view)>& map) {
  std::string mapped;
  for (std::size_t at = 0, end = 0; at < line.size(); at = end) {
    const bool is_name = line[at] == '\\' || is_word_character(line[at]);
    end = line[at] == '"' || line[at] == '\\'
              ? std::min(line.find(line[at] == '"' ? '"' : ' ', at + 1), line.size() - 1) + 1
          : is_name
              ? std::find_if_not(line.begin() + at, line.end(), is_word_character) - line.begin()
              : at + 1;
    mapped += is_name ? map(line.substr(at, end - at)) : std::string(line.substr(at, end - at));
  }
  return mapped;
}

/// Turns `\reg `, `\label.port ` and `\record[field] ` into 2.0's reg, label_port and record_field.
std::string unescaped_name(std::string_view word) {
  if (!word.starts_with('\\')) {
    return std::string(word);
  }
  std::string name(trim(word.substr(1)));
  std::erase(name, ']');
  std::replace_if(
      name.begin(), name.end(), [](char c) { return !is_word_character(c); }, '_');
  return name;
}

std::string verilog_as_in_2(const std::string& verilog) {
  std::vector<std::string> lines = split(verilog, '\n');
  for (std::size_t i = 0; i < lines.size(); ++i) {
    std::string& line = lines[i];
    if (const auto place = match_form(trim(line), "/*# ` */")) {
      line = fmt::format("  /* {} */", (*place)[0]);
    }
    if (trim(line).starts_with("/*")) {
      continue;
    }
    line = with_names_mapped(line, unescaped_name);
    // Of the comments, only those that 2.0 has may stay. A division that is signed needs no repair.
    if (line.ends_with(" //(module output)") || line.ends_with(" // extract") ||
        (line.find(" = $signed(") != line.npos &&
         (line.ends_with("// sdiv") || line.ends_with("// srem")))) {
      line.resize(line.rfind(" //"));
    }
    const std::size_t equals = line.find(" = ");
    if (equals != line.npos &&
        ((i > 0 && trim(lines[i - 1]) == "initial") || line.rfind(": ", equals) != line.npos)) {
      line.insert(equals + 1, "<");
    }
    for (std::size_t at = 0; (at = line.find("'b", at)) != line.npos;) {
      for (at += 2; at < line.size() && is_word_character(line[at]); ++at) {
        line[at] = line[at] == 'z' ? 'Z' : line[at] == 'x' ? 'X' : line[at];
      }
    }
  }
  return join(lines, "\n");
}

/// In some versions the VHDL has n87 for the Verilog's n87_q.
std::string with_the_verilogs_names(const std::string& vhdl, const std::string& verilog) {
  std::map<std::string, std::string, std::less<>> names;
  with_names_mapped(verilog, [&](std::string_view word) {
    if (const auto parts = match_form(word, "n`_`");
        parts && ((*parts)[1] == "o" || (*parts)[1] == "q")) {
      names["n" + (*parts)[0]] = word;
    }
    return "";
  });
  return with_names_mapped(vhdl, [&](std::string_view word) {
    const auto found = names.find(word);
    return found != names.end() ? found->second : std::string(word);
  });
}

/// The raw format shows an inout as an output.
bool is_declared_inout(const std::vector<VhdlOutline>& outlines, const std::string& component,
                       const std::string& port) {
  for (const VhdlOutline& outline : outlines) {
    for (const VhdlInterface& declared : outline.components) {
      for (const VhdlDeclaration& each : declared.ports) {
        if (each.is_inout && equal_ignoring_case(declared.name, component) &&
            equal_ignoring_case(each.name, port)) {
          return true;
        }
      }
    }
  }
  return false;
}

/// From 3.0 on, a component that nothing binds gets no empty module.
std::string empty_modules(const GhdlNetlist& netlist) {
  std::vector<VhdlOutline> outlines;
  for (const GhdlFile& file : netlist.files) {
    outlines.emplace_back(file.text);
  }
  std::map<std::string, std::vector<std::string>> missing;
  auto module = missing.end();
  for (const std::string& line : split(netlist.raw, '\n')) {
    if (const auto named = match_form(line, "  module {`} \\`")) {
      const auto has = [&](const char* form) {
        return netlist.verilog.find(fmt::format(fmt::runtime(form), (*named)[1])) !=
               std::string::npos;
      };
      module = has("module {}\n") || has("module {};") || !has("\n  {} ")
                   ? missing.end()
                   : missing.insert_or_assign((*named)[1], std::vector<std::string>()).first;
    } else if (const auto port = match_form(line, "    `put \\`;");
               port && module != missing.end()) {
      const std::size_t range = std::min((*port)[1].find('['), (*port)[1].size());
      const std::string name = (*port)[1].substr(0, range);
      module->second.push_back(fmt::format(
          "{} {} {}",
          is_declared_inout(outlines, module->first, name) ? "inout" : (*port)[0] + "put",
          (*port)[1].substr(range), name));
    }
  }
  std::string text;
  for (const auto& [name, ports] : missing) {
    text += fmt::format("module {}\n  ({});\nendmodule\n", name, join(ports, ",\n   "));
  }
  return text;
}

/// In 2.0 a generic's kind has the prefix "pval.", and a boolean is a vector.
std::string raw_as_in_2(const std::string& raw) {
  std::vector<std::string> lines = split(raw, '\n');
  for (std::string& line : lines) {
    if (const auto generic = match_form(line, "    parameter \\`: `")) {
      const std::string kind = (*generic)[1].substr((*generic)[1].find('.') + 1);
      line = fmt::format("    parameter \\{}: pval.{}", (*generic)[0],
                         kind == "boolean"          ? "vector"
                         : kind.ends_with("signed") ? "integer"
                                                    : kind);
    }
  }
  return join(lines, "\n");
}

}  // namespace

GhdlVersion::GhdlVersion(const std::filesystem::path& scratch) {
  const std::string said =
      run_process({ghdl_command("", "", scratch).front(), "--version"}, scratch).out;
  major = said.starts_with("GHDL ") ? static_cast<int>(std::strtol(said.c_str() + 5, nullptr, 10))
                                    : kNewestGhdlTried + 1;
  if (said.find("static elaboration") != std::string::npos) {
    simulator_options = {"--elab-jit"};
  }
}

std::string GhdlVersion::note() const {
  return major <= kNewestGhdlTried
             ? ""
             : fmt::format("this GHDL is newer than any that lvdsim was tried with ({})",
                           kNewestGhdlTried);
}

void convert_to_ghdl_2_forms(GhdlNetlist& netlist, const GhdlVersion& version) {
  if (version.major <= 2) {
    return;
  }
  netlist.verilog = verilog_as_in_2(netlist.verilog);
  netlist.vhdl = with_the_verilogs_names(netlist.vhdl, netlist.verilog);
  netlist.raw = raw_as_in_2(netlist.raw);
  netlist.verilog.insert(0, empty_modules(netlist));
}

}  // namespace lvdsim
