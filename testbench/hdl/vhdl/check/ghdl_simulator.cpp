#include "testbench/hdl/vhdl/check/ghdl_simulator.h"

#include <cstdlib>
#include <map>

#include "models/base/error.h"
#include "testbench/hdl/vhdl/check/probe_package.h"
#include "testbench/hdl/vhdl/ghdl_versions.h"
#include "testbench/hdl/vhdl/vhdl_netlist.h"
#include "testbench/system/paths.h"
#include "testbench/system/watched_tool.h"

namespace lvdsim {
namespace {

std::size_t index_in(const std::string& text) { return std::strtoul(text.c_str(), nullptr, 10); }

/// A 'path_name without its last name.
std::string scope_in(const std::string& path) { return path.substr(0, path.rfind(':') + 1); }

/// From ":lvdsim_bench:lanes(3):u:" to "lanes_n1_u.", with the positions that the scopes printed.
std::string netlist_prefix(const std::string& scope,
                           const std::map<std::string, std::size_t>& positions) {
  std::string prefix;
  for (std::size_t at = scope.find(':', 1) + 1, end = 0; (end = scope.find(':', at)) != scope.npos;
       at = end + 1) {
    const std::string label = scope.substr(at, end - at);
    const auto position = positions.find(scope.substr(0, end + 1));
    if (position == positions.end()) {
      prefix += label.empty() || label == "lvdsim_inner" ? "" : label + "_";
    } else if (position->second == 0) {
      prefix += label + ".";
    } else {
      prefix += fmt::format("{}_n{}_", label.substr(0, label.find('(')), position->second);
    }
  }
  return prefix;
}

void read_initial(ProbedObject& object, const std::string& text) {
  for (const std::string& part : split(text, '[')) {
    const auto number = match_form(part, "`:`:`]`");
    if (number) {
      object.numbers.push_back({object.initial.size(), (*number)[2].size(),
                                std::strtoll((*number)[0].c_str(), nullptr, 10),
                                std::strtoll((*number)[1].c_str(), nullptr, 10)});
    }
    object.initial += number ? (*number)[2] + (*number)[3] : part;
  }
}

std::string lines_for(const ObjectValues& values) {
  std::string text;
  for (const auto& [object, bits] : values) {
    text += fmt::format("{} {}\n", object, bits);
  }
  return text + "\n";
}

}  // namespace

GhdlSimulator::GhdlSimulator(const ProbedCopy& copy, const GhdlNetlist& netlist,
                             std::filesystem::path scratch)
    : scratch_(std::move(scratch)), data_folder_(netlist.data_folder) {
  const auto command = [&](const char* verb) {
    std::vector<std::string> words = ghdl_command(verb, netlist.standard, scratch_);
    words.insert(words.end(), {"--syn-binding", "-P" + scratch_.string()});
    return words;
  };
  write_scratch_file(scratch_ / "probe.vhd", probe_package(scratch_ / "runs"));
  command_ = command("-c");
  for (const std::string& option : GhdlVersion(scratch_).simulator_options) {
    command_.push_back(option);
  }
  command_.push_back((scratch_ / "probe.vhd").string());
  for (const GhdlFile& file : copy.files) {
    write_scratch_file(scratch_ / file.name, file.text);
    if (file.library == "work") {
      command_.push_back((scratch_ / file.name).string());
    } else {
      std::vector<std::string> analyze = command("-a");
      analyze.insert(analyze.end(), {"--work=" + file.library, (scratch_ / file.name).string()});
      run_process(analyze, scratch_);
    }
  }
  command_.insert(command_.end(), {"-r", kBench, "--asserts=disable", "--ieee-asserts=disable",
                                   "--assert-level=none", "--max-stack-alloc=0"});

  std::map<std::string, std::size_t> positions;
  bool elaborated = false;
  for (const std::string& line : simulate(0)) {
    if (const auto scope = match_form(line, "@I ` `")) {
      positions[scope_in((*scope)[1])] = index_in((*scope)[0]);
    } else if (const auto object = match_form(line, "@D ` `")) {
      objects_.push_back({copy.sources.at(index_in((*object)[0])),
                          netlist_prefix(scope_in((*object)[1]), positions)});
    } else if (const auto initial = match_form(line, "@B ` `")) {
      read_initial(objects_.at(index_in((*initial)[0])), (*initial)[1]);
    }
    elaborated = elaborated || line == "@A";
  }
  if (!elaborated) {
    throw SimulationError("{}", first_error_.empty() ? "GHDL did not start" : first_error_);
  }
}

std::vector<std::string> GhdlSimulator::simulate(std::size_t runs) {
  write_scratch_file(scratch_ / "runs/0", fmt::format("{}\n", runs));
  const ProcessResult result = run_watched_tool(command_, data_folder_);
  first_error_.clear();
  for (const std::string& line : split(result.err + "\n" + result.out, '\n')) {
    if (first_error_.empty() && !line.starts_with('@') && line.find(':') != line.npos &&
        line.find(":warning:") == line.npos && line.find(":@") == line.npos) {
      const std::size_t error = line.find(":error: ");
      first_error_ = without_folder(error != line.npos ? line.substr(error + 8) : line, scratch_);
    }
  }
  std::vector<std::string> lines = split(result.out, '\n');
  std::erase_if(lines, [](const std::string& line) { return !line.starts_with('@'); });
  return lines;
}

std::vector<CheckResponse> GhdlSimulator::run(const std::vector<CheckRun>& runs) {
  for (std::size_t i = 0; i < runs.size(); ++i) {
    std::string text = fmt::format("{}\n{}\n{}", objects_.size(), runs[i].steps.size(),
                                   lines_for(runs[i].initial));
    for (const ObjectValues& step : runs[i].steps) {
      text += lines_for(step);
    }
    write_scratch_file(scratch_ / "runs" / std::to_string(i + 1), text);
  }
  std::vector<CheckResponse> responses;
  ObjectValues changes;
  for (const std::string& line : simulate(runs.size())) {
    if (const auto value = match_form(line, "@V ` `")) {
      changes.emplace_back(index_in((*value)[0]), (*value)[1]);
    } else if (line == "@R") {
      responses.emplace_back();
      changes.clear();
    } else if (line == "@S" && !responses.empty()) {
      responses.back().push_back(std::exchange(changes, {}));
    }
  }
  responses.resize(runs.size());
  return responses;
}

}  // namespace lvdsim
