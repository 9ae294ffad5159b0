#include "testbench/sources/waveform/fst_file.h"

#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "models/base/error.h"
#include "models/base/input_file.h"

namespace lvdsim {
namespace {

constexpr std::uint64_t kBlockHeadBytes = 9;

std::string unpacked_names(fst::Block type, FstBytes body) {
  const std::uint64_t size = body.big_endian();
  if (type != fst::kNamesLz4Twice) {
    return fst_unpacked(body.rest(), size, type == fst::kNamesLz4 ? '4' : 'Z');
  }
  const std::uint64_t packed_once = body.leb128();
  return fst_unpacked(fst_unpacked(body.rest(), packed_once, '4'), size, '4');
}

/// Only the types that a VCD's reader tells apart keep their names.
std::string_view vcd_type(std::uint8_t type) {
  switch (type) {
    case 0:
      return "event";
    case 2:
      return "parameter";
    case 3:
    case 20:
    case 29:
      return "real";
    case 4:
      return "real_parameter";
    case 8:
      return "time";
    case 18:
      return "port";
    case 21:
      return "string";
    default:
      return "wire";
  }
}

}  // namespace

FstFile::FstFile(const std::string& name) : file_(std::fopen(name.c_str(), "rbe"), std::fclose) {
  if (!file_) {
    throw InputError("cannot read {}: {}", name, std::strerror(errno));
  }
  if (std::fgetc(file_.get()) == fst::kWrapper) {
    unwrap(name);
  }
  size_ = lseek(fileno(file_.get()), 0, SEEK_END);
  read_header(FstBytes(read(kBlockHeadBytes, kBlockHeadBytes + fst::kHeaderBytes)));
  std::string names;
  for (std::uint64_t at = 0; at + kBlockHeadBytes <= size_;) {
    const std::string head = read(at, at + kBlockHeadBytes);
    const auto type = static_cast<fst::Block>(head[0]);
    const std::uint64_t length = FstBytes(std::string_view(head).substr(1)).big_endian();
    if (type == fst::kUnfinished || length < 8 || length >= size_ - at) {
      break;
    }
    const Block block{type, at + kBlockHeadBytes, at + 1 + length};
    at = block.end;
    if (type == fst::kChanges || type == fst::kChangesWithAliases ||
        type == fst::kChangesWithSignedAliases) {
      change_blocks.push_back(block);
    } else if (type == fst::kNamesGzip || type == fst::kNamesLz4 || type == fst::kNamesLz4Twice) {
      names = unpacked_names(type, FstBytes(read(block.start, block.end)));
    } else if (type == fst::kDumpOffs) {
      const std::string bytes = read(block.start, block.end);
      FstBytes body(bytes);
      for (std::uint64_t count = body.leb128(), time = 0; count > 0; --count) {
        const bool on = body.byte() != 0;
        dump_switches.push_back({time += body.leb128(), on});
      }
    } else if (type == fst::kWidths) {
      is_finished = true;
    } else if (type != fst::kHeader) {
      throw DamagedFst();
    }
  }
  // A simulator keeps the names in this file until it closes the dump, and some leave them there.
  if (const std::string beside = name + ".hier";
      names.empty() && access(beside.c_str(), R_OK) == 0) {
    names = read_binary_file(beside, std::size_t{2} << 30);
  }
  if (names.empty()) {
    throw DamagedFst();
  }
  read_names(FstBytes(names));
}

/// Blocks are read out of order, so the gzipped file is unpacked into a nameless one.
void FstFile::unwrap(const std::string& name) {
  lseek(fileno(file_.get()), kBlockHeadBytes + 8, SEEK_SET);
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> packed(gzdopen(dup(fileno(file_.get())), "rb"),
                                                          gzclose);
  const char* set = std::getenv("TMPDIR");
  const std::string folder = set != nullptr && *set != '\0' ? set : P_tmpdir;
  std::string nameless = folder + "/lvdsim-XXXXXX";
  file_.reset(fdopen(mkstemp(nameless.data()), "w+b"));
  if (file_) {
    unlink(nameless.c_str());
  }
  std::vector<char> bytes(1 << 16);
  for (int count = 1; count > 0;) {
    count = gzread(packed.get(), bytes.data(), bytes.size());
    if (count < 0) {
      throw DamagedFst();
    }
    if (!file_ ||
        std::fwrite(bytes.data(), 1, count, file_.get()) != static_cast<std::size_t>(count) ||
        std::fflush(file_.get()) != 0) {
      throw InputError("cannot unpack {} in {}: {}", name, folder, std::strerror(errno));
    }
  }
}

std::string FstFile::read(std::uint64_t start, std::uint64_t end) const {
  if (start > end || end > size_) {
    throw DamagedFst();
  }
  std::string bytes(end - start, '\0');
  if (pread(fileno(file_.get()), bytes.data(), bytes.size(), static_cast<off_t>(start)) !=
      std::ssize(bytes)) {
    throw DamagedFst();
  }
  return bytes;
}

std::string FstFile::code_of(std::size_t net) {
  constexpr std::size_t kLetters = 64;
  std::string code;
  for (; code.empty() || net > 0; net /= kLetters) {
    code += static_cast<char>('0' + net % kLetters);
  }
  return code;
}

void FstFile::read_header(FstBytes body) {
  body.big_endian();
  end_time = body.big_endian();
  swaps_doubles =
      body.take(8) != std::string_view(reinterpret_cast<const char*>(&fst::kByteOrderMark), 8);
  body.take(5 * sizeof(std::uint64_t));
  const int power_fs = static_cast<std::int8_t>(body.byte()) + 15;
  if (power_fs < 0 || power_fs > 17) {
    throw DamagedFst();
  }
  const std::string_view version = body.take(fst::kVersionBytes);
  declarations = fmt::format("$version {} $end\n$timescale 1{}fs $end\n",
                             version.substr(0, version.find('\0')), std::string(power_fs, '0'));
}

void FstFile::read_names(FstBytes names) {
  while (!names.empty()) {
    const std::uint8_t tag = names.byte();
    if (tag == fst::kScope) {
      names.byte();
      declarations += fmt::format("$scope module {} $end\n", names.text());
      names.text();
    } else if (tag == fst::kScopeEnd) {
      declarations += "$upscope $end\n";
    } else if (tag == fst::kAttribute) {
      names.take(2);
      names.text();
      names.leb128();
    } else if (tag != fst::kAttributeEnd) {
      add_variable(tag, names);
    }
  }
  declarations += "$enddefinitions $end\n";
}

void FstFile::add_variable(std::uint8_t type, FstBytes& names) {
  names.byte();
  const std::string_view name = names.text();
  const std::uint64_t width = names.leb128();
  // An alias names its net, counted from 1.
  const std::uint64_t alias = names.leb128();
  if (alias > nets.size() || width > INT32_MAX) {
    throw DamagedFst();
  }
  if (const bool real = vcd_type(type).starts_with("real"); alias == 0) {
    nets.push_back({real ? sizeof(double) : vcd_type(type) == "string" ? 0 : width, real});
  }
  declarations += fmt::format("$var {} {} {} {} $end\n", vcd_type(type), width,
                              code_of((alias != 0 ? alias : nets.size()) - 1), name);
}

}  // namespace lvdsim
