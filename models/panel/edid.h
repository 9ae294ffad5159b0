#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/video/mode.h"

namespace lvdsim {

inline constexpr std::size_t kEdidBlockBytes = 128;
inline constexpr std::string_view kEdidHeader{"\0\xFF\xFF\xFF\xFF\xFF\xFF\0", 8};
inline constexpr std::size_t kEdidFirstDescriptor = 0x36;
inline constexpr std::size_t kEdidDescriptorBytes = 18;
inline constexpr std::size_t kEdidExtensionCount = 0x7E;

/// What an EDID says about its panel. Zero or empty stands for what it does not say.
struct EdidContents {
  /// The progressive detailed timings of all blocks, in order, without repeats.
  std::vector<Mode> modes;
  /// The three-letter code.
  std::string maker;
  int links = 0;
  int depth_bits = 0;
  int width_mm = 0;
  int height_mm = 0;
  int min_rate_hz = 0;
  int max_rate_hz = 0;
  int max_clock_mhz = 0;
  std::vector<std::string> warnings;
};

/// The sum of a block's bytes, modulo 256; zero if its checksum is right.
int edid_block_sum(std::string_view block);
/// The EDID's own blocks, without the padding of an EEPROM dump. Needs a whole first block.
std::string edid_without_padding(std::string_view bytes);
/// Never throws: hardly any real EDID conforms. Empty for less than a block.
EdidContents decode_edid(std::string_view bytes);

}  // namespace lvdsim
