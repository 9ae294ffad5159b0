#include "testbench/hdl/verilog/signal_reads.h"

#include <algorithm>
#include <optional>

namespace lvdsim {
namespace {

bool starts_routine(const Token& token) { return token == "function" || token == "task"; }

std::size_t end_of_routine(TokenSpan tokens, std::size_t start) {
  return find_token(tokens, "end" + std::string(tokens[start].text), start);
}

NameSet inputs_of(const VerilogUnit& module) {
  NameSet inputs;
  bool in_input = false;
  const TokenSpan tokens = module.tokens;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (starts_routine(tokens[i])) {
      i = end_of_routine(tokens, i);
    } else if (tokens[i] == "[") {
      i = after_brackets(tokens, i) - 1;
    } else if (tokens[i] == "input" || tokens[i] == "output" || tokens[i] == "inout" ||
               tokens[i] == ";") {
      in_input = tokens[i] == "input";
    } else if (in_input && tokens[i].is_name() && !token_at(tokens, i + 1).is_name() &&
               token_at(tokens, i + 1) != "[") {
      inputs.insert(tokens[i].text);
    }
  }
  return inputs;
}

class ReadFinder {
 public:
  ReadFinder(const Outline& outline, const VerilogUnit& module, std::string_view name)
      : outline_(outline), module_(module), tokens_(module.tokens), name_(name) {
    statements(find_token(tokens_, ";", find_token(tokens_, "(", 0)), tokens_.size());
  }

  std::vector<SignalRead> reads;

 private:
  bool is_name_at(std::size_t i) const { return tokens_[i] == name_ && tokens_[i - 1] != "."; }

  void value(std::size_t begin, std::size_t end,
             SignalRead::Form form = SignalRead::Form::expression) {
    static const NameSet of_the_type{"$bits", "$size", "$left", "$right", "$high", "$low"};
    for (std::size_t i = begin; i < end; ++i) {
      if (is_name_at(i) && !of_the_type.contains(tokens_[i - 2].text)) {
        std::size_t after = i + 1;
        while (token_at(tokens_, after) == "[") {
          after = after_brackets(tokens_, after);
        }
        reads.push_back({tokens_.subspan(i, after - i), form});
      }
    }
  }

  /// The index of the first of `one` or `other` outside brackets.
  std::size_t next_outside(std::size_t i, std::string_view one, std::string_view other) const {
    while (i < tokens_.size() && tokens_[i] != one && tokens_[i] != other) {
      i = after_term(tokens_, i);
    }
    return std::min(i, tokens_.size());
  }

  /// Returns whether the name is also declared or written there.
  bool statements(std::size_t begin, std::size_t end) {
    bool named_otherwise = false;
    for (std::size_t i = begin, next = 0; i < end; i = next) {
      const Token& token = tokens_[i];
      next = std::max(i + 1, after_term(tokens_, i));
      if (starts_routine(token)) {
        next = end_of_routine(tokens_, i);
        routine(i, next);
      } else if (const VerilogUnit* child = instantiated_at(token)) {
        next = find_token(tokens_, ";", i);
        instances(*child, i + 1, next);
      } else if (token == "=" || token == "return") {
        next = next_outside(i + 1, ";", ",");
        value(i + 1, next);
      } else if (token == "(" && tokens_[i - 1] == "@") {
        value(i + 1, next, SignalRead::Form::listed);
      } else if (token == "[" || token == "(") {
        value(i + 1, next);
      } else {
        named_otherwise |= is_name_at(i);
      }
    }
    return named_otherwise;
  }

  /// One that has a variable of the same name reads that.
  void routine(std::size_t begin, std::size_t end) {
    const std::size_t body = find_token(tokens_, ";", begin);
    const std::size_t before = reads.size();
    if (statements(body, end) || find_token(tokens_, name_, begin) < body) {
      reads.resize(before);
    }
  }

  const VerilogUnit* instantiated_at(const Token& token) const {
    const auto is_here = [&](const Instance& use) {
      return use.module.data() == token.text.data();
    };
    if (std::none_of(module_.instances.begin(), module_.instances.end(), is_here)) {
      return nullptr;
    }
    const auto found = std::find_if(outline_.units().begin(), outline_.units().end(),
                                    [&](const VerilogUnit& unit) { return token == unit.name; });
    return found != outline_.units().end() ? &*found : nullptr;
  }

  void instances(const VerilogUnit& child, std::size_t begin, std::size_t end) {
    const NameSet inputs = inputs_of(child);
    for (std::size_t i = begin; i < end; i = after_term(tokens_, i)) {
      if (tokens_[i] == "(" && tokens_[i - 1] != "#") {
        connections(child, inputs, i);
      }
    }
  }

  void connections(const VerilogUnit& child, const NameSet& inputs, std::size_t open) {
    const std::size_t close = after_brackets(tokens_, open) - 1;
    std::optional<SignalRead> by_star;
    bool is_connected = false;
    for (std::size_t i = open + 1, position = 0; i < close; ++position) {
      const std::size_t end = next_outside(i, ",", ")");
      if (tokens_[i] != ".") {
        if (std::any_of(inputs.begin(), inputs.end(), [&](std::string_view port) {
              return child.port_position(port) == position;
            })) {
          value(i, end);
        }
      } else if (tokens_[i + 1] == "*") {
        by_star = {tokens_.subspan(i + 1, 1), SignalRead::Form::any_port};
      } else {
        is_connected |= tokens_[i + 1] == name_;
        if (inputs.contains(tokens_[i + 1].text) && end > i + 2) {
          value(i + 2, end);
        } else if (inputs.contains(name_) && tokens_[i + 1] == name_) {
          reads.push_back({tokens_.subspan(i + 1, 1), SignalRead::Form::named_port});
        }
      }
      i = end + 1;
    }
    if (by_star && !is_connected && inputs.contains(name_)) {
      reads.push_back(*by_star);
    }
  }

  const Outline& outline_;
  const VerilogUnit& module_;
  TokenSpan tokens_;
  std::string_view name_;
};

}  // namespace

bool is_read_by_path(const Outline& outline, std::string_view instance, std::string_view name) {
  const TokenSpan tokens = outline.tokens();
  for (std::size_t i = 2; i < tokens.size(); ++i) {
    if (tokens[i] == name && tokens[i - 1] == "." &&
        (tokens[i - 2] == instance || (tokens[i - 2] == "]" && instance.ends_with(']')))) {
      return true;
    }
  }
  return false;
}

std::vector<SignalRead> find_reads(const Outline& outline, const VerilogUnit& module,
                                   std::string_view name) {
  return ReadFinder(outline, module, name).reads;
}

}  // namespace lvdsim
