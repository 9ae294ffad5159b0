#include "testbench/hdl/verilog/verilog_outline.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>

namespace lvdsim {
namespace {

/// The index of each item's first token in the bracket at `open`, and then that after the bracket.
std::vector<std::size_t> list_items(TokenSpan tokens, std::size_t open) {
  const std::size_t end = after_brackets(tokens, open);
  std::vector<std::size_t> items;
  if (open + 2 < end) {
    items.push_back(open + 1);
  }
  for (std::size_t i = open + 1; i + 1 < end; i = after_term(tokens, i)) {
    if (tokens[i] == ",") {
      items.push_back(i + 1);
    }
  }
  items.push_back(end);
  return items;
}

/// Reads "(.a(x), y)" at `index` as an instance's ports, and moves past it.
void read_connections(TokenSpan tokens, std::size_t& index, Instance& instance) {
  const std::vector<std::size_t> items = list_items(tokens, index);
  for (std::size_t item = 0; item + 1 < items.size(); ++item) {
    const std::size_t i = items[item];
    if (items[item + 1] <= i + 1) {
      instance.open_positions.insert(item);
    } else if (tokens[i] == "." && tokens[i + 1].is_name()) {
      instance.ports.insert(tokens[i + 1].text);
      if (token_at(tokens, i + 2) == "(" && token_at(tokens, i + 3) == ")") {
        instance.open_ports.insert(tokens[i + 1].text);
      }
    }
  }
  instance.port_count = std::max(instance.port_count, items.size() - 1);
  index = items.back();
}

/// Reads "module #(...) name [range] (...)" at `index`. Statements of the same shape pass too;
/// their first word is no module's name.
std::optional<Instance> read_instance(TokenSpan tokens, std::size_t index, std::string_view& name) {
  const auto at = [&](std::size_t i) -> const Token& { return token_at(tokens, i); };
  static const NameSet labelled{"begin", "end", "fork", "join", "endfunction", "endtask"};
  if (!at(index).is_name() || (at(index + 1) != "#" && !at(index + 1).is_name()) ||
      (at(index - 1) == ":" && labelled.contains(at(index - 2).text))) {
    return std::nullopt;
  }
  Instance instance{tokens[index++].text};
  if (at(index) == "#" && at(++index) == "(") {
    Instance overrides;
    read_connections(tokens, index, overrides);
    instance.parameters = overrides.ports;
    instance.parameter_count = overrides.port_count;
  } else if (at(index - 1) == "#") {
    instance.parameter_count = 1;
    for (++index; at(index) == "." || at(index) == "'";) {
      index = at(index) == "." ? index + 2 : after_term(tokens, index);
    }
  }
  do {
    if (!at(index).is_name()) {
      return std::nullopt;
    }
    name = tokens[index++].text;
    while (at(index) == "[") {
      index = after_brackets(tokens, index);
    }
    if (at(index) != "(") {
      return std::nullopt;
    }
    read_connections(tokens, index, instance);
  } while (at(index++) == ",");
  return at(index - 1) == ";" ? std::optional(instance) : std::nullopt;
}

/// Reads "bind target module name (...);" at `index`.
std::optional<Bind> read_bind(TokenSpan tokens, std::size_t index) {
  const std::size_t end = find_token(tokens, ";", index);
  for (std::size_t i = index + 2; i < end; ++i) {
    std::string_view name;
    if (const auto instance = read_instance(tokens, i, name)) {
      return Bind{tokens[index + 1].text, *instance,
                  text_of(tokens.subspan(index, std::min(end + 1, tokens.size()) - index))};
    }
  }
  return std::nullopt;
}

/// The index of a module's name, and of what follows its parameters.
std::pair<std::size_t, std::size_t> read_header(TokenSpan tokens) {
  const std::size_t name =
      token_at(tokens, 1) == "automatic" || token_at(tokens, 1) == "static" ? 2 : 1;
  std::size_t index = name + 1;
  while (token_at(tokens, index) == "import") {
    index = find_token(tokens, ";", index) + 1;
  }
  if (token_at(tokens, index) == "#" && token_at(tokens, index + 1) == "(") {
    index = after_brackets(tokens, index + 1);
  }
  return {name, index};
}

void read_body(VerilogUnit& unit, TokenSpan body) {
  static const NameSet declarations{"input", "output", "inout",     "wire",      "reg",
                                    "tri0",  "tri1",   "parameter", "localparam"};
  std::map<std::string_view, std::size_t> by_name;
  unit.is_stub = true;
  for (std::size_t i = 0; i + 1 < body.size(); ++i) {
    if (i == 0 || body[i - 1] == ";") {
      const std::size_t end = find_token(body, ";", i);
      const bool drives = find_token(body.first(end), "=", i) < end && body[i] != "parameter" &&
                          body[i] != "localparam";
      unit.is_stub = unit.is_stub && declarations.contains(body[i].text) && !drives;
    }
    std::string_view name;
    if (auto instance = read_instance(body, i, name)) {
      by_name[name] = unit.instances.size();
      unit.instances.push_back(std::move(*instance));
    }
  }
  // defparam name.PARAMETER = ...
  for (std::size_t i = 0; i + 3 < body.size(); ++i) {
    if (body[i + 1] == "." && body[i + 3] == "=" && by_name.contains(body[i].text)) {
      unit.instances[by_name[body[i].text]].parameters.insert(body[i + 2].text);
    }
  }
}

VerilogUnit read_unit(TokenSpan tokens) {
  const auto [name, index] = read_header(tokens);
  VerilogUnit unit{
      .name = token_at(tokens, name).text, .is_package = tokens[0] == "package", .tokens = tokens};
  unit.port_count = token_at(tokens, index) == "(" ? list_items(tokens, index).size() - 1 : 0;
  unit.has_ports = unit.port_count > 0;
  const std::size_t body = std::min(find_token(tokens, ";", index) + 1, tokens.size());
  read_body(unit, tokens.subspan(body));
  const TokenSpan ports = tokens.subspan(std::min(index, body), body - std::min(index, body));
  unit.is_stub = unit.is_stub && find_token(ports, "=", 0) == ports.size();
  return unit;
}

}  // namespace

bool Instance::leaves_open(std::string_view port, std::size_t position) const {
  return ports.empty() ? position >= port_count || open_positions.contains(position)
                       : !ports.contains(port) || open_ports.contains(port);
}

std::string_view VerilogUnit::text() const { return text_of(tokens); }

bool VerilogUnit::mentions(std::string_view word) const {
  return find_token(tokens, word, 2) < tokens.size();
}

std::vector<PulledInputs> VerilogUnit::pulled_inputs() const {
  NameSet inputs;
  std::vector<PulledInputs> pulled;
  bool in_input = false;
  bool in_pulled = false;
  for (std::size_t i = 0; i < tokens.size();
       i = tokens[i] == "[" ? after_brackets(tokens, i) : i + 1) {
    const Token& token = tokens[i];
    if (token == "input" || token == "output" || token == "inout" || token == ";") {
      in_input = token == "input";
      in_pulled = false;
    } else if (token == "tri0" || token == "tri1") {
      pulled.push_back({&token, {}});
      in_pulled = true;
    } else if (token.is_name() && token != "signed") {
      if (in_input) {
        inputs.insert(token.text);
      }
      if (in_pulled) {
        pulled.back().names.insert(token.text);
      }
    }
  }
  std::erase_if(pulled, [&](const PulledInputs& nets) {
    return !std::includes(inputs.begin(), inputs.end(), nets.names.begin(), nets.names.end());
  });
  return pulled;
}

std::size_t VerilogUnit::port_position(std::string_view port) const {
  const std::size_t list = read_header(tokens).second;
  const std::vector<std::size_t> items = list_items(tokens, list);
  return std::upper_bound(items.begin(), items.end(), find_token(tokens, port, list)) -
         items.begin() - 1;
}

Outline::Outline(std::string_view text, std::string_view file)
    : tokens_(verilog_tokens(text, file)) {
  const TokenSpan tokens = tokens_;
  bool starts_statement = true;
  for (std::size_t i = 0, end = 0; i < tokens.size(); i = end) {
    std::string_view name;
    end = i + 1;
    if (tokens[i] == "module" || tokens[i] == "macromodule" || tokens[i] == "package") {
      end = find_token(tokens, tokens[i] == "package" ? "endpackage" : "endmodule", i) + 1;
      const std::size_t closed = std::min(end, tokens.size());
      end = std::min(token_at(tokens, end) == ":" ? end + 2 : end, tokens.size());
      units_.push_back(read_unit(tokens.subspan(i, closed - i)));
      units_.back().tokens = tokens.subspan(i, end - i);
      starts_statement = true;
      continue;
    }
    const auto instance = starts_statement ? read_instance(tokens, i, name) : std::nullopt;
    if (const auto bind = tokens[i] == "bind" ? read_bind(tokens, i) : std::nullopt) {
      end = std::min(find_token(tokens, ";", i) + 1, tokens.size());
      binds_.push_back(*bind);
    } else if (instance && !instance->ports.empty()) {
      end = find_token(tokens, ";", i) + 1;
      templates_.push_back(text_of(tokens.subspan(i, end - i)));
    }
    starts_statement = tokens[end - 1] == ";";
  }
}

}  // namespace lvdsim
