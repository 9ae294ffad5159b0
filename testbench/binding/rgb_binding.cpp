#include "testbench/binding/rgb_binding.h"

#include <algorithm>
#include <functional>

namespace lvdsim {
namespace {

using Direction = Port::Direction;
using Test = std::function<bool(const NameWords&, std::size_t width)>;

bool follows(const NameWords& words, std::initializer_list<std::string_view> first,
             std::initializer_list<std::string_view> second) {
  return std::adjacent_find(words.begin(), words.end(),
                            [&](const std::string& a, const std::string& b) {
                              return has_any({a}, first) && has_any({b}, second);
                            }) != words.end();
}

Test is_sync(std::string_view letter, std::string_view shorthand, std::string_view slip) {
  return [=](const NameWords& words, std::size_t width) {
    return width == 1 &&
           (has_any(words, {shorthand, slip}) || follows(words, {letter}, {"sync", "s"}));
  };
}

Test is_colour(std::string_view letter, std::string_view name) {
  return [=](const NameWords& words, std::size_t width) {
    // In "r_a" and "r_b", b names the second pixel.
    const bool other_colour = letter == "b" && has_any(words, {"r", "g", "red", "green"});
    return width >= 3 && width <= 20 &&
           has_any(words, {letter, name, letter == "g" ? "grn" : name.substr(0, 3)}) &&
           !other_colour;
  };
}

Candidates matching(const PortFinder& finder, Direction direction, const Test& test) {
  Candidates found = finder.free_ports(direction);
  std::erase_if(found, [&](const Candidate& port) { return !test(port.words, port.bits.size()); });
  for (Candidate& port : found) {
    port.score = has_any(port.words, {"vga", "hdmi", "led", "cam"}) ? 0 : 1;
  }
  return finder.best(found);
}

void bind_flag(PortFinder& finder, Direction direction, const std::string& signal, const Test& test,
               bool required) {
  if (finder.binding().signals.contains(signal)) {
    return;
  }
  const Candidates found = matching(finder, direction, test);
  if (found.size() == 1) {
    finder.binding().signals[signal] = found[0].bits;
  } else if (required || !found.empty()) {
    finder.refuse_choice(signal, found);
  }
}

/// One port is one pixel a clock, and two whose names say so are two.
void bind_pixels(PortFinder& finder, Direction direction, const std::string& signal,
                 const Test& test, std::size_t widest) {
  Candidates found = matching(finder, direction, test);
  if (found.size() != 1 && !PortFinder::order_pair(found)) {
    finder.refuse_choice(signal, found);
  }
  const PortBits& bits = found[0].bits;
  if (bits.size() > widest) {
    const auto middle = bits.begin() + std::ssize(bits) / 2;
    const PortBits low(bits.begin(), middle);
    const PortBits high(middle, bits.end());
    finder.refuse("the names do not say which half of a port is the first of two pixels",
                  {finder.option(signal, low) + " " + finder.option(signal + "_even", high),
                   finder.option(signal, high) + " " + finder.option(signal + "_even", low)});
  }
  for (std::size_t pixel = 0; pixel < found.size(); ++pixel) {
    const std::string suffix = pixel == 0 ? "" : "_even";
    finder.binding().bind(finder.ports(), signal + suffix, found[pixel].bits);
    if (signal == "rgb.data" && has_any(found[pixel].words, {"bgr"})) {
      std::swap(finder.binding().signals["rgb.r" + suffix],
                finder.binding().signals["rgb.b" + suffix]);
    }
  }
}

void bind_colours(PortFinder& finder, Direction direction) {
  if (!finder.binding().has("rgb.g") &&
      matching(finder, direction, is_colour("g", "green")).empty()) {
    bind_pixels(finder, direction, "rgb.data", is_packed, 30);
  }
  for (const auto& [letter, name] : {std::pair{"r", "red"}, {"g", "green"}, {"b", "blue"}}) {
    if (const std::string signal = std::string("rgb.") + letter; !finder.binding().has(signal)) {
      bind_pixels(finder, direction, signal, is_colour(letter, name), 10);
    }
  }
}

void bind_pixel_clock(PortFinder& finder, const std::vector<std::size_t>& clocks,
                      const std::vector<std::size_t>& pixel_rate) {
  Candidates found =
      matching(finder, Direction::output, [](const NameWords& words, std::size_t width) {
        return width == 1 && is_clock_name(words) &&
               !has_any(words,
                        {"sdram", "dram", "ddr", "spi", "sd", "sclk", "tmds", "eth", "flash"});
      });
  // A controller's own clock output is what its panel is clocked with.
  const int lead = finder.binding().role == Role::transmitter ? 0 : 4;
  for (Candidate& output : found) {
    output.score = lead;
  }
  for (const std::size_t port : clocks) {
    found.push_back(finder.candidate_of({{port, 0}}));
    found.back().score = static_cast<int>(std::count(pixel_rate.begin(), pixel_rate.end(), port));
  }
  for (Candidate& clock : found) {
    clock.score +=
        has_any(clock.words, {"pix", "pixel", "p", "px", "lcd", "dotclk", "dot", "d", "rgb"}) ? 2
                                                                                              : 0;
  }
  found = finder.best(found);
  if (found.size() != 1) {
    finder.refuse_choice("rgb.clk", found);
  }
  finder.binding().signals["rgb.clk"] = found[0].bits;
}

}  // namespace

bool is_de(const NameWords& words, std::size_t width) {
  if (has_any(words, {"n"})) {
    return width == 1 && has_any(words, {"blank"});
  }
  return width == 1 &&
         (has_any(words, {"de", "vde", "active"}) ||
          follows(words, {"d", "data", "display", "disp", "video"}, {"en", "enable", "on"}));
}

bool is_packed(const NameWords& words, std::size_t width) {
  return (width == 16 || (width % 6 == 0 && width >= 18 && width <= 60)) &&
         has_any(words, {"rgb", "bgr", "data", "dat", "d", "color", "colour", "pixel", "pix"});
}

bool has_parallel_video(PortFinder& finder, Direction direction) {
  for (const char* signal : {"rgb.de", "rgb.r", "rgb.g", "rgb.b"}) {
    if (const PortBits& bits = finder.binding()[signal]; !bits.empty()) {
      const bool is_input = finder.ports()[bits.front().port].direction == Direction::input;
      return is_input == (direction == Direction::input);
    }
  }
  const auto has = [&](const Test& test) { return !matching(finder, direction, test).empty(); };
  const bool green = has(is_colour("g", "green"));
  // Three colour outputs are video even if no name says which is their DE.
  return has(is_de) ? green || has(is_packed)
                    : direction == Direction::output && green && has(is_colour("r", "red")) &&
                          has(is_colour("b", "blue"));
}

void bind_parallel_video(PortFinder& finder, Direction direction,
                         const std::vector<std::size_t>& clocks,
                         const std::vector<std::size_t>& pixel_rate) {
  bind_flag(finder, direction, "rgb.de", is_de, true);
  bind_flag(finder, direction, "rgb.hs", is_sync("h", "hs", "hync"), false);
  bind_flag(finder, direction, "rgb.vs", is_sync("v", "vs", "vync"), false);
  bind_colours(finder, direction);
  if (!finder.binding().has("rgb.clk")) {
    bind_pixel_clock(finder, clocks, pixel_rate);
  }
}

}  // namespace lvdsim
