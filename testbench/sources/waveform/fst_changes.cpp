#include "testbench/sources/waveform/fst_changes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

namespace lvdsim {
namespace {

/// Data that zlib could not shorten is stored as it is.
std::string unpacked_if_shorter(std::string bytes, std::uint64_t size) {
  return bytes.size() == size ? std::move(bytes) : fst_unpacked(bytes, size);
}

}  // namespace

FstChanges::FstChanges(const FstFile& file, const std::vector<std::size_t>& nets)
    : file_(file), end_time_(file.end_time) {
  for (const std::size_t net : nets) {
    if (net >= file.nets.size() || file.nets[net].bytes == 0) {
      throw DamagedFst();
    }
    tracks_.push_back({net, FstFile::code_of(net) + '\n'});
  }
}

bool FstChanges::add_next(std::string& text) {
  if (next_step_ != kNever) {
    const std::uint64_t step = std::exchange(next_step_, kNever);
    for (; times_taken_ <= step; ++times_taken_) {
      time_ += times_.leb128();
    }
    add_time(time_, text);
    for (Track& track : tracks_) {
      while (track.step == step) {
        add_change(track, text);
        find_next(track);
      }
      next_step_ = std::min(next_step_, track.step);
    }
  } else if (next_block_ < file_.change_blocks.size()) {
    open_block(file_.change_blocks[next_block_++], text);
  } else if (!std::exchange(ended_, true)) {
    add_time(end_time_, text);
  } else {
    return false;
  }
  return true;
}

void FstChanges::add_time(std::uint64_t time, std::string& text) {
  for (;
       next_switch_ < file_.dump_switches.size() && file_.dump_switches[next_switch_].time <= time;
       ++next_switch_) {
    const FstFile::DumpSwitch& dump = file_.dump_switches[next_switch_];
    text += fmt::format("#{}\n{} $end\n", dump.time, dump.on ? "$dumpon" : "$dumpoff");
  }
  const fmt::format_int digits(time);
  ((text += '#').append(digits.data(), digits.size())) += '\n';
}

/// A block holds three numbers, every net's first value, each net's changes, a table of where those
/// lie, and the times. The last two are found from its end.
void FstChanges::open_block(const FstFile::Block& block, std::string& text) {
  constexpr std::uint64_t kMostHeadBytes = 64;
  const auto read_head = [&](std::uint64_t start) {
    return file_.read(start, std::min(block.end, start + kMostHeadBytes));
  };
  unpacked_.clear();
  const std::string head_bytes = read_head(block.start);
  FstBytes head(head_bytes);
  const std::uint64_t start_time = head.big_endian();
  end_time_ = std::max(end_time_, head.big_endian());
  head.big_endian();
  const std::uint64_t values_size = head.leb128();
  const std::uint64_t values_packed = head.leb128();
  head.leb128();
  const std::uint64_t values_start = block.start + head_bytes.size() - head.rest().size();
  if (&block == file_.change_blocks.data()) {
    const std::string values =
        unpacked_if_shorter(file_.read(values_start, values_start + values_packed), values_size);
    add_time(start_time, text);
    FstBytes rest(values);
    std::size_t net = 0;
    for (const Track& track : tracks_) {
      for (; net < track.net; ++net) {
        rest.take(std::min<std::uint64_t>(file_.nets[net].bytes, rest.rest().size()));
      }
      // A net that was declared after the block had begun has no first value.
      if (rest.rest().size() >= file_.nets[net].bytes) {
        add_value(track, rest.rest().substr(0, file_.nets[net].bytes), text);
      }
    }
  }
  const std::string middle_bytes = read_head(values_start + values_packed);
  FstBytes middle(middle_bytes);
  middle.leb128();
  const std::uint64_t base =
      values_start + values_packed + middle_bytes.size() - middle.rest().size();
  const auto packing = static_cast<char>(middle.byte());

  const auto number_at = [&](std::uint64_t start) {
    return FstBytes(file_.read(start, start + 8)).big_endian();
  };
  const std::uint64_t times_end = block.end - 24;
  const std::uint64_t times_start = times_end - number_at(times_end + 8);
  times_ = FstBytes(unpacked_.emplace_back(
      unpacked_if_shorter(file_.read(times_start, times_end), number_at(times_end))));
  times_taken_ = time_ = 0;
  const std::uint64_t table_start = times_start - 8 - number_at(times_start - 8);
  const std::vector<Extent> extents =
      read_extents(FstBytes(file_.read(table_start, times_start - 8)),
                   block.type == fst::kChangesWithSignedAliases, table_start - base);

  for (Track& track : tracks_) {
    track.changes = FstBytes();
    if (const Extent& extent = extents[track.net]; extent.start != 0) {
      const std::string stored = file_.read(base + extent.start, base + extent.end);
      FstBytes packed(stored);
      const std::uint64_t size = packed.leb128();
      track.changes = FstBytes(unpacked_.emplace_back(
          size == 0 ? std::string(packed.rest()) : fst_unpacked(packed.rest(), size, packing)));
    }
    track.step = 0;
    find_next(track);
    next_step_ = std::min(next_step_, track.step);
  }
}

/// An entry gives the distance to a net's changes, or skips nets without any, or says that they are
/// the same as an earlier net's.
std::vector<FstChanges::Extent> FstChanges::read_extents(FstBytes table, bool is_signed,
                                                         std::uint64_t end) const {
  std::vector<Extent> extents(file_.nets.size());
  std::vector<std::pair<std::size_t, std::uint64_t>> aliases;
  Extent none;
  Extent* last = &none;
  std::uint64_t alias = 0;
  for (std::uint64_t net = 0; !table.empty();) {
    const bool is_odd = (table.rest()[0] & 1) != 0;
    const std::int64_t half = static_cast<std::int64_t>(table.leb128(is_signed && is_odd)) >> 1;
    if (!is_odd && half != 0) {
      net += half;
      continue;
    }
    if (net >= extents.size()) {
      throw DamagedFst();
    }
    if (is_odd && half > 0) {
      extents[net] = {last->end = last->start + half, end};
      last = &extents[net++];
    } else {
      alias = !is_odd ? table.leb128() : half < 0 ? -half : alias;
      aliases.emplace_back(net++, alias - 1);
    }
  }
  for (const auto& [net, same_as] : aliases) {
    if (same_as >= extents.size()) {
      throw DamagedFst();
    }
    extents[net] = extents[same_as];
  }
  return extents;
}

void FstChanges::find_next(Track& track) const {
  if (track.changes.empty()) {
    track.step = kNever;
    return;
  }
  track.head = track.changes.leb128();
  track.step += track.head >> (file_.nets[track.net].bytes > 1 ? 1 : (track.head & 1) != 0 ? 4 : 2);
}

/// A change's lowest bit is set unless its value is all zeros and ones, which are then packed.
void FstChanges::add_change(Track& track, std::string& text) const {
  const std::uint64_t width = file_.nets[track.net].bytes;
  const bool is_binary = (track.head & 1) == 0;
  if (width == 1) {
    (text += is_binary ? "01"[track.head >> 1 & 1] : fst::kOtherLevels[track.head >> 1 & 7]) +=
        track.code;
  } else if (is_binary) {
    const std::string_view packed = track.changes.take((width + 7) / 8);
    std::string bits(width, '0');
    for (std::size_t i = 0; i < width; ++i) {
      bits[i] = "01"[packed[i / 8] >> (7 - i % 8) & 1];
    }
    add_value(track, bits, text);
  } else {
    add_value(track, track.changes.take(width), text);
  }
}

void FstChanges::add_value(const Track& track, std::string_view value, std::string& text) const {
  if (!file_.nets[track.net].real) {
    ((text += 'b').append(value) += ' ') += track.code;
    return;
  }
  const std::string bytes =
      file_.swaps_doubles ? std::string(value.rbegin(), value.rend()) : std::string(value);
  double real = 0;
  std::memcpy(&real, bytes.data(), sizeof real);
  text += fmt::format("r{} {}", real, track.code);
}

}  // namespace lvdsim
