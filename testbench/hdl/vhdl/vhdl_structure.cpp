#include "testbench/hdl/vhdl/vhdl_structure.h"

#include <algorithm>
#include <optional>

#include "models/base/text.h"

namespace lvdsim {
namespace {

using Words = std::set<std::string_view>;

/// Whether a comment turns translation on or off, in one of the spellings that GHDL knows.
std::optional<bool> translation_set_by(std::string_view comment) {
  static const Words tools{"pragma", "synthesis", "synopsys"};
  const std::vector<VhdlToken> words = vhdl_tokens(comment);
  if (words.size() < 2 || !tools.contains(words[0].word)) {
    return std::nullopt;
  }
  const std::string order = words[1].word == "translate" && words.size() > 2
                                ? "translate_" + words[2].word
                                : words[1].word;
  if (order == "translate_off" || order == "synthesis_off") {
    return false;
  }
  return order == "translate_on" || order == "synthesis_on" ? std::optional(true) : std::nullopt;
}

std::string as_synthesis_reads(std::string_view source) {
  std::vector<std::string> lines = split(source, '\n');
  bool translating = true;
  for (std::string& line : lines) {
    const std::vector<VhdlToken> code = vhdl_tokens(line);
    const std::size_t comment =
        line.find("--", code.empty() ? 0 : code.back().text.end() - std::string_view(line).begin());
    const std::optional<bool> set =
        comment != std::string::npos ? translation_set_by(line.substr(comment + 2)) : std::nullopt;
    line.resize(!translating ? 0 : set ? comment : line.size());
    translating = set.value_or(translating);
  }
  return join(lines, "\n");
}

class StructureReader {
 public:
  explicit StructureReader(VhdlStructure& file) : file_(file) {}

  void read_units() {
    for (std::size_t context = 0; !done();) {
      const TokenRange clauses{context, at_};
      if (is("entity") || is("architecture") || is("package")) {
        read_unit(nullptr, clauses);
      } else if (is("configuration") || (is("context") && is("is", 2))) {
        file_.has_configuration = file_.has_configuration || is("configuration");
        do {
          skip_past("end");
        } while (is("for"));
        skip_past(";");
      } else {
        skip_past(";");
        continue;
      }
      context = at_;
    }
  }

 private:
  using Kind = VhdlRegion::Kind;

  bool done() const { return at_ >= file_.tokens.size(); }
  bool is(std::string_view word, std::size_t ahead = 0) const {
    return file_.word(at_ + ahead) == word;
  }
  bool is_one_of(const Words& words) const { return words.contains(file_.word(at_)); }
  bool accept(std::string_view word) {
    const bool found = is(word);
    at_ += found ? 1 : 0;
    return found;
  }
  /// Returns what stood before the word.
  TokenRange skip_past(std::string_view word) {
    const TokenRange skipped{at_, file_.find(word, {at_, file_.tokens.size()})};
    at_ = std::min(skipped.end + 1, file_.tokens.size());
    return skipped;
  }
  TokenRange skip_parentheses() {
    const std::size_t open = at_;
    at_ = is("(") ? file_.after_parentheses(at_) : at_;
    return {open, at_};
  }
  std::string accept_label() {
    const bool labelled = is(":", 1);
    at_ += labelled ? 2 : 0;
    return labelled ? file_.word(at_ - 2) : "";
  }
  VhdlRegion& open(Kind kind, const VhdlRegion* parent, const std::string& name) {
    return file_.regions.emplace_back(VhdlRegion{kind, &file_, parent, name});
  }

  void read_unit(const VhdlRegion* parent, TokenRange clauses) {
    const Kind kind = is("entity")         ? Kind::entity
                      : is("architecture") ? Kind::architecture
                                           : Kind::package;
    const std::size_t name = skip_past("is").end - 1;
    if (!is("new")) {
      VhdlRegion& unit = open(kind, parent, file_.word(name));
      unit.header = clauses;
      read_contents(unit);
    }
    skip_past(";");
  }

  /// Reads up to the region's `end`.
  void read_contents(VhdlRegion& region, bool has_declarations = true) {
    constexpr int kMaxDepth = 100;
    at_ = ++depth_ > kMaxDepth ? file_.tokens.size() : at_;
    region.declarations.first = at_;
    while (has_declarations && !done() && !is("begin") && !is("end")) {
      read_declaration(region);
    }
    region.declarations.end = at_;
    accept("begin");
    region.body.first = at_;
    if (region.is_sequential()) {
      read_sequential(region);
    } else {
      read_concurrent(region);
    }
    region.body.end = at_;
    --depth_;
  }

  void read_declaration(VhdlRegion& region) {
    if ((is("generic") || is("port")) && is("(", 1)) {
      const bool ports = is("port");
      ++at_;
      (ports ? region.ports : region.generics) =
          read_interface(region, ports ? VhdlObject::Kind::signal : VhdlObject::Kind::constant);
      skip_past(";");
    } else if (is_one_of({"signal", "variable", "shared", "constant", "alias"})) {
      add_objects(region, skip_past(";"), VhdlObject::Kind::constant, "");
    } else if ((is("type") || is("subtype")) && is("is", 2)) {
      read_type(region);
    } else if (is_one_of({"function", "procedure", "pure", "impure"})) {
      read_routine(region);
    } else if (accept("component")) {
      VhdlRegion& component = open(Kind::component, &region, file_.word(at_));
      at_ = std::min(at_ + 1, file_.tokens.size());
      accept("is");
      read_contents(component);
      skip_past(";");
    } else if (is("package")) {
      read_unit(&region, {});
    } else {
      const bool binding = is("for");
      skip_past(";");
      if (binding && is("end") && is("for", 1)) {
        skip_past(";");
      }
    }
  }

  void read_type(VhdlRegion& region) {
    const std::string name = file_.word(at_ + 1);
    at_ += 3;
    const std::size_t first = at_;
    const TokenRange head{at_, file_.find(";", {at_, file_.tokens.size()})};
    for (const char* closed : {"record", "protected", "units"}) {
      if (file_.find(closed, head) < head.end) {
        do {
          skip_past("end");
        } while (!done() && !is(closed));
        break;
      }
    }
    region.types[name] = {first, skip_past(";").end};
  }

  void read_routine(const VhdlRegion& parent) {
    const std::size_t semicolon = file_.find(";", {at_, file_.tokens.size()});
    const std::size_t body = file_.find("is", {at_, semicolon});
    if (body < semicolon && file_.word(body + 1) != "new") {
      at_ += is("pure") || is("impure") ? 2 : 1;
      VhdlRegion& routine = open(Kind::routine, &parent, file_.word(at_++));
      read_interface(routine, VhdlObject::Kind::variable);
      at_ = body + 1;
      read_contents(routine);
    }
    skip_past(";");
  }

  TokenRange read_interface(VhdlRegion& region, VhdlObject::Kind kind) {
    const TokenRange list = skip_parentheses();
    for (std::size_t item = list.first + 1; item + 1 < list.end;) {
      const std::size_t end = file_.find(";", {item, list.end - 1});
      add_objects(region, {item, end}, kind, "in");
      item = end + 1;
    }
    return list;
  }

  void add_objects(VhdlRegion& region, TokenRange whole, VhdlObject::Kind kind, std::string mode) {
    static const std::map<std::string, VhdlObject::Kind> kinds{
        {"signal", VhdlObject::Kind::signal},
        {"variable", VhdlObject::Kind::variable},
        {"constant", VhdlObject::Kind::constant},
        {"alias", VhdlObject::Kind::alias}};
    static const Words modes{"in", "out", "inout", "buffer"};
    std::size_t name = whole.first + (file_.word(whole.first) == "shared" ? 1 : 0);
    if (kinds.contains(file_.word(name))) {
      kind = kinds.at(file_.word(name++));
    }
    const std::size_t value = file_.find(kind == VhdlObject::Kind::alias ? "is" : ":=", whole);
    const std::size_t colon = file_.find(":", {whole.first, value});
    std::size_t type = colon + 1;
    if (modes.contains(file_.word(type))) {
      mode = file_.word(type++);
    }
    for (; name < colon; name += 2) {
      region.objects.push_back({kind, name, mode, {type, value}, {value + 1, whole.end}, whole});
    }
  }

  void read_concurrent(VhdlRegion& region) {
    while (!done() && !is_one_of({"end", "elsif", "else", "when"})) {
      const std::string label = accept_label();
      accept("postponed");
      if (is("process") || is("block")) {
        VhdlRegion& inner = open(is("block") ? Kind::block : Kind::process, &region, label);
        ++at_;
        inner.header = skip_parentheses();
        accept("is");
        read_contents(inner);
        skip_past(";");
      } else if (is_one_of({"for", "if", "case"})) {
        read_generate(region, label);
      } else {
        read_simple(region);
      }
    }
  }

  void read_generate(const VhdlRegion& parent, const std::string& label) {
    static const Words declaring{"signal",    "constant",  "type",     "subtype",   "alias",
                                 "component", "attribute", "function", "procedure", "pure",
                                 "impure",    "shared",    "use",      "for",       "file"};
    if (is("case")) {
      skip_past("generate");
    }
    do {
      const bool loop = accept("for");
      const TokenRange header = skip_past(is("when") ? "=>" : "generate");
      VhdlRegion& branch = open(Kind::generate, &parent, label);
      branch.header = loop ? header : TokenRange{};
      read_contents(branch, is_one_of(declaring));
      if (is("end") && !is("generate", 1)) {
        skip_past(";");
      }
    } while (is_one_of({"elsif", "else", "when"}));
    skip_past(";");
  }

  /// Nesting does not matter here, so the head and the end of each compound statement are skipped.
  void read_sequential(VhdlRegion& region) {
    static const std::map<std::string, const char*> heads{
        {"if", "then"},  {"elsif", "then"}, {"else", "else"}, {"case", "is"}, {"when", "=>"},
        {"for", "loop"}, {"while", "loop"}, {"loop", "loop"}, {"end", ";"}};
    while (!done() && (!is("end") || is("if", 1) || is("case", 1) || is("loop", 1))) {
      accept_label();
      if (heads.contains(file_.word(at_))) {
        skip_past(heads.at(file_.word(at_)));
      } else {
        read_simple(region);
      }
    }
  }

  void read_simple(VhdlRegion& region) {
    const bool other = is_one_of({"assert", "report", "return", "wait", "exit", "next"});
    const bool selected = is("with");
    VhdlStatement statement{skip_past(";")};
    const std::size_t end = statement.tokens.end;
    const std::size_t target =
        selected ? file_.find("select", statement.tokens) + 1 : statement.tokens.first;
    const std::size_t arrow =
        std::min(file_.find("<", {target, end}), file_.find(":=", {target, end}));
    if (!other && arrow < end) {
      statement.target = {target, arrow};
      statement.value = {arrow + (file_.word(arrow) == "<" ? 2 : 1), end};
    }
    region.statements.push_back(statement);
  }

  VhdlStructure& file_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

VhdlStructure::VhdlStructure(std::string_view source)
    : text(as_synthesis_reads(source)), tokens(vhdl_tokens(text)) {
  StructureReader(*this).read_units();
}

const std::string& VhdlStructure::word(std::size_t index) const {
  static const std::string none;
  return index < tokens.size() ? tokens[index].word : none;
}

std::string VhdlStructure::text_of(TokenRange range) const {
  range.end = std::min(range.end, tokens.size());
  return range.empty() ? ""
                       : one_line(std::span(tokens).subspan(range.first, range.end - range.first));
}

std::size_t VhdlStructure::find(std::string_view wanted, TokenRange range) const {
  std::size_t at = range.first;
  while (at < range.end && word(at) != wanted) {
    at = word(at) == "(" ? after_parentheses(at) : at + 1;
  }
  return std::min(at, range.end);
}

std::size_t VhdlStructure::after_parentheses(std::size_t open) const {
  for (int depth = 0; open < tokens.size();) {
    const std::string& here = word(open++);
    depth += here == "(" ? 1 : here == ")" ? -1 : 0;
    if (depth <= 0) {
      break;
    }
  }
  return open;
}

TokenEdits::TokenEdits(const VhdlStructure& file) : file_(file), inserted_(file.tokens.size()) {
  for (const VhdlToken& token : file.tokens) {
    texts_.emplace_back(token.text);
  }
}

void TokenEdits::insert_before(std::size_t token, const std::string& text) {
  if (token < inserted_.size()) {
    inserted_[token] += " " + text + " ";
  }
}

void TokenEdits::replace(TokenRange range, const std::string& text) {
  for (std::size_t at = range.first; at < std::min(range.end, texts_.size()); ++at) {
    texts_[at] = at == range.first ? text : "";
  }
}

std::string TokenEdits::apply() const {
  std::string edited;
  const char* next = file_.text.data();
  for (std::size_t at = 0; at < texts_.size(); ++at) {
    const std::string_view old = file_.tokens[at].text;
    edited.append(next, old.data()).append(inserted_[at]).append(texts_[at]);
    next = old.data() + old.size();
  }
  return edited.append(next, file_.text.data() + file_.text.size());
}

}  // namespace lvdsim
