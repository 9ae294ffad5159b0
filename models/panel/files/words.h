#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "models/base/text.h"

namespace lvdsim {

/// Removes the first line from `text`, and gives it without its line feed.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

/// What stands between runs of the separators.
inline std::vector<std::string_view> split_words(std::string_view text,
                                                 std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;
       start = text.find_first_not_of(separators, start + words.back().size())) {
    words.push_back(text.substr(start, text.find_first_of(separators, start) - start));
  }
  return words;
}

/// A foreign file's text, made short and safe enough for a name or a message.
inline std::string excerpt(std::string_view text) {
  constexpr std::size_t kMostBytes = 120;
  return printable(text.substr(0, kMostBytes)) + (text.size() > kMostBytes ? "…" : "");
}

}  // namespace lvdsim
