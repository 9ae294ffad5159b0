#include "testbench/hdl/verilog/verilog_statements.h"

#include <algorithm>
#include <set>
#include <string>

namespace lvdsim {
namespace {

using Words = std::set<std::string_view>;

bool is_one_of(const Token& token, const Words& words) { return words.contains(token.text); }

bool starts_assertion(TokenSpan tokens, std::size_t i) {
  static const Words keywords{"assert", "assume", "cover", "restrict", "expect"};
  static const Words follows{"(", "#", "final", "property", "sequence"};
  return is_one_of(token_at(tokens, i), keywords) && is_one_of(token_at(tokens, i + 1), follows) &&
         token_at(tokens, i - 1) != ".";
}

/// Finds where statements end, and the assignments in them. Each function takes the index of a
/// first token, and returns the one after the last.
class StatementReader {
 public:
  explicit StatementReader(TokenSpan tokens) : tokens_(tokens) {}

  std::size_t statement(std::size_t i) {
    constexpr int kDeepest = 500;
    if (i >= tokens_.size() || depth_ == kDeepest) {
      return tokens_.size();
    }
    ++depth_;
    i = unprefixed_statement(after_prefixes(i));
    --depth_;
    return std::min(i, tokens_.size());
  }

  std::size_t assertion(std::size_t i, Assertion& found) {
    const std::size_t start = i;
    found.is_immediate = at(i + 1) == "(";
    i = after_brackets(tokens_, find_token(tokens_, "(", i));
    const auto action = [&] {
      const std::size_t from = std::min(i, tokens_.size());
      i = statement(from);
      return tokens_.subspan(from, i - from);
    };
    found.on_pass = at(i) != "else" ? action() : TokenSpan();
    // After a bare semicolon, an else belongs to an enclosing if.
    if (at(i) == "else" && found.on_pass.size() != 1) {
      ++i;
      found.on_failure = action();
    }
    found.tokens = tokens_.subspan(start, i - start);
    return i;
  }

  std::vector<ProceduralAssignment> take_assignments() { return std::move(assignments_); }

 private:
  const Token& at(std::size_t i) const { return token_at(tokens_, i); }
  std::size_t after_label(std::size_t i) const {
    return at(i) == ":" && at(i + 1).is_name() ? i + 2 : i;
  }

  /// The event or the delay after an @ or a #.
  std::size_t after_timing(std::size_t i) const {
    if (at(i) == "(") {
      return after_brackets(tokens_, i);
    }
    for (++i; at(i) == ".";) {
      i += 2;
    }
    return i;
  }

  /// Skips labels, timing controls and loop headers, each of which one statement follows.
  std::size_t after_prefixes(std::size_t i) const {
    static const Words bare{"forever", "unique", "unique0", "priority"};
    static const Words loops{"for", "foreach", "while", "repeat", "wait"};
    while (true) {
      if (is_one_of(at(i), bare)) {
        ++i;
      } else if (at(i) == "@" || at(i) == "#" || (is_one_of(at(i), loops) && at(i + 1) == "(")) {
        i = after_timing(i + 1);
      } else if (at(i).is_name() && at(i) != "begin" && at(i) != "fork" && at(i + 1) == ":" &&
                 at(i + 2) != ":") {
        i += 2;
      } else {
        return i;
      }
    }
  }

  std::size_t unprefixed_statement(std::size_t i) {
    static const Words cases{"case", "casez", "casex"};
    static const Words block_ends{"end", "join", "join_any", "join_none"};
    if (at(i) == "begin" || at(i) == "fork") {
      for (i = after_label(i + 1); i < tokens_.size() && !is_one_of(at(i), block_ends);) {
        i = statement(i);
      }
      return after_label(i + 1);
    }
    if (is_one_of(at(i), cases)) {
      for (i = after_brackets(tokens_, i + 1); i < tokens_.size() && at(i) != "endcase";) {
        i = statement(after_case_label(i));
      }
      return i + 1;
    }
    if (Assertion unused; starts_assertion(tokens_, i)) {
      return assertion(i, unused);
    }
    if (at(i) == "do" && at(i + 1) != "=" && at(i + 1) != "<" && at(i + 1) != "[") {
      return simple_statement(statement(i + 1));
    }
    return at(i) == "if" ? conditional(i) : simple_statement(i);
  }

  std::size_t conditional(std::size_t i) {
    while (at(i) == "if") {
      i = statement(after_brackets(tokens_, i + 1));
      if (at(i) != "else") {
        return i;
      }
      ++i;
    }
    return statement(i);
  }

  std::size_t after_case_label(std::size_t i) const {
    if (at(i) == "default") {
      return at(i + 1) == ":" ? i + 2 : i + 1;
    }
    for (int conditions = 0; i < tokens_.size(); i = after_term(tokens_, i)) {
      if (at(i) == ":" && at(i + 1) == ":") {
        ++i;
      } else if (at(i) == ":" && conditions-- == 0) {
        return i + 1;
      }
      conditions += at(i) == "?" ? 1 : 0;
    }
    return i;
  }

  std::size_t simple_statement(std::size_t start) {
    std::size_t end = start;
    while (end < tokens_.size() && at(end) != ";") {
      end = after_term(tokens_, end);
    }
    std::size_t after_target = after_term(tokens_, start);
    while (at(after_target) == "[" || at(after_target) == ".") {
      after_target = at(after_target) == "." ? after_target + 2 : after_term(tokens_, after_target);
    }
    const std::size_t equals = at(after_target) == "<" ? after_target + 1 : after_target;
    if (equals < end && end < tokens_.size() && at(equals) == "=") {
      assignments_.push_back({tokens_.subspan(start, end + 1 - start), equals + 1 - start});
    }
    return end + 1;
  }

  TokenSpan tokens_;
  int depth_ = 0;
  std::vector<ProceduralAssignment> assignments_;
};

/// The index after a declaration that starts at `i` and serves only assertions; 0 if none does.
std::size_t after_assertion_declaration(TokenSpan tokens, std::size_t i) {
  static const Words declarations{"property", "sequence", "clocking", "checker", "covergroup"};
  const std::size_t keyword = tokens[i] == "default" ? i + 1 : i;
  const Token& word = token_at(tokens, keyword);
  if (keyword > i && word == "disable" && token_at(tokens, keyword + 1) == "iff") {
    return std::min(find_token(tokens, ";", i) + 1, tokens.size());
  }
  if (!is_one_of(word, declarations) ||
      !(token_at(tokens, keyword + 1).is_name() || token_at(tokens, keyword + 1) == "@")) {
    return 0;
  }
  const std::size_t end =
      find_token(tokens, word == "covergroup" ? "endgroup" : "end" + std::string(word.text), i) + 1;
  return end > tokens.size()
             ? 0
             : std::min(token_at(tokens, end) == ":" ? end + 2 : end, tokens.size());
}

}  // namespace

std::vector<ProceduralBlock> procedural_blocks(TokenSpan module) {
  static const Words keywords{"always", "always_ff", "always_comb", "always_latch", "initial"};
  std::vector<ProceduralBlock> blocks;
  for (std::size_t i = 0, end = 0; i < module.size(); i = end) {
    end = i + 1;
    if (is_one_of(module[i], keywords)) {
      StatementReader reader(module);
      end = reader.statement(i + 1);
      blocks.push_back({module.subspan(i, end - i), reader.take_assignments()});
    }
  }
  return blocks;
}

std::vector<EdgeEvent> asynchronous_resets(TokenSpan block) {
  if (token_at(block, 1) != "@" || token_at(block, 2) != "(") {
    return {};
  }
  const std::size_t body = after_brackets(block, 2);
  std::vector<EdgeEvent> resets;
  bool has_clock = false;
  for (std::size_t first = 3, end = 0; first + 2 < body; first = end + 1) {
    end = first;
    while (end + 1 < body && block[end] != "or" && block[end] != "," && block[end] != "iff") {
      end = after_term(block, end);
    }
    if (end > first + 1 && (block[first] == "posedge" || block[first] == "negedge")) {
      const TokenSpan signal = block.subspan(first + 1, end - first - 1);
      const TokenSpan bare = signal.front() == "(" && signal.back() == ")"
                                 ? signal.subspan(1, signal.size() - 2)
                                 : signal;
      if (std::search(block.begin() + body, block.end(), bare.begin(), bare.end(),
                      [](const Token& a, const Token& b) { return a == b.text; }) == block.end()) {
        has_clock = true;
      } else {
        resets.push_back({block[first] == "negedge", signal});
      }
    }
  }
  return has_clock ? resets : std::vector<EdgeEvent>();
}

std::vector<Assertion> find_assertions(TokenSpan tokens) {
  std::vector<Assertion> found;
  for (std::size_t i = 0, end = 0; i < tokens.size(); i = end) {
    if (starts_assertion(tokens, i)) {
      Assertion& assertion = found.emplace_back();
      assertion.kind = tokens[i] == "assert" || tokens[i] == "assume" || tokens[i] == "expect"
                           ? Assertion::Kind::check
                           : Assertion::Kind::other;
      end = StatementReader(tokens).assertion(i, assertion);
      if (!assertion.is_immediate && token_at(tokens, i - 1) == ":" &&
          token_at(tokens, i - 3) != "begin" && token_at(tokens, i - 2).is_name() &&
          tokens[i - 2] != "default") {
        assertion.tokens = tokens.subspan(i - 2, end - i + 2);
      }
    } else if (tokens[i].text.starts_with("$assert")) {
      end = std::min(find_token(tokens, ";", i) + 1, tokens.size());
      found.push_back({Assertion::Kind::control, tokens.subspan(i, end - i), true});
    } else if (end = after_assertion_declaration(tokens, i); end > i) {
      found.push_back({token_at(tokens, i + 1) == "disable" ? Assertion::Kind::default_disable
                                                            : Assertion::Kind::other,
                       tokens.subspan(i, end - i)});
    } else {
      end = i + 1;
    }
  }
  return found;
}

}  // namespace lvdsim
