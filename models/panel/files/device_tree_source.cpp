#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/files/device_tree.h"
#include "models/panel/files/device_tree_tokens.h"
#include "models/panel/files/words.h"

namespace lvdsim {
namespace {

/// "label" of &label, or "/path" of &{/path}.
std::string reference_in(std::string_view token) {
  const std::vector<std::string_view> words = split_words(token, "&{} \t");
  return words.empty() ? "" : std::string(words[0]);
}

/// Builds the tree statement by statement. A node that is opened again is merged, as dtc does.
class SourceReader {
 public:
  SourceReader(std::string_view text, const std::string& file) : tokens_(text, file), file_(file) {}

  DeviceTree read() {
    for (std::string_view token = tokens_.next(); !token.empty(); token = tokens_.next()) {
      if (token == ":") {
        labels_.push_back(std::exchange(name_, ""));
      } else if (token == "{") {
        open_node();
      } else if (token == "}") {
        close_node();
      } else if (token == "=" || token == ";") {
        read_property(token == "=");
      } else if (token == "(") {
        skip_macro_call();
      } else if (token == "/include/") {
        tree_.has_includes = !tokens_.next().empty();
      } else if (token == "/delete-node/" || token == "/delete-property/") {
        remove(token == "/delete-node/", tokens_.next());
      } else {
        // A macro may stand before a name with no semicolon, so the last word counts.
        mark_missing_semicolon(std::exchange(name_, token));
        name_line_ = tokens_.line();
      }
    }
    if (!open_.empty()) {
      const DeviceTree::Node& node = tree_.nodes[open_.back().node];
      throw InputError("{}:{}: the brace of {} is never closed", file_, open_.back().line,
                       node.name.empty() ? "/" : node.name);
    }
    tree_.has_includes = tree_.has_includes || tokens_.saw_include();
    return std::move(tree_);
  }

 private:
  struct OpenNode {
    int node;
    int line;
  };

  int current() const { return open_.empty() ? 0 : open_.back().node; }

  /// Whether this line may not count, although `node` does.
  bool is_conditional(int node) const {
    return tokens_.branch() != 0 && tokens_.branch() != branches_[node];
  }

  void end_statement() {
    name_ = "";
    labels_.clear();
  }

  void open_node() {
    int node = name_ == "/" ? 0 : DeviceTree::kNone;
    if (name_.starts_with('&')) {
      node = tree_.find(reference_in(name_));
    }
    if (node == DeviceTree::kNone) {
      node = tree_.child(current(), std::string(name_), file_, tokens_.line());
    }
    branches_.resize(tree_.nodes.size(), tokens_.branch());
    for (const std::string_view label : labels_) {
      tree_.labels[std::string(label)] = node;
    }
    if (name_.starts_with('&')) {
      tree_.labels.emplace(reference_in(name_), node);
    }
    open_.push_back({node, tokens_.line()});
    end_statement();
  }

  void close_node() {
    if (open_.empty()) {
      throw InputError("{}:{}: this brace closes nothing", file_, tokens_.line());
    }
    mark_missing_semicolon(name_);
    open_.pop_back();
    end_statement();
  }

  /// A word that no semicolon follows is a macro or, if the panel needs it, a mistake.
  void mark_missing_semicolon(std::string_view word) {
    if (word.find('-') != std::string_view::npos) {
      DeviceTree::Property& property = tree_.nodes[current()].properties[std::string(word)];
      property.line = name_line_;
      property.problem = "a semicolon or an equals sign is missing";
    }
  }

  void skip_macro_call() {
    const int line = tokens_.line();
    for (int depth = 1; depth > 0;) {
      const std::string_view token = tokens_.next();
      if (token.empty()) {
        throw InputError("{}:{}: this bracket is never closed", file_, line);
      }
      depth += token == "(" ? 1 : token == ")" ? -1 : 0;
    }
  }

  void remove(bool is_node, std::string_view name) {
    DeviceTree::Node& parent = tree_.nodes[current()];
    if (!is_node) {
      if (const auto found = parent.properties.find(name); found != parent.properties.end()) {
        found->second.conditional = is_conditional(current());
        if (!found->second.conditional) {
          parent.properties.erase(found);
        }
      }
      return;
    }
    const auto child = parent.children.find(name);
    const int node = name.starts_with('&')            ? tree_.find(reference_in(name))
                     : child != parent.children.end() ? child->second
                                                      : DeviceTree::kNone;
    if (node > 0 && is_conditional(node)) {
      DeviceTree::Property& status = tree_.nodes[node].properties["status"];
      status.line = tokens_.line();
      status.conditional = true;
    } else if (node > 0) {
      tree_.nodes[node].deleted = true;
      tree_.nodes[tree_.nodes[node].parent].children.erase(tree_.nodes[node].name);
    }
  }

  void read_property(bool has_value) {
    DeviceTree::Property property;
    property.line = name_line_;
    property.conditional = is_conditional(current());
    if (has_value) {
      read_value(property);
    }
    if (!name_.empty()) {
      tree_.nodes[current()].properties[std::string(name_)] = std::move(property);
    }
    end_statement();
  }

  void read_value(DeviceTree::Property& property) {
    bool in_cells = false;
    // After a bracket, an equals sign may belong to an expression.
    bool has_bracket = false;
    for (std::string_view token = tokens_.next(); token != ";"; token = tokens_.next(in_cells)) {
      has_bracket = has_bracket || token == "(";
      if (token == "<" || token == ">") {
        in_cells = token == "<";
      } else if (token.starts_with('"')) {
        property.text =
            property.text.empty() ? trim(token.substr(1, token.size() - 2)) : property.text;
      } else if (token.starts_with('&')) {
        property.reference = reference_in(token);
      } else if (token == "/bits/") {
        tokens_.next();
      } else if (const auto value = in_cells ? tokens_.cell(token) : std::nullopt) {
        property.cells.push_back(static_cast<std::uint32_t>(*value));
      } else if (token.empty() || token == "{" || token == "}" || (token == "=" && !has_bracket)) {
        throw InputError("{}:{}: {} has no semicolon", file_, property.line, excerpt(name_));
      } else if (token == ";") {
        property.problem = "a bracket is never closed";
        return;
      } else if ((token != "," || in_cells) && property.problem.empty()) {
        property.problem = fmt::format(
            "cannot work out '{}'; write plain numbers, or give the compiled blob", excerpt(token));
      }
    }
  }

  DeviceTreeTokens tokens_;
  const std::string& file_;
  DeviceTree tree_;
  /// For each node, the branch of an #if in which it was first opened.
  std::vector<int> branches_{0};
  std::vector<OpenNode> open_;
  std::vector<std::string_view> labels_;
  std::string_view name_;
  int name_line_ = 0;
};

}  // namespace

DeviceTree read_device_tree_source(std::string_view text, const std::string& file) {
  const std::string lower = to_lower(text);
  return SourceReader(lower, file).read();
}

}  // namespace lvdsim
