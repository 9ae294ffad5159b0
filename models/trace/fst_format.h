#pragma once

// GTKWave's FST format. A file is a row of blocks: a type byte, a big-endian 64-bit length that
// counts itself, and a body. Most other numbers are LEB128.

#include <cstdint>

namespace lvdsim::fst {

enum Block : std::uint8_t {
  kHeader = 0,
  kChanges = 1,
  kDumpOffs = 2,
  kWidths = 3,
  kNamesGzip = 4,
  kChangesWithAliases = 5,
  kNamesLz4 = 6,
  kNamesLz4Twice = 7,
  kChangesWithSignedAliases = 8,
  /// The whole file, gzipped.
  kWrapper = 254,
  kUnfinished = 255,
};

/// What starts an entry among the names. Anything lower is a variable's type.
enum Tag : std::uint8_t {
  kWire = 16,
  kAttribute = 252,
  kAttributeEnd = 253,
  kScope = 254,
  kScopeEnd = 255
};

/// The header's body holds two times, this number as a native double, five counts, the timescale as
/// a power of ten, and the writer's name.
inline constexpr double kByteOrderMark = 2.7182818284590452354;
inline constexpr std::size_t kHeaderBytes = 321;
inline constexpr std::size_t kVersionBytes = 128;

/// The values of one bit other than 0 and 1, by their code.
inline constexpr const char* kOtherLevels = "xzhuwl-?";

}  // namespace lvdsim::fst
