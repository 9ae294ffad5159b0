#include "models/panel/files/device_tree_tokens.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "models/base/error.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

constexpr int kMaxBrackets = 64;
constexpr std::string_view kWordLetters = "abcdefghijklmnopqrstuvwxyz0123456789_";
constexpr std::string_view kNameLetters = "abcdefghijklmnopqrstuvwxyz0123456789_,.+?#@-";

std::optional<std::int64_t> literal(std::string_view word) {
  word = word.substr(0, word.find_last_not_of("ul") + 1);
  const int base = word.starts_with("0x") ? 16 : word.starts_with('0') ? 8 : 10;
  word.remove_prefix(base == 16 ? 2 : 0);
  std::uint32_t value = 0;
  const auto [rest, error] = std::from_chars(word.begin(), word.end(), value, base);
  return error == std::errc() && rest == word.end() ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view DeviceTreeTokens::take(std::size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(taken.size());
  line_ += static_cast<int>(std::count(taken.begin(), taken.end(), '\n'));
  return taken;
}

bool DeviceTreeTokens::skip_comment() {
  if (rest_.starts_with("//")) {
    take(rest_.find('\n'));
    return true;
  }
  if (!rest_.starts_with("/*")) {
    return false;
  }
  const std::size_t end = rest_.find("*/", 2);
  if (end == std::string_view::npos) {
    throw InputError("{}:{}: this comment never ends", file_, line_);
  }
  take(end + 2);
  return true;
}

void DeviceTreeTokens::skip_space() {
  while (!rest_.empty() && !(in_directive_ && rest_[0] == '\n')) {
    if (rest_.starts_with("\\\n")) {
      take(2);
    } else if (static_cast<unsigned char>(rest_[0]) <= ' ') {
      at_line_start_ = take(1) == "\n" || at_line_start_;
    } else if (!skip_comment() && !(at_line_start_ && read_directive())) {
      at_line_start_ = false;
      if (in_directive_ || !skipping()) {
        return;
      }
      take(1);
    }
  }
}

std::string_view DeviceTreeTokens::next(bool cells) {
  skip_space();
  if (in_directive_ && rest_.starts_with('\n')) {
    return "";
  }
  if (rest_.starts_with('"')) {
    std::size_t end = 1;
    while (end < rest_.size() && rest_[end] != '"' && rest_[end] != '\n') {
      end += rest_[end] == '\\' ? 2 : 1;
    }
    const bool closed = end < rest_.size() && rest_[end] == '"';
    if (!closed && !in_directive_) {
      throw InputError("{}:{}: this string never ends", file_, line_);
    }
    return take(end + (closed ? 1 : 0));
  }
  if (rest_.starts_with("&{")) {
    return take(std::min(rest_.find_first_of("};\n"), rest_.size() - 1) + 1);
  }
  for (const std::string_view keyword :
       {"/dts-v1/", "/plugin/", "/include/", "/bits/", "/delete-node/", "/delete-property/",
        "/omit-if-no-ref/"}) {
    if (rest_.starts_with(keyword)) {
      return take(keyword.size());
    }
  }
  if (rest_.starts_with('&') || rest_.starts_with(',')) {
    return take(rest_[0] == '&' ? rest_.find_first_not_of(kWordLetters, 1) : 1);
  }
  return take(
      std::max<std::size_t>(1, rest_.find_first_not_of(cells ? kWordLetters : kNameLetters)));
}

bool DeviceTreeTokens::read_directive() {
  static constexpr std::array kDirectives{"include", "define",  "undef", "if",    "ifdef",
                                          "ifndef",  "elif",    "else",  "endif", "pragma",
                                          "error",   "warning", "line"};
  if (rest_[0] != '#') {
    return false;
  }
  const std::string_view line =
      rest_.substr(std::min(rest_.size(), rest_.find_first_not_of(" \t", 1)));
  const std::string_view directive = line.substr(0, line.find_first_not_of(kNameLetters));
  // Properties such as #address-cells start the same way. cpp's output has "# 12 file".
  if (std::find(kDirectives.begin(), kDirectives.end(), directive) == kDirectives.end() &&
      !rest_.starts_with("# ")) {
    return false;
  }
  take(rest_.size() - line.size() + directive.size());
  at_line_start_ = false;
  in_directive_ = true;
  const std::string_view argument = next(true);
  if (directive.starts_with("if") || directive.starts_with("el") || directive == "endif") {
    read_condition(directive, next().empty() ? argument : "");
  } else if (directive == "define" && !skipping()) {
    define(argument);
  } else if (directive == "undef" && !skipping()) {
    macros_[argument].reset();
  }
  saw_include_ = saw_include_ || directive == "include";
  while (!next().empty()) {
  }
  in_directive_ = false;
  return true;
}

void DeviceTreeTokens::read_condition(std::string_view directive, std::string_view argument) {
  std::optional<bool> taken;
  if (directive == "if" && (argument == "0" || argument == "1")) {
    taken = argument == "1";
  }
  if (!directive.starts_with("if")) {
    if (conditions_.empty()) {
      throw InputError("{}:{}: #{} has no #if", file_, line_, directive);
    }
    const std::optional<bool> before = conditions_.back().taken;
    conditions_.pop_back();
    if (directive == "endif") {
      return;
    }
    if (before && (*before || directive == "else")) {
      // A branch that was taken rules out all that follow.
      conditions_.push_back({branch(), skipping() || *before, true});
      return;
    }
  }
  conditions_.push_back({taken ? branch() : ++branches_, skipping() || taken == false, taken});
}

void DeviceTreeTokens::define(std::string_view name) {
  std::optional<std::int64_t> value;
  if (!rest_.starts_with('(')) {
    std::string_view token = next(true);
    value = cell(token);
    value = next().empty() ? value : std::nullopt;
  }
  if (const auto [macro, is_new] = macros_.emplace(name, value); macro->second != value) {
    macro->second.reset();
  }
}

std::optional<std::int64_t> DeviceTreeTokens::cell(std::string_view& token, int depth) {
  if (token == "(" && depth < kMaxBrackets) {
    return sum(token, depth + 1);
  }
  const auto macro = macros_.find(token);
  return macro != macros_.end() ? macro->second : literal(token);
}

std::optional<std::int64_t> DeviceTreeTokens::sum(std::string_view& token, int depth) {
  std::int64_t total = 0;
  std::int64_t term = 0;
  for (token = "+"; token != ")"; token = next(true)) {
    const std::string_view sign = token;
    if (sign != "+" && sign != "-" && sign != "*" && sign != "/") {
      return std::nullopt;
    }
    token = next(true);
    const auto value = cell(token, depth);
    if (!value || (sign == "/" && *value == 0)) {
      return std::nullopt;
    }
    if (sign == "+" || sign == "-") {
      total += term;
      term = sign == "+" ? *value : -*value;
    } else if (sign == "/") {
      term /= *value;
    } else if (__builtin_mul_overflow(term, *value, &term) || term > UINT32_MAX ||
               term < -std::int64_t{UINT32_MAX}) {
      return std::nullopt;
    }
  }
  total += term;
  return total >= 0 && total <= UINT32_MAX ? std::optional(total) : std::nullopt;
}

}  // namespace lvdsim
