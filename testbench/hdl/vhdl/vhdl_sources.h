#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "testbench/hdl/projects/hdl_project.h"
#include "testbench/hdl/verilog/source_staging.h"
#include "testbench/hdl/verilog/text_edits.h"
#include "testbench/hdl/vhdl/vhdl_ghdl.h"
#include "testbench/hdl/vhdl/vhdl_outline.h"

namespace lvdsim {

bool is_vhdl(const std::filesystem::path& file);

struct VhdlFile {
  VhdlFile(std::filesystem::path real, std::string staged_name, bool is_library);
  VhdlFile(const VhdlFile&) = delete;
  VhdlFile& operator=(const VhdlFile&) = delete;

  std::filesystem::path path;
  /// Relative to the scratch folder.
  std::string staged;
  bool library;
  std::string text;
  VhdlOutline outline;
};

using VhdlFiles = std::vector<const VhdlFile*>;

/// A design's VHDL files.
class VhdlSources {
 public:
  /// Throws InputError for a file that cannot be read.
  VhdlSources(const HdlProject& sources, StagedNames& names);

  const std::deque<VhdlFile>& files() const { return files_; }
  /// In any letter case; null if there is none.
  const VhdlInterface* entity(std::string_view name) const;
  /// The name as --blackbox gave it, or null.
  const std::string* blackbox(std::string_view name) const;
  /// The files that an entity depends on, so that a test bench beside them need not compile.
  /// Throws InputError if two of them differ on an entity.
  VhdlFiles needed_by(const VhdlInterface& root) const;
  /// The vendors' packages and the files as GHDL is to read them, with `generics` as the root's
  /// defaults. Throws InputError for an unknown generic.
  GhdlFiles stage(const VhdlInterface& root, const Assignments& generics, Rewrites& rewrites) const;

 private:
  TextEdits edits_for(const VhdlFile& file, const std::set<std::string>& vendor_libraries,
                      Rewrites& rewrites) const;

  std::deque<VhdlFile> files_;
  std::vector<std::string> blackboxes_;
};

}  // namespace lvdsim
