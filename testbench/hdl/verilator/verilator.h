#pragma once

// All that depends on Verilator's version is in this folder.

#include <filesystem>
#include <string>
#include <vector>

#include "testbench/hdl/netlist/design_review.h"
#include "testbench/hdl/projects/hdl_project.h"
#include "testbench/hdl/verilator/source_patches.h"
#include "testbench/hdl/verilog/design_assembly.h"
#include "testbench/hdl/verilog/source_staging.h"
#include "testbench/system/process.h"

namespace lvdsim {

struct Translation {
  /// C++ files that define the design's LvdsimDesign. Each must be compiled with harness/entry.h
  /// included first.
  std::vector<std::string> sources;
  DesignReview review;
};

/// The machine's Verilator. Its failures are SimulationErrors that hold its own message.
class Verilator {
 public:
  /// Works in `scratch`. Throws if Verilator is missing or too old.
  explicit Verilator(std::filesystem::path scratch);

  const std::string& version() const { return version_; }
  /// Empty unless it is newer than any that lvdsim was tried with.
  std::string version_note() const;
  /// The options that a model is made with, apart from its top and parameters.
  static std::vector<std::string> model_options(bool probed);
  /// What the C++ compiler needs for a model and for the runtime.
  std::vector<std::string> compiler_options() const;
  /// C++ that compiles to Verilator's runtime.
  static std::string runtime_source();

  std::string preprocess(StagedSources& staged, const std::vector<std::string>& defines) const;

  Translation translate(const AssembledDesign& design, const HdlProject& project, bool probed,
                        bool with_assertions, const StagedNames& names) const;

 private:
  /// Verilator runs twice, side by side.
  struct Attempt {
    ProcessResult model;
    ProcessResult netlist;
  };

  Attempt attempt(const std::vector<std::string>& command, const PatchedSource& source) const;
  Process start_model(std::vector<std::string> command, const PatchedSource& source) const;
  bool writes_json() const;
  Netlist read_netlist() const;
  /// Patches what Verilator refuses, for as long as that can be done.
  Attempt attempt_until_taken(const std::vector<std::string>& command, PatchedSource& source) const;

  std::filesystem::path scratch_;
  std::string program_;
  std::string version_;
  /// 5006 for 5.006.
  long number_ = 0;
  std::filesystem::path root_;
};

}  // namespace lvdsim
