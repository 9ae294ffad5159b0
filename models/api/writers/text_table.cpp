#include "models/api/writers/text_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "models/base/text.h"

namespace lvdsim {
namespace {

std::size_t columns(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

std::string styled(std::string_view text, Style style) {
  constexpr std::array<const char*, 6> kCodes{"", "1", "2", "1;31", "1;33", "32"};
  return style == Style::plain
             ? std::string(text)
             : fmt::format("\x1b[{}m{}\x1b[0m", kCodes[static_cast<std::size_t>(style)], text);
}

std::string wrap(std::string_view text) {
  std::string wrapped;
  std::string line;
  for (const std::string& word : split(text, ' ')) {
    if (!line.empty() && columns(line) + 1 + columns(word) > 80) {
      wrapped += std::exchange(line, "") + "\n";
    }
    line += line.empty() ? word : " " + word;
  }
  return wrapped + line + "\n";
}

void TextTable::add_row(std::vector<std::string> cells, Style style) {
  while (cells.size() > 1 && cells.back().empty()) {
    cells.pop_back();
  }
  std::transform(cells.begin(), cells.end(), cells.begin(), printable);
  rows_.push_back({std::move(cells), style});
}

std::string TextTable::render(std::string_view indent) const {
  // A row's last cell may run over the columns after it.
  std::vector<std::size_t> widths;
  for (const Row& row : rows_) {
    widths.resize(std::max(widths.size(), row.cells.size()));
    for (std::size_t i = 0; i + 1 < row.cells.size(); ++i) {
      widths[i] = std::max(widths[i], columns(row.cells[i]));
    }
  }
  std::string text;
  for (const Row& row : rows_) {
    text += indent;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      text += styled(row.cells[i], i == 0 ? row.style : Style::plain);
      if (i + 1 < row.cells.size()) {
        text.append(widths[i] - columns(row.cells[i]) + 2, ' ');
      }
    }
    text += '\n';
  }
  return text;
}

}  // namespace lvdsim
