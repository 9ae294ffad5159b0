#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "testbench/hdl/vhdl/check/probed_copy.h"

namespace lvdsim {

/// An integer or an enumeration within an object's bits.
struct NumberField {
  /// From the left.
  std::size_t offset = 0;
  std::size_t width = 0;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

/// One instance of a signal or a variable. Its values are strings of bits, the highest first.
struct ProbedObject {
  ProbedSource source;
  /// What the netlist puts before the names that are declared beside it.
  std::string prefix;
  std::string initial{};
  std::vector<NumberField> numbers{};

  bool is_driven() const { return source.name.starts_with(kDrivenPrefix); }
};

/// By the objects' numbers.
using ObjectValues = std::vector<std::pair<std::size_t, std::string>>;

struct CheckRun {
  /// Then only inputs are among the initial values.
  bool from_power_up;
  /// Other objects start as they are declared, or at 0.
  ObjectValues initial;
  /// The inputs that change in each step.
  std::vector<ObjectValues> steps;
};

/// The signals that changed in each step, up to where GHDL stopped, as on a range error.
using CheckResponse = std::vector<ObjectValues>;

/// A design in GHDL's simulator.
class GhdlSimulator {
 public:
  /// Elaborates the design. Throws SimulationError with GHDL's message.
  GhdlSimulator(const ProbedCopy& copy, const GhdlNetlist& netlist, std::filesystem::path scratch);

  const std::vector<ProbedObject>& objects() const { return objects_; }
  std::vector<CheckResponse> run(const std::vector<CheckRun>& runs);
  /// Why GHDL first stopped a run; empty if it never did.
  const std::string& first_error() const { return first_error_; }

 private:
  std::vector<std::string> simulate(std::size_t runs);

  std::filesystem::path scratch_;
  std::filesystem::path data_folder_;
  std::vector<std::string> command_;
  std::vector<ProbedObject> objects_;
  std::string first_error_;
};

}  // namespace lvdsim
