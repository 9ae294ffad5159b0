// Follows the words of a fix as a user would, knowing nothing of how they came about.

#include <regex>

#include "tests/support/miswired_link.h"

namespace lvdsim::test {
namespace {

std::vector<std::smatch> all_of(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  return {std::sregex_iterator(text.begin(), text.end(), expression), std::sregex_iterator()};
}

const std::string kLane = R"(((?:odd|even)\.d\d))";

Strings lanes_in(const std::string& fix, const MiswiredLink::Map& map) {
  Strings lanes;
  for (const auto& [lane, labels] : map) {
    if (fix.find(lane) != std::string::npos || fix.find("all data lanes") != std::string::npos) {
      lanes.push_back(lane);
    }
  }
  return lanes;
}

char letter_of(const std::string& colour) {
  return colour == "red" ? 'R' : colour == "green" ? 'G' : 'B';
}

std::vector<std::pair<std::string, std::string>> moves_in(const std::string& fix) {
  std::vector<std::pair<std::string, std::string>> moves;
  for (const std::smatch& pair : all_of(fix, "exchange " + kLane + " with " + kLane)) {
    moves.insert(moves.end(), {{pair[1], pair[2]}, {pair[2], pair[1]}});
  }
  for (const std::smatch& pair : all_of(fix, "move the data of " + kLane + " to " + kLane)) {
    moves.emplace_back(pair[2], pair[1]);
  }
  return moves;
}

}  // namespace

void MiswiredLink::apply_fix(const Cause& cause, const MiswiredLink& sound) {
  const std::string& fix = cause.fix;
  const auto says = [&](const char* words) { return fix.find(words) != std::string::npos; };
  const std::vector<std::smatch> colours = all_of(fix, R"(\b(red|green|blue)\b)");
  for (const std::string& lane : lanes_in(fix, map)) {
    if (says("exchange P and N")) {
      invert(lane);
    } else if (says("reverse the seven bits")) {
      std::reverse(map[lane].begin(), map[lane].end());
    }
    for (const std::smatch& amount : all_of(fix, R"((\d+) slots? (earlier|later))")) {
      delay(lane, std::stoi(amount[1]) * (amount[2] == "later" ? 1 : -1));
    }
  }
  move_lanes(moves_in(fix));
  if (says("send each line's first pixel on the link of odd")) {
    exchange_links();
  } else if (says("before the mapper") && colours.size() == 2) {
    exchange_letters(letter_of(colours[0][1]), letter_of(colours[1][1]));
  } else if (says("send DE, VS, HS in that order")) {
    exchange_letters('H', 'V');
  } else if (says("highest bit to highest bit")) {
    for (const std::smatch& colour : colours) {
      reverse_colour(letter_of(colour[1]));
    }
  } else if (says("give the colours the same number of registers")) {
    const std::smatch amount = all_of(cause.message, R"((\d+) pixels? (late|early))").at(0);
    delay_colours(std::stoi(amount[1]) * (amount[2] == "late" ? -1 : 1));
  } else if (says("look for an open or cut-off bit")) {
    for (const std::smatch& slot : all_of(cause.message, kLane + R"( slot (\d))")) {
      map[slot[1]][std::stoi(slot[2])] = sound.map.at(slot[1])[std::stoi(slot[2])];
    }
  }
}

}  // namespace lvdsim::test
