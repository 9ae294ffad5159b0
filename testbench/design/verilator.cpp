#include "testbench/design/verilator.h"

#include <algorithm>
#include <regex>
#include <set>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/input_record.h"
#include "models/base/text.h"
#include "testbench/design/verilog_outline.h"
#include "testbench/system/paths.h"
#include "testbench/system/process.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;
using Strings = std::vector<std::string>;

/// The first group of each match. Lines without `literal` are skipped, which is much faster.
Strings matches(const std::string& text, const char* pattern, const char* literal = "") {
  const std::regex expression(pattern);
  Strings found;
  for (const std::string& line : split(text, '\n')) {
    std::smatch match;
    if (line.size() < 2000 && line.find(literal) != std::string::npos &&
        std::regex_search(line, match, expression) &&
        std::count(found.begin(), found.end(), match[1]) == 0) {
      found.push_back(match[1]);
    }
  }
  return found;
}

/// The errors without the warnings, with what to do about those that lvdsim can help with.
[[noreturn]] void throw_errors(const std::string& log, const StagedNames& names) {
  constexpr std::size_t kMaxLines = 40;
  Strings lines;
  bool in_error = true;
  for (const std::string& line : split(trim(log), '\n')) {
    if (line.starts_with('%')) {
      in_error = line.starts_with("%Error") && !line.starts_with("%Error: Exiting due to") &&
                 line.find("This may be because there's no search path") == std::string::npos;
    }
    in_error = in_error && line.find("... Looked in") == std::string::npos;
    if (in_error && lines.size() < kMaxLines &&
        line.find("In file included from") == std::string::npos) {
      lines.push_back(line);
    }
  }
  for (const std::string& module : matches(log, "Cannot find file containing module: '(.*)'")) {
    lines.push_back(
        fmt::format("no source defines {0}, and lvdsim has no model of it. Add its file or, "
                    "if it has nothing to do with video:\n  --blackbox {0}",
                    module));
  }
  if (log.find("Cannot find include file") != std::string::npos) {
    lines.emplace_back("name the include file's folder with -I");
  }
  throw SimulationError("the design does not compile:\n{}", names.restore(join(lines, "\n")));
}

/// The preprocessor marks where it enters a file with a `line directive of level 1.
void record_includes(const std::string& preprocessed, const fs::path& scratch) {
  for (const std::string& file : matches(preprocessed, R"x(^`line \d+ "(.*)" 1$)x", "`line")) {
    InputRecord::add(scratch / file);
  }
}

/// Verilator wants a string in quotes, which a shell has usually taken off.
std::string parameter_option(const std::string& name, const std::string& value) {
  static const std::regex number(
      R"([-+]?(\d[\d_]*(\.\d+)?([eE][-+]?\d+)?|0[xX][\da-fA-F]+|\d*'[sS]?\w+))");
  const std::string literal = value == "true" ? "1" : value == "false" ? "0" : value;
  const bool bare =
      literal.starts_with('"') || (literal.size() < 2000 && std::regex_match(literal, number));
  return fmt::format("-G{}={}", name, bare ? literal : '"' + literal + '"');
}

/// Undoes Verilator's escaping of a name for C++.
std::string verilog_name(std::string name) {
  if (name.starts_with("__SYM__")) {
    name.erase(0, 7);
  }
  for (std::size_t at = 0;
       (at = name.find("__0", at)) != std::string::npos && at + 5 <= name.size(); ++at) {
    name.replace(at, 5, 1, static_cast<char>(std::stoi(name.substr(at + 3, 2), nullptr, 16)));
  }
  return name;
}

std::string c_string(std::string_view text) {
  std::string literal;
  for (const unsigned char c : text) {
    literal += fmt::format("\\{:03o}", c);
  }
  return '"' + literal + '"';
}

/// The rows of the port table, from the model's header. An unpacked array gives a port for each
/// element.
std::string port_rows(const std::string& header, const Unit& top) {
  static const std::regex port(
      R"(VL_(INOUT|IN|OUT)\w*\(\(?&(\w+)\)?(?:\[(\d+)\])?,(-?\d+),(-?\d+))");
  std::string rows;
  for (auto match = std::sregex_iterator(header.begin(), header.end(), port);
       match != std::sregex_iterator(); ++match) {
    const std::string direction = (*match)[1];
    const std::string name = verilog_name((*match)[2]);
    const int lowest = std::stoi((*match)[5]);
    const int width = std::stoi((*match)[4]) - lowest + 1;
    const bool array = (*match)[3].matched;
    for (int element = 0; element < (array ? std::stoi((*match)[3]) : 1); ++element) {
      const std::string index = array ? fmt::format("[{}]", element) : "";
      rows += fmt::format(
          "  {{{}, '{}', {}, {}, {}, [](void* m) -> void* {{ return &model(m).{}{}; }}}},\n",
          c_string(name + index),
          direction == "IN"    ? 'i'
          : direction == "OUT" ? 'o'
                               : 'b',
          width, lowest, width > 1 && top.declares_ascending(name, lowest), (*match)[2].str(),
          index);
    }
  }
  return rows;
}

/// PLL outputs are public, so Verilator keeps them even when nothing reads them. This is a C++
/// condition that `variable` is none of those which the evaluation code never names.
std::string is_read_condition(const std::string& symbols, const std::string& evaluation) {
  std::string condition = "true";
  for (const std::string& path : matches(symbols, R"x("lvdsim_clk\d", &\(([\w.]+)\))x")) {
    if (evaluation.find(path.substr(path.rfind('.') + 1)) == std::string::npos) {
      condition += fmt::format(" && variable != &model(m).rootp->vlSymsp->{}", path);
    }
  }
  return condition;
}

std::string without_debug_code(std::string text) {
  for (std::size_t at = 0; (at = text.find("#ifdef VL_DEBUG", at)) != std::string::npos;) {
    text.erase(at, text.find("#endif", at) - at);
  }
  return text;
}

std::size_t count_word(const std::string& text, const std::string& word) {
  const auto in_name = [&](std::size_t at) {
    return at < text.size() && is_word_character(text[at]);
  };
  std::size_t count = 0;
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    count += in_name(at - 1) || in_name(at + word.size()) ? 0 : 1;
  }
  return count;
}

/// C++ statements for LvdsimDesign::last_level. A variable counts only if the evaluation code names
/// it just twice: in one test for a rise, and to remember its level.
std::string last_level_statements(const std::string& evaluation) {
  std::string statements;
  for (const std::string& name :
       matches(evaluation, R"(& \(~ \(IData\)\(vlSelf->__Vtrigrprev__TOP__(\w+)\)\)\);)",
               "__Vtrigrprev")) {
    if (count_word(evaluation, name) == 2 &&
        count_word(evaluation, "__Vtrigrprev__TOP__" + name) == 2) {
      statements += fmt::format(
          "if (variable == &model(m).rootp->{0}) return "
          "(std::uint8_t*)&model(m).rootp->__Vtrigrprev__TOP__{0};\n",
          name);
    }
  }
  return statements;
}

std::string entry_source(const std::string& ports, const std::string& is_read,
                         const std::string& last_level, bool direct_eval) {
  // Going past eval() saves its bookkeeping for threads, which is a good part of a small design.
  return fmt::format(
      R"(
static Vdesign& model(void* handle) {{ return *static_cast<Vdesign*>(handle); }}
static const LvdsimPort lvdsim_ports[] = {{
{}  {{}}}};
extern "C" __attribute__((visibility("default"))) const LvdsimDesign lvdsim_design{{
  lvdsim_ports, sizeof(lvdsim_ports) / sizeof(LvdsimPort) - 1,
  lvdsim::harness::create<Vdesign>, lvdsim::harness::destroy<Vdesign>, lvdsim::harness::eval<Vdesign>,
  [](void* m) {{ {}; }},
  lvdsim::harness::visit<Vdesign>,
  [](void* m, const void* variable) {{ return {}; }},
  [](void* m, const void* variable) -> std::uint8_t* {{ {} return nullptr; }}}};
)",
      ports, direct_eval ? "Vdesign___024root___eval(model(m).rootp)" : "model(m).eval()", is_read,
      last_level);
}

/// Joins the generated files into as few as keep the cores busy, the entry point in the last.
Strings write_units(const fs::path& scratch, const Unit& top) {
  constexpr std::size_t kBytesPerUnit = 400'000;
  const auto read = [&](const std::string& name) {
    return read_binary_file(scratch / "obj" / name, std::size_t{2} << 30);
  };
  std::set<std::string> generated;
  for (const auto& entry : fs::directory_iterator(scratch / "obj")) {
    if (entry.path().extension() == ".cpp") {
      generated.insert(entry.path().filename().string());
    }
  }
  std::string evaluation;
  std::string symbols;
  for (const std::string& name : generated) {
    if (name.starts_with("Vdesign__Syms")) {
      symbols += read(name);
    } else if (!name.ends_with("__Slow.cpp") && name != "Vdesign.cpp") {
      evaluation += without_debug_code(read(name));
    }
  }
  const std::size_t cores = available_cores();
  Strings texts(std::min(cores, evaluation.size() / kBytesPerUnit + 1),
                "#include \"obj/Vdesign__Syms.h\"\n");
  std::size_t next = 0;
  for (const std::string& name : generated) {
    texts[name == "Vdesign.cpp" ? texts.size() - 1 : next++ % texts.size()] +=
        fmt::format("#include \"obj/{}\"\n", name);
  }
  const bool direct_eval =
      read("Vdesign.cpp").find("Vdesign___024root___eval(&(vlSymsp->TOP));") != std::string::npos;
  texts.back() +=
      entry_source(port_rows(read("Vdesign.h"), top), is_read_condition(symbols, evaluation),
                   last_level_statements(evaluation), direct_eval);
  Strings units;
  for (const std::string& text : texts) {
    write_scratch_file(scratch / units.emplace_back(fmt::format("unit{}.cpp", units.size())), text);
  }
  return units;
}

}  // namespace

Verilator::Verilator(fs::path scratch) : scratch_(std::move(scratch)) {
  // `verilator` is a Perl script that starts the real program through a shell.
  const char* root = std::getenv("VERILATOR_ROOT");
  auto program =
      root != nullptr ? find_program(fs::path(root) / "bin/verilator_bin") : std::nullopt;
  program = program ? program : find_program("verilator_bin");
  if (!program) {
    throw SimulationError(
        "--rtl needs Verilator 5, which is not on PATH (Debian: apt install verilator)");
  }
  program_ = program->string();
  Process version({program_, "--version"}, scratch_);
  root_ = trim(run_process({program_, "--getenv", "VERILATOR_ROOT"}, scratch_).out);
  version_ = trim(version.wait().out);
  if (!version_.starts_with("Verilator ") || std::strtol(version_.c_str() + 10, nullptr, 10) < 5) {
    throw SimulationError("--rtl needs Verilator 5 or later, but {} is '{}'", program_, version_);
  }
}

std::vector<std::string> Verilator::model_options(bool probed) {
  Strings options = split(
      "--cc --prefix Vdesign --Mdir obj --no-timing --timescale 1ns/1fs --timescale-override /1fs "
      "-O3 --x-assign 0 --x-initial fast --unroll-count 1024 --error-limit 20 -Wno-fatal -Wno-lint "
      "-Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-CONTASSREG -Wno-ENUMVALUE -Wno-ASSIGNIN",
      ' ');
  if (probed) {
    options.emplace_back("--public-flat-rw");
  }
  return options;
}

std::vector<std::string> Verilator::compiler_options() const {
  return {"-I" + (root_ / "include").string(),
          "-I" + (root_ / "include/vltstd").string(),
          "-DVL_USER_FINISH",
          "-DVL_USER_STOP",
          "-DVL_USER_FATAL",
          "-DVL_USER_WARN",
          "-DVL_TIME_STAMP64"};
}

std::string Verilator::runtime_source() {
  return "#include <verilated.cpp>\n#include <verilated_dpi.cpp>\n#include "
         "<verilated_threads.cpp>\n";
}

std::string Verilator::preprocess(StagedSources& staged, const Strings& defines) const {
  for (std::set<std::string> tried;;) {
    Strings command{program_, "-E", "-Wno-fatal", "--error-limit", "200"};
    for (const std::string& define : defines) {
      command.push_back("-D" + define);
    }
    for (const std::string& folder : staged.include_folders) {
      command.push_back("-I" + folder);
    }
    command.insert(command.end(), staged.files.begin(), staged.files.end());
    ProcessResult result = run_process(command, scratch_);
    if (result.ok) {
      record_includes(result.out, scratch_);
      return std::move(result.out);
    }
    bool progress = false;
    for (const std::string& include : matches(result.err, "Cannot find include file: '?([^']*)")) {
      progress |= tried.insert(include).second && stage_loose_include(staged, include, scratch_);
    }
    if (!progress) {
      throw_errors(result.err, staged.names);
    }
  }
}

Strings Verilator::translate(const LinkedDesign& design, const Assignments& parameters, bool probed,
                             const StagedNames& names) const {
  Strings command = model_options(probed);
  command.insert(command.begin(), {program_, "design.sv", "--top-module", design.top});
  // Verilator's own root is called TOP too.
  if (design.top == "TOP") {
    command.insert(command.end(), {"--l2-name", "top"});
  }
  for (const auto& [name, value] : parameters) {
    command.push_back(parameter_option(name, value));
  }
  const auto attempt = [&](const std::string& text) {
    fs::remove_all(scratch_ / "obj");
    write_scratch_file(scratch_ / "design.sv", text);
    return run_process(command, scratch_);
  };
  const auto misread = [](const ProcessResult& result) {
    return !result.ok && result.err.find("syntax error") != std::string::npos;
  };
  // Many .v files hold SystemVerilog, and many others use its keywords as names.
  ProcessResult result = attempt(design.text);
  if (misread(result) && design.text_as_verilog != design.text) {
    const ProcessResult as_verilog = attempt(design.text_as_verilog);
    result = misread(as_verilog) ? result : as_verilog;
  }
  if (const Strings unknown =
          matches(result.err, "from the command line were not found in the design: (.*)");
      !unknown.empty()) {
    throw InputError("--param: {} has no parameter {}", design.top, unknown.front());
  }
  if (!result.ok) {
    throw_errors(result.err, names);
  }
  // Verilator would follow the first driver, and so might pass a design that has no defined output.
  if (const Strings conflicts =
          matches(result.err, "MULTIDRIVEN: (.* have multiple combinational drivers)");
      !conflicts.empty()) {
    throw SimulationError("the design has a net with two drivers:\n{}",
                          names.restore(join(conflicts, "\n")));
  }
  const Outline outline(design.text);
  return write_units(scratch_,
                     *std::find_if(outline.units().begin(), outline.units().end(),
                                   [&](const Unit& unit) { return unit.name == design.top; }));
}

}  // namespace lvdsim
