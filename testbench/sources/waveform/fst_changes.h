#pragma once

#include <list>

#include "testbench/sources/waveform/fst_file.h"

namespace lvdsim {

/// Gives the changes of some of an FST's nets as VCD text, so that one parser serves both formats.
/// It holds one block's changes of those nets at a time. Throws DamagedFst.
class FstChanges {
 public:
  FstChanges(const FstFile& file, const std::vector<std::size_t>& nets);

  /// Appends one instant. False if the last has been given.
  bool add_next(std::string& text);

 private:
  /// A net's changes in the block under way.
  struct Track {
    std::size_t net = 0;
    std::string code;
    FstBytes changes{};
    /// Of the next change: its first number, and its index among the block's times.
    std::uint64_t head = 0;
    std::uint64_t step = kNever;
  };
  /// Offsets from the compression-type byte.
  struct Extent {
    std::uint64_t start = 0;
    std::uint64_t end = 0;
  };
  static constexpr std::uint64_t kNever = UINT64_MAX;

  void open_block(const FstFile::Block& block, std::string& text);
  std::vector<Extent> read_extents(FstBytes table, bool is_signed, std::uint64_t end) const;
  void add_time(std::uint64_t time, std::string& text);
  void add_change(Track& track, std::string& text) const;
  void add_value(const Track& track, std::string_view value, std::string& text) const;
  void find_next(Track& track) const;

  const FstFile& file_;
  std::vector<Track> tracks_;
  std::size_t next_block_ = 0;
  std::size_t next_switch_ = 0;
  bool ended_ = false;
  /// What `times_` and the tracks read from.
  std::list<std::string> unpacked_;
  FstBytes times_;
  std::uint64_t times_taken_ = 0;
  std::uint64_t time_ = 0;
  std::uint64_t next_step_ = kNever;
  std::uint64_t end_time_;
};

}  // namespace lvdsim
