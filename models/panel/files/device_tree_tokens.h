#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lvdsim {

/// Device tree source as tokens, with as much of the C preprocessor as needs no other file.
class DeviceTreeTokens {
 public:
  /// `text` is in lower case, and outlives this.
  DeviceTreeTokens(std::string_view text, const std::string& file) : rest_(text), file_(file) {}

  /// A word, a string with its quotes, or one other character; empty at the end. Among `cells`,
  /// signs such as minus are operators rather than parts of a name.
  std::string_view next(bool cells = false);
  /// The value of the number, macro or bracketed sum that starts with `token`. If it is not known,
  /// `token` is left at what stood in the way.
  std::optional<std::int64_t> cell(std::string_view& token, int depth = 0);

  int line() const { return line_; }
  /// Tells the branches of undecided #if lines apart; 0 outside them.
  int branch() const { return conditions_.empty() ? 0 : conditions_.back().branch; }
  bool saw_include() const { return saw_include_; }

 private:
  struct Condition {
    int branch = 0;
    bool skipping = false;
    /// Whether #if 0 or #if 1 decided it.
    std::optional<bool> taken;
  };

  std::string_view take(std::size_t length);
  void skip_space();
  bool skip_comment();
  bool read_directive();
  void read_condition(std::string_view directive, std::string_view argument);
  void define(std::string_view name);
  std::optional<std::int64_t> sum(std::string_view& token, int depth);
  bool skipping() const { return !conditions_.empty() && conditions_.back().skipping; }

  std::string_view rest_;
  const std::string& file_;
  int line_ = 1;
  bool at_line_start_ = true;
  bool in_directive_ = false;
  bool saw_include_ = false;
  int branches_ = 0;
  std::vector<Condition> conditions_;
  /// Empty for a macro that is not one known number.
  std::map<std::string_view, std::optional<std::int64_t>> macros_;
};

}  // namespace lvdsim
