#include "models/base/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "models/base/error.h"

namespace lvdsim {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

bool is_word_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) {
    return "";
  }
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return lower;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return to_lower(a) == to_lower(b);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.emplace_back(text.substr(0, end));
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  return fmt::format("{}", fmt::join(parts, separator));
}

std::vector<std::string> first_few(std::vector<std::string> items, std::size_t most) {
  if (const std::size_t all = items.size(); all > most) {
    items.resize(most);
    items.push_back(fmt::format("and {} more", all - most));
  }
  return items;
}

std::size_t utf8_character_length(std::string_view text) {
  if (text.empty()) {
    return 0;
  }
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
    return 0;
  }
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) {
      return 0;
    }
    code = code << 6 | static_cast<std::uint32_t>(next & 0x3F);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool reserved = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
  return overlong || reserved || code > 0x10FFFF ? 0 : length;
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_character_length(text);
    const bool control =
        (lead < 0x20 && lead != '\n') || lead == 0x7F ||
        (length == 2 && lead == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0);
    const bool escape = control || length == 0;
    safe += escape ? fmt::format("\\x{:02x}", lead) : std::string(text.substr(0, length));
    text.remove_prefix(escape ? 1 : length);
  }
  return safe;
}

std::string shell_quoted(std::string_view text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-+=.,:/@%").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) {
    return std::string(text);
  }
  return "'" + join(split(text, '\''), "'\\''") + "'";
}

std::string shell_command(const std::vector<std::string>& words) {
  std::vector<std::string> quoted(words.size());
  std::transform(words.begin(), words.end(), quoted.begin(), shell_quoted);
  return join(quoted, " ");
}

std::vector<std::string> near_names(std::string_view name, const std::vector<std::string>& known) {
  const std::string wanted = to_lower(name);
  std::size_t best = std::max<std::size_t>(2, wanted.size() / 3);
  std::vector<std::string> near;
  for (const std::string& candidate : known) {
    const std::string lower = to_lower(candidate);
    const bool contained = wanted.size() >= 3 && lower.find(wanted) != std::string::npos;
    // Nobody mistypes a name this long, and comparing it would take its length squared.
    const std::size_t distance = contained ? 1
                                 : std::max(wanted.size(), lower.size()) > 256
                                     ? best + 1
                                     : edit_distance(wanted, lower);
    if (distance < best) {
      near.clear();
      best = distance;
    }
    if (distance == best) {
      near.push_back(candidate);
    }
  }
  return near;
}

std::string suggest(std::string_view name, const std::vector<std::string>& known) {
  const std::vector<std::string> near = near_names(name, known);
  return near.empty() ? "choose from " + join(first_few(known, 80))
                      : "did you mean " + join(first_few(near, 8), " or ") + "?";
}

std::size_t choose(std::string_view name, const std::vector<std::string>& known,
                   std::string_view what) {
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (equal_ignoring_case(trim(name), known[i])) {
      return i;
    }
  }
  throw InputError("{}: '{}' is unknown; {}", what, name, suggest(name, known));
}

}  // namespace lvdsim
