#include "models/panel/edid.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "models/base/units.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

constexpr int kCtaTag = 0x02;
constexpr int kDisplayIdTag = 0x70;
constexpr std::size_t kMaxBlocks = 256;
constexpr std::size_t kChecksum = kEdidBlockBytes - 1;

int byte_at(std::string_view bytes, std::size_t offset) {
  return static_cast<unsigned char>(bytes[offset]);
}

class EdidDecoder {
 public:
  EdidContents decode(std::string_view bytes) {
    const std::size_t blocks = bytes.size() / kEdidBlockBytes;
    for (number_ = 0; number_ < blocks; ++number_) {
      const std::string_view block = bytes.substr(number_ * kEdidBlockBytes, kEdidBlockBytes);
      if (const int sum = edid_block_sum(block); sum != 0) {
        warn(fmt::format("the checksum is 0x{:02x}, not 0x{:02x}, so any value may be corrupt",
                         byte_at(block, kChecksum), (byte_at(block, kChecksum) - sum) & 0xFF));
      }
      if (number_ == 0) {
        read_base(block, blocks - 1);
      } else if (byte_at(block, 0) == kCtaTag) {
        read_cta(block);
      } else if (byte_at(block, 0) == kDisplayIdTag) {
        read_display_id(block);
      }
    }
    return contents_;
  }

 private:
  void warn(const std::string& text) {
    contents_.warnings.push_back(fmt::format("EDID block {}: {}", number_, text));
  }

  void read_base(std::string_view block, std::size_t extensions) {
    const int maker = byte_at(block, 8) << 8 | byte_at(block, 9);
    for (const int shift : {10, 5, 0}) {
      contents_.maker += static_cast<char>('@' + (maker >> shift & 31));
    }
    if (const std::size_t announced = byte_at(block, kEdidExtensionCount); announced > extensions) {
      warn(fmt::format("it announces {}, but the file has {}",
                       format_count(static_cast<int>(announced), "extension block"), extensions));
    }
    // Before version 1.4 these bits are reserved.
    if (const int input = byte_at(block, 0x14); byte_at(block, 0x13) >= 4 && input >= 0x80) {
      const int depth = input >> 4 & 7;
      contents_.depth_bits = depth == 0 || depth == 7 ? 0 : 4 + 2 * depth;
      if (const int kind = input & 15; kind >= 1 && kind <= 5) {
        warn(fmt::format("the display's input is {}, not LVDS",
                         kind == 5 ? "DisplayPort" : "DVI, HDMI or MDDI"));
      }
    }
    for (std::size_t at = kEdidFirstDescriptor; at < kEdidExtensionCount;
         at += kEdidDescriptorBytes) {
      read_descriptor(block.substr(at, kEdidDescriptorBytes));
    }
    read_links(block.substr(kEdidExtensionCount - kEdidDescriptorBytes, kEdidDescriptorBytes));
  }

  /// In the notebook makers' layout the last descriptor holds eight brightness steps, the number
  /// of links and a self-test flag. Text never has such low bytes there.
  void read_links(std::string_view descriptor) {
    const auto byte = [&](std::size_t offset) { return byte_at(descriptor, offset); };
    const bool has_layout = byte(0) == 0 && byte(1) == 0 && byte(14) <= 1 &&
                            (byte(3) == 0xFE || (byte(3) == 0 && byte(15) == '\n'));
    if (has_layout && (byte(13) == 1 || byte(13) == 2)) {
      contents_.links = byte(13);
    }
  }

  void read_descriptor(std::string_view descriptor) {
    const auto byte = [&](std::size_t offset) { return byte_at(descriptor, offset); };
    const int clock_10khz = byte(0) | byte(1) << 8;
    if (clock_10khz == 0) {
      if (byte(3) == 0xFD) {
        contents_.min_rate_hz = byte(5) + ((byte(4) & 3) == 3 ? 255 : 0);
        contents_.max_rate_hz = byte(6) + ((byte(4) & 2) != 0 ? 255 : 0);
        contents_.max_clock_mhz = 10 * byte(9);
      }
      return;
    }
    if (descriptor.find_first_not_of('\x01') == std::string_view::npos) {
      return;  // Early EDIDs fill unused descriptors so.
    }
    if (byte(1) == 0 && byte(2) == 0 && byte(3) >= 0xF7) {
      warn("a text descriptor starts with a stray byte; it is not read as a timing");
      return;
    }
    Mode mode;
    mode.pixel_clock_hz = Ratio(Int128{clock_10khz} * 10'000);
    mode.h_px.active = byte(2) | (byte(4) >> 4) << 8;
    mode.h_px.total = mode.h_px.active + (byte(3) | (byte(4) & 15) << 8);
    mode.v_lines.active = byte(5) | (byte(7) >> 4) << 8;
    mode.v_lines.total = mode.v_lines.active + (byte(6) | (byte(7) & 15) << 8);
    mode.h_px.front = byte(8) | (byte(11) >> 6) << 8;
    mode.h_px.sync = byte(9) | (byte(11) >> 4 & 3) << 8;
    mode.v_lines.front = byte(10) >> 4 | (byte(11) >> 2 & 3) << 4;
    mode.v_lines.sync = (byte(10) & 15) | (byte(11) & 3) << 4;
    // Some sheets put a revision number in a later descriptor's flag byte, which then no longer
    // says "digital separate sync". Those modes keep the first one's polarities.
    const bool has_polarities = (byte(17) & 0x18) == 0x18;
    if (has_polarities) {
      mode.h_px.sync_positive = (byte(17) & 2) != 0;
      mode.v_lines.sync_positive = (byte(17) & 4) != 0;
    } else if (!contents_.modes.empty()) {
      mode.h_px.sync_positive = contents_.modes.front().h_px.sync_positive;
      mode.v_lines.sync_positive = contents_.modes.front().v_lines.sync_positive;
    }
    if (contents_.modes.empty()) {
      contents_.width_mm = byte(12) | (byte(14) >> 4) << 8;
      contents_.height_mm = byte(13) | (byte(14) & 15) << 8;
    }
    add(mode, (byte(17) & 0x80) != 0);
  }

  void read_cta(std::string_view block) {
    constexpr std::size_t kHeaderBytes = 4;
    for (std::size_t at = byte_at(block, 2);
         at >= kHeaderBytes && at + kEdidDescriptorBytes <= kChecksum; at += kEdidDescriptorBytes) {
      read_descriptor(block.substr(at, kEdidDescriptorBytes));
    }
  }

  void read_display_id(std::string_view block) {
    constexpr int kType1Timings = 0x03;
    constexpr int kType7Timings = 0x22;
    constexpr std::size_t kTimingBytes = 20;
    std::string_view rest = block.substr(5, byte_at(block, 2));
    while (rest.size() >= 3) {
      const int tag = byte_at(rest, 0);
      const std::string_view payload = rest.substr(3, byte_at(rest, 2));
      const std::size_t step = kTimingBytes + (tag == kType7Timings ? rest[1] >> 4 & 7 : 0);
      for (std::size_t at = 0;
           (tag == kType1Timings || tag == kType7Timings) && at + step <= payload.size();
           at += step) {
        read_display_id_timing(payload.substr(at, step), tag == kType7Timings ? 1'000 : 10'000);
      }
      rest.remove_prefix(3 + payload.size());
    }
  }

  /// Every field holds its value less one.
  void read_display_id_timing(std::string_view timing, int clock_unit_hz) {
    const auto word = [&](std::size_t at) {
      return byte_at(timing, at) | byte_at(timing, at + 1) << 8;
    };
    const auto axis = [&](std::size_t at) {
      return Axis{.active = word(at) + 1,
                  .front = (word(at + 4) & 0x7FFF) + 1,
                  .sync = word(at + 6) + 1,
                  .total = word(at) + word(at + 2) + 2,
                  .sync_positive = word(at + 4) > 0x7FFF};
    };
    const Int128 clock = (word(0) | byte_at(timing, 2) << 16) + 1;
    add({Ratio(clock * clock_unit_hz), axis(4), axis(12)}, (timing[3] & 0x10) != 0);
  }

  void add(const Mode& mode, bool interlaced) {
    std::vector<Mode>& modes = contents_.modes;
    if (const std::string problem = interlaced ? "it is interlaced" : mode_problem(mode);
        !problem.empty()) {
      warn("a detailed timing is left out: " + problem);
    } else if (std::find(modes.begin(), modes.end(), mode) == modes.end()) {
      modes.push_back(mode);
    }
  }

  EdidContents contents_;
  std::size_t number_ = 0;
};

}  // namespace

int edid_block_sum(std::string_view block) {
  return std::accumulate(block.begin(), block.end(), 0) & 0xFF;
}

std::string edid_without_padding(std::string_view bytes) {
  const std::size_t present = std::min(bytes.size() / kEdidBlockBytes, kMaxBlocks);
  std::size_t blocks = std::min<std::size_t>(present, 1 + byte_at(bytes, kEdidExtensionCount));
  // HDMI 2.1 displays have more blocks than the first one announces.
  for (; blocks < present; ++blocks) {
    const std::string_view block = bytes.substr(blocks * kEdidBlockBytes, kEdidBlockBytes);
    if ((block[0] != kCtaTag && block[0] != kDisplayIdTag) || edid_block_sum(block) != 0) {
      break;
    }
  }
  return std::string(bytes.substr(0, blocks * kEdidBlockBytes));
}

EdidContents decode_edid(std::string_view bytes) { return EdidDecoder().decode(bytes); }

}  // namespace lvdsim
