#include "testbench/design/vhdl/vhdl_ghdl.h"

#include <cstdlib>
#include <set>

#include "models/base/error.h"
#include "testbench/system/process.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;
using Strings = std::vector<std::string>;

/// Leaves staged names, so that the cache key does not depend on this run's folder.
std::string without_folder(const std::string& text, const fs::path& folder) {
  StagedNames prefix;
  prefix.add((folder / "").string(), "");
  return prefix.restore(text);
}

std::string errors_in(const std::string& log) {
  constexpr std::size_t kMaxLines = 15;
  Strings lines;
  for (const std::string& line : split(trim(log), '\n')) {
    if (line.find(":warning:") == std::string::npos && line.find(":note:") == std::string::npos &&
        !line.empty() && lines.size() < kMaxLines) {
      lines.push_back(line);
    }
  }
  return join(lines, "\n");
}

std::string advice_on(const std::string& errors) {
  if (errors.find("not found in library") != std::string::npos) {
    return "\nAdd the unit's file. A Verilog module or a primitive needs a component declaration; "
           "`entity work.NAME` reaches only VHDL.";
  }
  if (errors.find("no declaration for") != std::string::npos) {
    return "\nIf that is a primitive, lvdsim has no model of it. If it has nothing to do with "
           "video, name it with --blackbox.";
  }
  return "";
}

/// GHDL 2.0 does not look at the first word of a constant of several whole 32-bit words when it
/// tests for zero. Nothing in its output tells such a constant from a true zero.
Strings doubts_about(const std::string& raw, const fs::path& program, const fs::path& scratch) {
  std::set<unsigned long> widths;
  for (std::size_t at = 0; (at = raw.find("'uh00000000", at)) != std::string::npos; ++at) {
    const unsigned long width = std::strtoul(raw.c_str() + raw.rfind(' ', at), nullptr, 10);
    if (width > 32 && width % 32 == 0) {
      widths.insert(width);
    }
  }
  Strings notes;
  if (!widths.empty() &&
      run_process({program.string(), "--version"}, scratch).out.starts_with("GHDL 2.")) {
    for (const unsigned long width : widths) {
      notes.push_back(fmt::format(
          "a VHDL constant or initial value of {} bits reads 0. If it should not: GHDL 2.0 loses "
          "its leftmost 32 bits when all the others are 0",
          width));
    }
  }
  return notes;
}

}  // namespace

GhdlNetlist synthesize_vhdl(const std::string& entity, const Strings& files,
                            const fs::path& scratch, const std::vector<fs::path>& data_folders,
                            const StagedNames& names) {
  const auto program = find_program("ghdl");
  if (!program) {
    throw SimulationError("VHDL needs GHDL, which is not on PATH (Debian: apt install ghdl)");
  }
  const auto run = [&](const std::string& standard, const char* format, const fs::path& folder) {
    // GHDL would make every assertion fatal, even a note, and check it between clock edges.
    Strings command = split(
        "--synth -fsynopsys -fexplicit -frelaxed --mb-comments --no-formal "
        "-fno-caret-diagnostics",
        ' ');
    command.insert(command.begin(), fs::absolute(*program).string());
    command.insert(command.end(), {"--std=" + standard, std::string("--out=") + format,
                                   "--workdir=" + scratch.string()});
    command.insert(command.end(), files.begin(), files.end());
    command.insert(command.end(), {"-e", entity});
    ProcessResult result = run_process(command, folder);
    return ProcessResult{result.ok, without_folder(result.out, scratch),
                         without_folder(result.err, scratch)};
  };
  Strings errors;
  for (const char* standard : {"08", "93c"}) {
    ProcessResult result;
    for (const fs::path& folder : data_folders) {
      result = run(standard, "verilog", folder);
      if (result.ok) {
        ProcessResult vhdl = run(standard, "raw-vhdl", folder);
        ProcessResult raw = run(standard, "raw", folder);
        if (vhdl.ok && raw.ok) {
          return {std::move(result.out), std::move(vhdl.out), raw.out,
                  doubts_about(raw.out, fs::absolute(*program), scratch)};
        }
        result = vhdl.ok ? raw : vhdl;
      }
      if (result.err.find("cannot open file") == std::string::npos) {
        break;
      }
    }
    // GHDL reports its own crashes on standard output.
    const std::size_t crash = result.out.find("*** GHDL Bug");
    errors.push_back(names.restore(
        errors_in(result.err + (crash != std::string::npos ? result.out.substr(crash) : ""))));
  }
  const std::string both =
      errors[0] == errors[1]
          ? errors[0]
          : fmt::format("as VHDL-2008:\n{}\nas VHDL-93:\n{}", errors[0], errors[1]);
  throw SimulationError("GHDL cannot synthesize {}:\n{}{}", entity, both, advice_on(both));
}

}  // namespace lvdsim
