#include "testbench/design/source_patches.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"

namespace lvdsim {

std::vector<std::string_view> registered_high_impedance(const Unit& unit) {
  std::vector<std::string_view> found;
  bool storing = false;
  for (std::size_t i = 2; i < unit.tokens.size(); ++i) {
    const Token& token = unit.tokens[i];
    const Token& before = unit.tokens[i - 1];
    storing = (storing && token != ";") || (before == "<" && token == "=");
    if (storing && before == "'" && token.text.find_first_of("zZ") != std::string_view::npos) {
      found.push_back(token.text);
    }
  }
  return found;
}

std::string patched_text(const Unit& unit, const std::vector<const Instance*>& uses) {
  std::string text(unit.text());
  const auto place_of = [&](std::string_view part) {
    return text.begin() + (part.data() - unit.text().data());
  };
  // Verilator takes a tri0 or tri1 input for an inout, which a constant cannot drive. An open wire
  // reads 0, so the pull matters only for a tri1 that some instance leaves open.
  for (const PulledInput& input : unit.pulled_inputs()) {
    const bool left_open = std::any_of(uses.begin(), uses.end(), [&](const Instance* use) {
      const bool by_name = !use->ports.empty() || use->port_count == 0;
      return use->module == unit.name && by_name &&
             (!use->ports.contains(input.name) || use->open_ports.contains(input.name));
    });
    if (input.keyword == "tri0" || !left_open) {
      std::copy_n("wire", 4, place_of(input.keyword));
    }
  }
  for (const std::string_view digits : registered_high_impedance(unit)) {
    std::replace_if(
        place_of(digits), place_of(digits) + std::ssize(digits),
        [](char c) { return c == 'z' || c == 'Z'; }, '0');
  }
  return text;
}

std::string open_drain_text(const Unit& top,
                            const std::function<bool(std::string_view)>& is_open_drain) {
  std::string text;
  std::string_view direction;
  for (std::size_t i = 0; i + 1 < top.tokens.size(); ++i) {
    const Token& token = top.tokens[i];
    const Token& next = top.tokens[i + 1];
    if (token == "inout" || token == "output") {
      direction = token.text;
    } else if (token == "input" || token == "reg" || token == ";" || token == "[") {
      direction = {};
    } else if (token == "function" || token == "task") {
      const std::string end = "end" + std::string(token.text);
      i = std::find(top.tokens.begin() + static_cast<std::ptrdiff_t>(i), top.tokens.end(),
                    std::string_view(end)) -
          top.tokens.begin();
    } else if (!direction.empty() && (next == "," || next == ";" || next == ")") &&
               is_word_character(token.text[0]) && is_open_drain(token.text)) {
      text += fmt::format(" pullup({}); ", token.text);
      if (direction == "inout") {
        text += fmt::format(
            "reg {0}{1} /*verilator public_flat_rw*/ = 0; assign {1} = {0}{1} ? 1'b0 : 1'bz; ",
            kPullDownPrefix, token.text);
      }
    }
  }
  return text;
}

}  // namespace lvdsim
