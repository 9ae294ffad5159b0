#include "tests/support/miswired_link.h"

#include "models/display/display.h"
#include "models/panel/panel_modes.h"
#include "models/video/raster.h"

namespace lvdsim::test {
namespace {

int offset_of(const std::string& label) {
  return label.find('@') == std::string::npos ? 0 : std::stoi(label.substr(label.find('@') + 1));
}

/// Gives a label's level at a pixel of the stream.
class LabelReader {
 public:
  LabelReader(const std::string& label, int depth)
      : offset_(offset_of(label)), inverted_(label[0] == '!' || label == "1") {
    const std::string name = label.substr(label[0] == '!' ? 1 : 0, 2);
    control_ = name == "DE" ? kDe : name == "HS" ? kHs : name == "VS" ? kVs : 0;
    if (const auto colour = std::string("BGR").find(name[0]); colour != std::string::npos) {
      pixel_ = 1U << (10 * colour + 10 - (label.find("/8") != std::string::npos ? 8 : depth) +
                      (name[1] - '0'));
    }
  }

  bool level(const std::vector<Pixel>& pixels, const std::vector<Controls>& controls,
             std::size_t index) const {
    return ((pixels[index + offset_] & pixel_) != 0 ||
            (controls[index + offset_] & control_) != 0) != inverted_;
  }

 private:
  int offset_;
  bool inverted_;
  Pixel pixel_ = 0;
  Controls control_ = 0;
};

}  // namespace

MiswiredLink::MiswiredLink(const Panel& panel)
    : stimulus(make_pattern("noise", {.height = panel.height})), panel_(panel) {
  for (int link = 0; link < panel.links; ++link) {
    for (int lane = 0; lane < panel.mapping.data_lanes(); ++lane) {
      for (int slot = 0; slot < kSlots; ++slot) {
        const std::string name =
            signal_name(panel.mapping.at(lane, slot), panel.mapping.depth_bits());
        map[wire_name(wire_of(link, lane))].push_back(name == "x" ? "0" : name);
      }
    }
  }
}

std::string MiswiredLink::with_offset(const std::string& label, int more) {
  const int offset = label.size() == 1 ? 0 : offset_of(label) + more;
  return label.substr(0, label.find('@')) + (offset != 0 ? fmt::format("@{:+}", offset) : "");
}

std::string MiswiredLink::inverted(const std::string& label) {
  return label == "0" ? "1" : label == "1" ? "0" : label[0] == '!' ? label.substr(1) : "!" + label;
}

void MiswiredLink::invert(const std::string& lane) {
  std::transform(map[lane].begin(), map[lane].end(), map[lane].begin(), inverted);
}

void MiswiredLink::delay(const std::string& lane, int slots) {
  for (; slots < 0; slots += kSlots) {
    for (std::string& label : map[lane]) {
      label = with_offset(label, panel_.links);
    }
  }
  for (Strings& labels = map[lane]; slots > 0; --slots) {
    labels.insert(labels.begin(), with_offset(labels.back(), -panel_.links));
    labels.pop_back();
  }
}

bool MiswiredLink::is_colour(const std::string& label) {
  return label.find_first_of("RGB") != std::string::npos;
}

void MiswiredLink::exchange_letters(char one, char other) {
  for (auto& [lane, labels] : map) {
    for (std::string& label : labels) {
      for (char& c : label) {
        c = c == one ? other : c == other ? one : c;
      }
    }
  }
}

void MiswiredLink::delay_colours(int pixels) {
  for (auto& [lane, labels] : map) {
    for (std::string& label : labels) {
      label = with_offset(label, is_colour(label) ? -pixels : 0);
    }
  }
}

void MiswiredLink::reverse_colour(char letter) {
  for (auto& [lane, labels] : map) {
    for (std::string& label : labels) {
      if (const std::size_t at = label.find(letter); at != std::string::npos) {
        label[at + 1] =
            static_cast<char>('0' + panel_.mapping.depth_bits() - 1 - (label[at + 1] - '0'));
      }
    }
  }
}

void MiswiredLink::move_lanes(const std::vector<std::pair<std::string, std::string>>& moves) {
  const Map before = map;
  for (const auto& [to, from] : moves) {
    const int links_apart = (from.starts_with("even") ? 1 : 0) - (to.starts_with("even") ? 1 : 0);
    map[to] = before.at(from);
    for (std::string& label : map[to]) {
      label = with_offset(label, is_colour(label) ? links_apart : 0);
    }
  }
}

void MiswiredLink::exchange_links() {
  std::vector<std::pair<std::string, std::string>> moves;
  for (const auto& [lane, labels] : map) {
    moves.emplace_back(lane,
                       (lane.starts_with("odd") ? "even" : "odd") + lane.substr(lane.find('.')));
  }
  move_lanes(moves);
}

Report MiswiredLink::run_through_tap(bool is_named) const {
  return run(
      false,
      TapSettings{
          .buses = {{.instance = "mapper",
                     .signals = {{"tap.de", "de"}, {"tap.r", "r"}, {"tap.g", "g"}, {"tap.b", "b"}},
                     .pixels_per_clock = panel_.links,
                     .bits = depth_mask(panel_.mapping.depth_bits()),
                     .is_ports = true}},
          .in_order = true,
          .is_named = is_named});
}

Report MiswiredLink::run(bool expect, const std::optional<TapSettings>& tap) const {
  constexpr std::size_t kMargin = 32;
  const Mode mode = choose_mode(panel_, {}, panel_.links);
  Raster raster(mode, stimulus);
  std::vector<Pixel> pixels;
  std::vector<Controls> controls;
  for (int line = 0; line < 6 * mode.v_lines.total; ++line) {
    raster.next_line();
    pixels.insert(pixels.end(), raster.pixels().begin(), raster.pixels().end());
    controls.insert(controls.end(), raster.controls().begin(), raster.controls().end());
  }
  std::array<std::vector<Word>, kMaxLinks> words;
  for (int link = 0; link < panel_.links; ++link) {
    words[link].assign((pixels.size() - 2 * kMargin) / panel_.links,
                       lane_word(kClockLane, clock_inverted ? 0b0011100 : 0b1100011));
    for (int lane = 0; lane < panel_.mapping.data_lanes(); ++lane) {
      for (int slot = 0; slot < kSlots; ++slot) {
        const LabelReader reader(map.at(wire_name(wire_of(link, lane)))[slot],
                                 panel_.mapping.depth_bits());
        for (std::size_t i = 0; i < words[link].size(); ++i) {
          words[link][i] |= reader.level(pixels, controls, kMargin + i * panel_.links + link)
                                ? word_bit(lane, slot)
                                : 0;
        }
      }
    }
  }
  Display panel({.panel = panel_,
                 .checks = {.frames = 2, .expected = expect ? stimulus : nullptr},
                 .sent_mode = expect ? std::optional(mode) : std::nullopt,
                 .tap = tap.value_or(TapSettings{})});
  const WordBatch all{TimeGrid(period_fs(Ratio(7 * 75'000'000))), 0, {words[kOdd], words[kEven]}};
  std::vector<TapChange> changes;
  // The mapper takes four clocks.
  for (std::size_t i = 0; tap && i + 4 < all.size(); ++i) {
    const std::size_t first = kMargin + (i + 4) * panel_.links;
    const Pixel bits = tap->buses.front().bits;
    const TapChange change{
        all.slot_time(i, 0),
        (pixels[first] & bits) | ((controls[first] & kDe) != 0 ? kBusDe : 0) |
            (panel_.links == 2 ? BusWord{pixels[first + 1] & bits} << kSecondPixelShift : 0)};
    if (changes.empty() || changes.back().word != change.word) {
      changes.push_back(change);
    }
  }
  if (tap) {
    panel.tap()->add_changes(0, changes);
  }
  EdgeExpander expander;
  for (std::size_t begin = 0;
       begin + 32 <= all.size() && panel.push(expander.expand(all.part(begin, begin + 32)));
       begin += 32) {
  }
  return panel.finish().report;
}

MiswiredLink::Map seen_map(const Report& report) {
  MiswiredLink::Map map;
  for (const LaneMap& lane : report.wire_map) {
    for (const LaneMap::Slot& slot : lane.slots) {
      map[lane.name].push_back(slot.seen);
    }
  }
  return map;
}

Names cause_ids(const Report& report) {
  Names ids;
  for (const Cause& cause : report.causes) {
    ids.insert(cause.id);
  }
  return ids;
}

}  // namespace lvdsim::test
