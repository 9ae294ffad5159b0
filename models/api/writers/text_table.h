#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lvdsim {

enum class Style { plain, bold, faint, red, yellow, green };

/// `text` in a terminal's escape codes.
std::string styled(std::string_view text, Style style);
/// `text` broken into lines of at most 80 columns.
std::string wrap(std::string_view text);

/// Left-aligned columns. Cells pass through printable().
class TextTable {
 public:
  /// `style` is for the first cell.
  void add_row(std::vector<std::string> cells, Style style = Style::plain);
  bool empty() const { return rows_.empty(); }
  std::string render(std::string_view indent = "") const;

 private:
  struct Row {
    std::vector<std::string> cells;
    Style style;
  };

  std::vector<Row> rows_;
};

}  // namespace lvdsim
