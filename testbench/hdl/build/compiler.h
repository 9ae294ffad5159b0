#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "models/base/error.h"
#include "testbench/hdl/build/build_cache.h"
#include "testbench/hdl/verilator/verilator.h"

namespace lvdsim {

/// The compiler found fault with the code, and lacked neither memory nor disk.
class BadGeneratedCode : public SimulationError {
 public:
  using SimulationError::SimulationError;
};

/// The machine's C++ compiler ($CXX, else g++ or c++), set up to build designs.
class Compiler {
 public:
  /// With `quick`, designs are hardly optimized.
  Compiler(const BuildCache& cache, const Verilator& verilator, bool quick = false);

  /// Changes with the compiler, Verilator and lvdsim's harness.
  const std::string& key() const { return key_; }
  /// Compiles files of the scratch folder and links them with the runtime, which is built once.
  void link(const std::vector<std::string>& sources, const std::filesystem::path& library) const;

 private:
  using Command = std::vector<std::string>;

  Command command(const std::vector<std::string>& arguments) const;
  void run_side_by_side(const std::vector<Command>& commands,
                        const std::filesystem::path& folder) const;
  void build_runtime(const std::filesystem::path& folder) const;

  const BuildCache& cache_;
  bool quick_;
  Command base_;
  std::string key_;
};

}  // namespace lvdsim
