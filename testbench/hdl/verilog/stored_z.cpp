#include "testbench/hdl/verilog/stored_z.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "models/base/text.h"
#include "testbench/hdl/verilog/verilog_statements.h"

namespace lvdsim {
namespace {

/// Each literal in `value` that has a Z, unless it is only compared with.
std::vector<TokenSpan> z_literals(TokenSpan value) {
  std::vector<TokenSpan> found;
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value[i] != "'") {
      continue;
    }
    const std::size_t end = after_term(value, i);
    const std::size_t start = token_at(value, i - 1).is_number() ? i - 1 : i;
    const bool compared = token_at(value, start - 1) == "=" || token_at(value, end) == "=" ||
                          token_at(value, end) == "!" ||
                          (token_at(value, start - 1) == "?" && token_at(value, start - 2) == "=");
    const TokenSpan literal = value.subspan(start, end - start);
    if (!compared && on_one_line(literal).find_first_of("zZ?") != std::string::npos) {
      found.push_back(literal);
    }
  }
  return found;
}

/// A literal in binary, with `level` for each bit that is Z.
std::string with_z_as(bool level, TokenSpan literal) {
  constexpr std::size_t kWidest = 1 << 16;
  std::string text = to_lower(on_one_line(literal));
  std::erase_if(text, [](char c) { return c == ' ' || c == '_'; });
  std::replace(text.begin(), text.end(), '?', 'z');
  const bool is_signed = text[text.find('\'') + 1] == 's';
  const std::size_t base = text.find('\'') + (is_signed ? 2 : 1);
  const int digit_bits = text[base] == 'h' ? 4 : text[base] == 'o' ? 3 : 1;
  std::string bits;
  for (const char digit : text.substr(text[base] == 'z' ? base : base + 1)) {
    const std::size_t value = std::string_view("0123456789abcdef").find(digit);
    for (int bit = digit_bits - 1; bit >= 0; --bit) {
      bits += digit == 'z'                                            ? 'z'
              : value != std::string::npos && (value >> bit & 1) != 0 ? '1'
                                                                      : '0';
    }
  }
  const std::size_t size = std::min<std::size_t>(std::strtoul(text.c_str(), nullptr, 10), kWidest);
  if (size == 0 && bits.find_first_not_of('z') == std::string::npos) {
    return level ? "(-1)" : "0";
  }
  // A leftmost Z also fills the bits above it.
  const std::size_t width = size > 0 ? size : std::max<std::size_t>(32, bits.size());
  bits.insert(0, width, bits.starts_with('z') ? 'z' : '0');
  bits.erase(0, bits.size() - width);
  std::replace(bits.begin(), bits.end(), 'z', level ? '1' : '0');
  return fmt::format("{}'{}b{} ", width, is_signed ? "s" : "", bits);
}

/// Where and how a plain vector or bit is declared.
struct Declaration {
  /// "signed [3:0]".
  std::string type;
  std::string range;
  /// From the equals sign on; empty if there is none.
  TokenSpan initializer;
  /// What ends the declaration, or the port list that it is in.
  const Token* semicolon = nullptr;
};

std::optional<Declaration> find_declaration(TokenSpan tokens, std::string_view name) {
  std::vector<Declaration> found;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i] != "reg" && tokens[i] != "logic") {
      continue;
    }
    const bool is_signed = token_at(tokens, i + 1) == "signed";
    const std::size_t range = is_signed ? i + 2 : i + 1;
    std::size_t item = token_at(tokens, range) == "[" ? after_brackets(tokens, range) : range;
    Declaration declaration;
    declaration.range = on_one_line(tokens.subspan(range, item - range));
    declaration.type = (is_signed ? "signed " : "") + declaration.range;
    for (bool more = true; more && token_at(tokens, item).is_name(); ++item) {
      const std::size_t start = item;
      while (item < tokens.size() && tokens[item] != "," && tokens[item] != ";" &&
             tokens[item] != ")") {
        item = after_term(tokens, item);
      }
      const bool plain = item == start + 1 || tokens[start + 1] == "=";
      const std::size_t semicolon = find_token(tokens, ";", item);
      if (tokens[start] == name && plain && semicolon < tokens.size()) {
        declaration.initializer = tokens.subspan(start + 1, item - start - 1);
        declaration.semicolon = &tokens[semicolon];
        found.push_back(declaration);
      }
      more = token_at(tokens, item) == "," && !token_at(tokens, start + 1).is_name();
    }
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

/// Whether something other than a block's plain = or <= may write a variable: ++, += and the like,
/// a task or a function, or a call that it is passed to.
bool may_be_written_otherwise(TokenSpan tokens, std::string_view name) {
  NameSet tasks;
  for (std::size_t i = 0; (i = find_token(tokens, "task", i) + 1) < tokens.size();) {
    tasks.insert(token_at(tokens, tokens[i] == "automatic" ? i + 1 : i).text);
  }
  bool in_routine = false;
  bool in_call = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    in_routine = token == "task" || token == "function" ||
                 (in_routine && token != "endtask" && token != "endfunction");
    in_call = token != ";" && (in_call || tasks.contains(token.text));
    if (token != name) {
      continue;
    }
    std::size_t after = i + 1;
    while (token_at(tokens, after) == "[") {
      after = after_brackets(tokens, after);
    }
    const auto joined = [&](std::size_t first, std::size_t count) {
      return first < tokens.size()
                 ? on_one_line(tokens.subspan(first, std::min(count, tokens.size() - first)))
                 : "";
    };
    static const NameSet updates{"++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="};
    if (in_routine || in_call || updates.contains(joined(after, 2)) || joined(after, 3) == "<<=" ||
        joined(after, 3) == ">>=" || joined(i - 2, 2) == "++" || joined(i - 2, 2) == "--") {
      return true;
    }
  }
  return false;
}

class RegisterSplitter {
 public:
  RegisterSplitter(const VerilogUnit& module, TextEdits& edits, std::vector<std::string>& rewritten,
                   std::vector<std::string>& lost)
      : module_(module),
        blocks_(procedural_blocks(module.tokens)),
        edits_(edits),
        rewritten_(rewritten),
        lost_(lost) {}

  void rewrite() {
    NameSet seen;
    for_each_assignment([&](const ProceduralAssignment& assignment) {
      const Token& target = assignment.tokens.front();
      if (!z_literals(assignment.tokens.subspan(assignment.value)).empty() &&
          (target == "{" || seen.insert(target.text).second)) {
        plan(target);
      }
    });
    for (const ProceduralBlock& block : blocks_) {
      rewrite_block(block);
    }
  }

 private:
  template <typename Visit>
  void for_each_assignment(Visit visit) const {
    for (const ProceduralBlock& block : blocks_) {
      std::for_each(block.assignments.begin(), block.assignments.end(), visit);
    }
  }

  bool can_split(std::string_view name, const Declaration& declaration) const {
    bool in_concatenation = false;
    for_each_assignment([&](const ProceduralAssignment& assignment) {
      const TokenSpan target = assignment.tokens.first(assignment.value);
      in_concatenation |= target.front() == "{" && find_token(target, name, 0) < target.size();
    });
    return !in_concatenation && !may_be_written_otherwise(module_.tokens, name) &&
           !name.starts_with('\\') &&
           std::none_of(blocks_.begin(), blocks_.end(), [&](const ProceduralBlock& block) {
             return declaration.semicolon >= block.tokens.data() &&
                    declaration.semicolon <= &block.tokens.back();
           });
  }

  void plan(const Token& target) {
    const std::string_view name = target.text;
    const auto declaration = find_declaration(module_.tokens, name);
    if (!declaration || !can_split(name, *declaration)) {
      lost_.push_back(
          fmt::format("{}: the Z that is stored here is simulated as 0, also on a net "
                      "with a pull-up or another driver",
                      target.place()));
      return;
    }
    split_.insert(name);
    const TokenSpan initializer = declaration->initializer;
    if (!initializer.empty()) {
      edits_.replace(text_of(initializer), "");
    }
    edits_.insert_after(
        declaration->semicolon->text,
        fmt::format(" reg {0} {1}{3} {4}, {2}{3} {5}; bufif1 lvdsim_buffer_{3} {6} ({3}, {1}{3}, "
                    "~({1}{3} ^ {2}{3})); ",
                    declaration->type, kLowCopyPrefix, kHighCopyPrefix, name,
                    copy_of(initializer, 1, false), copy_of(initializer, 1, true),
                    declaration->range));
    rewritten_.push_back(
        fmt::format("{}: {} stores a Z, so it is rewritten as a register with a "
                    "tri-state buffer",
                    target.place(), name));
  }

  bool is_split(const Token& token) const {
    return split_.contains(token.text) && *(&token - 1) != ".";
  }

  /// Code as it is for the copies in which Z is `level`. Its value starts at index `value`.
  std::string copy_of(TokenSpan code, std::size_t value, bool level) const {
    if (code.empty()) {
      return "";
    }
    TextEdits edits;
    for (const TokenSpan literal : z_literals(code.subspan(value))) {
      edits.replace(text_of(literal), with_z_as(level, literal));
    }
    for (const Token& token : code) {
      if (is_split(token)) {
        edits.insert_before(token.text, std::string(level ? kHighCopyPrefix : kLowCopyPrefix));
      }
    }
    const std::string text = edits.applied_to(text_of(code));
    return on_one_line(verilog_tokens(text));
  }

  void rewrite_block(const ProceduralBlock& block) {
    NameSet written;
    for (const auto& [tokens, value] : block.assignments) {
      if (is_split(tokens.front())) {
        written.insert(tokens.front().text);
        edits_.replace(text_of(tokens),
                       fmt::format(" begin {} {} end ", copy_of(tokens, value, false),
                                   copy_of(tokens, value, true)));
      } else {
        for (const TokenSpan literal : z_literals(tokens.subspan(value))) {
          edits_.replace(text_of(literal), with_z_as(false, literal));
        }
      }
    }
    // The buffer's output lags behind a value that the block has just written with =.
    for (const Token& token : block.tokens) {
      if (written.contains(token.text) && is_split(token)) {
        edits_.replace(token.text, fmt::format("{}{}", kLowCopyPrefix, token.text));
      }
    }
  }

  const VerilogUnit& module_;
  std::vector<ProceduralBlock> blocks_;
  TextEdits& edits_;
  std::vector<std::string>& rewritten_;
  std::vector<std::string>& lost_;
  NameSet split_;
};

}  // namespace

void rewrite_stored_z(const VerilogUnit& module, TextEdits& edits,
                      std::vector<std::string>& rewritten, std::vector<std::string>& lost) {
  RegisterSplitter(module, edits, rewritten, lost).rewrite();
}

}  // namespace lvdsim
