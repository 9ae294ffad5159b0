#pragma once

#include <cstdio>
#include <memory>
#include <vector>

#include "models/trace/fst_format.h"
#include "testbench/sources/waveform/fst_bytes.h"

namespace lvdsim {

/// An open FST: its declarations, and where its blocks of changes lie. Throws DamagedFst.
class FstFile {
 public:
  struct Net {
    /// What a value takes among a block's first values.
    std::uint64_t bytes = 0;
    bool real = false;
  };
  struct Block {
    fst::Block type;
    std::uint64_t start = 0;
    std::uint64_t end = 0;
  };
  struct DumpSwitch {
    std::uint64_t time = 0;
    bool on = false;
  };

  /// Throws InputError if the file cannot be read or unpacked.
  explicit FstFile(const std::string& name);

  std::string read(std::uint64_t start, std::uint64_t end) const;
  /// What the VCD text calls a net.
  static std::string code_of(std::size_t net);

  /// As a VCD has them.
  std::string declarations;
  /// In the order of their first declarations.
  std::vector<Net> nets;
  std::vector<Block> change_blocks;
  std::vector<DumpSwitch> dump_switches;
  std::uint64_t end_time = 0;
  bool swaps_doubles = false;
  /// False if its simulator never closed it.
  bool is_finished = false;

 private:
  void unwrap(const std::string& name);
  void read_header(FstBytes body);
  void read_names(FstBytes names);
  void add_variable(std::uint8_t type, FstBytes& names);

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::uint64_t size_ = 0;
};

}  // namespace lvdsim
