#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lvdsim {

/// NAME=VALUE pairs, in order.
using Assignments = std::vector<std::pair<std::string, std::string>>;

/// A letter, a digit or an underscore.
bool is_word_character(char c);
std::string_view trim(std::string_view text);
std::string to_lower(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// At most `most` items, and then one that says how many more there are.
std::vector<std::string> first_few(std::vector<std::string> items, std::size_t most);

/// The length of the well-formed UTF-8 character that `text` starts with, or 0.
std::size_t utf8_character_length(std::string_view text);
/// Users' text made safe for a terminal or XML: control characters other than a line feed, and
/// bytes that are not UTF-8, become \xNN.
std::string printable(std::string_view text);
/// Text as one word of a shell command.
std::string shell_quoted(std::string_view text);
/// Words as a shell command.
std::string shell_command(const std::vector<std::string>& words);

/// The known names closest to a misspelt one; empty when none is close.
std::vector<std::string> near_names(std::string_view name, const std::vector<std::string>& known);
/// "did you mean X?", or the list of known names when none is close.
std::string suggest(std::string_view name, const std::vector<std::string>& known);
/// The index of `name` in `known`, in any letter case. Throws InputError with a suggestion.
std::size_t choose(std::string_view name, const std::vector<std::string>& known,
                   std::string_view what);

}  // namespace lvdsim
