#include "models/panel/panel_edid.h"

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/edid.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

/// The low byte of each value.
std::string bytes_of(std::initializer_list<int> values) {
  std::string bytes;
  for (const int value : values) {
    bytes += static_cast<char>(value & 0xFF);
  }
  return bytes;
}

std::string detailed_timing(const Mode& mode, int width_mm, int height_mm) {
  const auto field = [](const char* name, std::int64_t value, int bits) {
    if (value >= 1 << bits) {
      throw InputError("an EDID cannot hold this mode: its {} is {}, and the most is {}", name,
                       value, (1 << bits) - 1);
    }
    return static_cast<int>(value);
  };
  const Axis& h = mode.h_px;
  const Axis& v = mode.v_lines;
  const int clock = field("pixel clock in steps of 10 kHz",
                          std::llround(mode.pixel_clock_hz.to_double() / 1e4), 16);
  const int width = field("width", h.active, 12);
  const int height = field("height", v.active, 12);
  const int h_blank = field("horizontal blanking", h.total - h.active, 12);
  const int v_blank = field("vertical blanking", v.total - v.active, 12);
  const int h_front = field("horizontal front porch", h.front, 10);
  const int h_sync = field("horizontal sync", h.sync, 10);
  const int v_front = field("vertical front porch", v.front, 6);
  const int v_sync = field("vertical sync", v.sync, 6);
  const auto high_nibbles = [](int first, int second) { return (first >> 8) << 4 | second >> 8; };
  constexpr int kSeparateSync = 0x18;
  return bytes_of({clock, clock >> 8, width, h_blank, high_nibbles(width, h_blank)}) +
         bytes_of({height, v_blank, high_nibbles(height, v_blank)}) +
         bytes_of({h_front, h_sync, v_front << 4 | (v_sync & 15),
                   (h_front >> 8) << 6 | (h_sync >> 8) << 4 | (v_front >> 4) << 2 | v_sync >> 4}) +
         bytes_of({width_mm, height_mm, high_nibbles(width_mm, height_mm), 0, 0}) +
         bytes_of({kSeparateSync | (v.sync_positive ? 4 : 0) | (h.sync_positive ? 2 : 0)});
}

std::string descriptor(int tag, const std::string& payload) {
  std::string bytes = bytes_of({0, 0, 0, tag, 0}) + payload;
  bytes.resize(kEdidDescriptorBytes, ' ');
  return bytes;
}

/// Up to thirteen characters of ASCII, ended by a line feed if there is room.
std::string product_name(std::string_view name) {
  std::string ascii(trim(trim(name).substr(0, 13)));
  std::replace_if(
      ascii.begin(), ascii.end(), [](char c) { return c < ' ' || c > '~'; }, '_');
  return (ascii.empty() ? "panel" : ascii) + '\n';
}

}  // namespace

bool has_fitting_edid(const Panel& panel) {
  const std::vector<Mode> modes = decode_edid(panel.edid).modes;
  return std::any_of(modes.begin(), modes.end(),
                     [&](const Mode& mode) { return panel.fits(mode); });
}

std::string make_edid(const Panel& panel, const Mode& mode) {
  if (const std::string problem = mode_problem(mode); !problem.empty()) {
    throw InputError("an EDID cannot hold this mode: {}", problem);
  }
  const EdidContents own = decode_edid(panel.edid);
  const auto centimetres = [](int mm) { return std::min(255, (mm + 5) / 10); };
  std::string edid(kEdidHeader);
  // The maker "LVD", no product or serial number, the model year 2006, and version 1.4.
  edid += bytes_of({0x32, 0xC4, 0, 0, 0, 0, 0, 0, 0xFF, 2006 - 1990, 1, 4});
  // A digital input with its depth, the size, a gamma of 2.2, and sRGB with a native first timing.
  edid += bytes_of({0x80 | (panel.mapping.depth_bits() / 2 - 2) << 4, centimetres(own.width_mm),
                    centimetres(own.height_mm), 120, 0x06});
  // The primaries and white point of sRGB; no established or standard timings.
  edid += bytes_of({0xEE, 0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54, 0, 0, 0});
  edid.resize(kEdidFirstDescriptor, '\x01');
  edid += detailed_timing(mode, own.width_mm, own.height_mm);
  edid += descriptor(0xFC, product_name(panel.name));
  edid += descriptor(0x10, std::string(13, '\0'));
  // The notebook makers' descriptor, which alone can tell the number of links.
  edid += descriptor(0x00, std::string(8, '\0') + bytes_of({panel.links, 0, '\n'}));
  edid += '\0';
  return edid + bytes_of({-edid_block_sum(edid)});
}

std::string panel_edid(const Panel& panel) {
  if (has_fitting_edid(panel)) {
    return panel.edid;
  }
  const std::vector<NamedMode> modes = panel_modes(panel);
  try {
    return modes.empty() ? "" : make_edid(panel, modes.front().mode);
  } catch (const InputError&) {
    return "";
  }
}

}  // namespace lvdsim
