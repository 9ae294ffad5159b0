#include "testbench/hdl/build/compiler.h"

#include <deque>
#include <span>

#include "models/base/embedded_file.h"
#include "models/base/error.h"
#include "models/base/text.h"
#include "testbench/system/paths.h"
#include "testbench/system/process.h"

namespace lvdsim {

/// harness/ and what it includes, from the build.
std::span<const EmbeddedFile> harness_files();

namespace {

namespace fs = std::filesystem;

constexpr const char* kEntryHeader = "testbench/hdl/verilator/harness/entry.h";

std::vector<std::string> find_compiler() {
  const char* chosen = std::getenv("CXX");
  if (chosen == nullptr || *chosen == '\0') {
    for (const char* name : {"g++", "c++", "clang++"}) {
      if (const auto program = find_program(name)) {
        return {*program};
      }
    }
    throw SimulationError(
        "--rtl needs a C++ compiler, and none is on PATH (Debian: apt install g++)");
  }
  // As for make, $CXX may be several words, such as "ccache g++".
  std::vector<std::string> words =
      find_program(chosen) ? std::vector<std::string>{chosen} : split(chosen, ' ');
  std::erase(words, "");
  const auto program = words.empty() ? std::nullopt : find_program(words.front());
  if (!program) {
    throw SimulationError("CXX is '{}', which is no program", chosen);
  }
  words.front() = *program;
  return words;
}

}  // namespace

Compiler::Compiler(const BuildCache& cache, const Verilator& verilator, bool quick)
    : cache_(cache), quick_(quick), base_(find_compiler()) {
  const std::string version = run_process(command({"-v"}), cache.scratch()).err;
  // Vector loads of flags that were just stored byte by byte would stall every evaluation.
  base_ = command({"-std=gnu++17", "-O2", "-fno-tree-slp-vectorize", "-fPIC", "-fvisibility=hidden",
                   "-pthread", "-pipe", "-w"});
  base_ = command(verilator.compiler_options());
  const std::string runtime = Verilator::runtime_source();
  std::vector<std::string_view> parts{version, verilator.version(), runtime};
  parts.insert(parts.end(), base_.begin(), base_.end());
  for (const EmbeddedFile& file : harness_files()) {
    parts.push_back(file.bytes);
  }
  key_ = content_key(parts);
}

Compiler::Command Compiler::command(const std::vector<std::string>& arguments) const {
  Command whole = base_;
  whole.insert(whole.end(), arguments.begin(), arguments.end());
  return whole;
}

void Compiler::run_side_by_side(const std::vector<Command>& commands,
                                const fs::path& folder) const {
  std::deque<Process> running;
  for (const Command& arguments : commands) {
    running.emplace_back(command(arguments), folder);
  }
  for (Process& process : running) {
    if (const ProcessResult result = process.wait(); !result.ok) {
      const std::string message = fmt::format("the C++ compiler failed on the design:\n{}",
                                              trim(result.err.substr(0, 4000)));
      if (result.err.find(": error: ") != std::string::npos &&
          result.err.find("No space left") == std::string::npos) {
        throw BadGeneratedCode("{}", message);
      }
      throw SimulationError("{}", message);
    }
  }
}

void Compiler::build_runtime(const fs::path& folder) const {
  for (const EmbeddedFile& file : harness_files()) {
    write_scratch_file(folder / file.path, file.bytes);
  }
  write_scratch_file(folder / "verilator.cpp", Verilator::runtime_source());
  run_side_by_side(
      {{"-I.", "-O1", "-c", "verilator.cpp"},
       {"-I.", "-O1", "-c", "testbench/hdl/verilator/harness/runtime.cpp"},
       {"-I.", "-x", "c++-header", kEntryHeader, "-o", std::string(kEntryHeader) + ".gch"}},
      folder);
}

void Compiler::link(const std::vector<std::string>& sources, const fs::path& library) const {
  const fs::path runtime =
      cache_.entry(key_, [&](const fs::path& folder) { build_runtime(folder); });
  std::vector<Command> compiles;
  Command link{"-shared", "-Wl,-z,defs",           "-Wl,--wrap=fopen",   "-o",
               library,   runtime / "verilator.o", runtime / "runtime.o"};
  for (const std::string& source : sources) {
    compiles.push_back({"-I" + runtime.string(), "-include", runtime / kEntryHeader, "-c", source});
    if (quick_) {
      compiles.back().emplace_back("-Og");
    }
    link.push_back(fs::path(source).replace_extension(".o"));
  }
  run_side_by_side(compiles, cache_.scratch());
  run_side_by_side({link}, cache_.scratch());
}

}  // namespace lvdsim
