#include "testbench/hdl/vhdl/vhdl_constants.h"

#include <fmt/core.h>

#include <algorithm>

#include "testbench/hdl/vhdl/vhdl_scopes.h"

namespace lvdsim {
namespace {

/// A statement that assigns an object's first scalar to itself.
std::string self_assignment(std::string name, const VhdlShape& whole) {
  std::string guard = "true";
  for (const VhdlShape* shape = &whole; !shape->parts.empty(); shape = &shape->parts.front()) {
    if (shape->kind == VhdlShape::Kind::record) {
      name += "." + shape->parts.front().field;
      continue;
    }
    guard = shape == &whole ? name + "'length > 0" : guard;
    std::vector<std::string> indexes;
    for (int dimension = 1; dimension <= shape->dimensions; ++dimension) {
      indexes.push_back(fmt::format("{}'left({})", name, dimension));
    }
    name += "(" + join(indexes) + ")";
  }
  return fmt::format("if {0} then {1} := {1}; end if;", guard, name);
}

class ConstantRewriter {
 public:
  ConstantRewriter(const VhdlScopes& scopes, const VhdlStructure& file)
      : scopes_(scopes), file_(file), edits_(file) {
    for (const VhdlRegion& region : file.regions) {
      find_cut_objects(region);
    }
    for (const VhdlRegion& region : file.regions) {
      if (region.is_sequential()) {
        rewrite(region);
      }
    }
  }

  const std::set<int>& lines() const { return lines_; }
  std::string text() const { return edits_.apply(); }

 private:
  /// A procedure or an alias may assign any part of what it is given.
  void find_cut_objects(const VhdlRegion& region) {
    const auto cut = [&](TokenRange names) {
      for (std::size_t at = names.first; at < names.end; ++at) {
        cut_.insert(scopes_.find(file_.word(at), region).object);
      }
    };
    for (const VhdlObject& object : region.objects) {
      if (object.kind == VhdlObject::Kind::alias) {
        cut({object.value.first, object.value.first + 1});
      } else if (region.kind == VhdlRegion::Kind::routine && object.mode.ends_with("out")) {
        cut_.insert(&object);
      }
    }
    for (const auto& [tokens, target, value] : region.statements) {
      if (!region.is_sequential()) {
        break;
      }
      if (target.empty() && file_.word(tokens.first + 1) == "(" &&
          scopes_.unit(VhdlRegion::Kind::routine, file_.word(tokens.first)) != nullptr) {
        cut(tokens);
      } else if (file_.find("(", target) < target.end) {
        cut(file_.word(target.first) == "(" ? target : TokenRange{target.first, target.first + 1});
      }
    }
  }

  /// False where the value reads a signal, or where all its bits are the same.
  bool may_be_miscut(TokenRange value, const VhdlRegion& region) const {
    static const std::set<std::string> neutral{"(", ")", "=>", "others"};
    std::set<char> digits;
    for (std::size_t at = value.first; at < value.end; ++at) {
      const std::string& word = file_.word(at);
      if (file_.word(at + 1) != "'" && file_.word(at + 1) != "=>" && file_.word(at - 1) != "." &&
          scopes_.find(word, region).is(VhdlObject::Kind::signal)) {
        return false;
      }
      if (word.size() > 2 && (word[0] == '\'' || word[0] == '"')) {
        digits.insert(word.begin() + 1, word.end() - 1);
      } else if (!neutral.contains(word)) {
        digits.insert({'0', '1'});
      }
    }
    return digits.size() > 1;
  }

  /// The start of a call that gives the value as a net; empty if it needs none.
  std::string call_for(VhdlName name, TokenRange value, const VhdlRegion& region) {
    const std::optional<VhdlShape> shape =
        cut_.contains(name.object) && may_be_miscut(value, region) ? scopes_.shape_of(name)
                                                                   : std::nullopt;
    if (!shape || shape->parts.empty()) {
      return "";
    }
    // GHDL works out a call whose arguments are all constant. In a process, a variable that is
    // never assigned is not; in a subprogram, one that is assigned in part is not.
    if (prepared_.insert(&region).second) {
      edits_.insert_before(region.declarations.end,
                           "variable lvdsim_unknown : bit_vector(0 to 1);");
      if (region.kind == VhdlRegion::Kind::routine) {
        edits_.insert_before(region.body.first, "lvdsim_unknown(0) := '0';");
      }
    }
    const std::size_t id = calls_++;
    edits_.insert_before(
        region.declarations.end,
        fmt::format(
            "subtype lvdsim_whole{0} is {1}; function lvdsim_net{0}(lvdsim_unused : "
            "bit_vector; lvdsim_value : lvdsim_whole{0}) return lvdsim_whole{0} is variable "
            "lvdsim_copy : lvdsim_whole{0} := lvdsim_value; begin {2} return lvdsim_copy; end;",
            id, scopes_.subtype_like(name, name.region->file->word(name.object->name)),
            self_assignment("lvdsim_copy", *shape)));
    lines_.insert(file_.tokens[value.first].line);
    return fmt::format("lvdsim_net{}(lvdsim_unknown, ", id);
  }

  void rewrite(const VhdlRegion& region) {
    // In a subprogram, a variable's initial value is an assignment like any other.
    for (const VhdlObject& object : region.objects) {
      if (region.kind == VhdlRegion::Kind::routine && object.mode.empty() &&
          object.kind == VhdlObject::Kind::variable) {
        if (const std::string call = call_for({&object, &region}, object.value, region);
            !call.empty()) {
          edits_.insert_before(region.body.first,
                               fmt::format("{0} := {1}{0});", file_.word(object.name), call));
        }
      }
    }
    for (const auto& [tokens, target, value] : region.statements) {
      const VhdlName name = scopes_.find(file_.word(target.first), region);
      if (!target.empty() && name.object != nullptr && is_whole(name, target)) {
        rewrite(name, value, region);
      }
    }
  }

  /// A name alone, or with a slice that is its 'range or is written as in its declaration.
  bool is_whole(VhdlName name, TokenRange target) const {
    const auto compact = [](const std::string& text) {
      std::string lower = to_lower(text);
      std::erase(lower, ' ');
      return lower;
    };
    const std::string slice = compact(file_.text_of({target.first + 1, target.end}));
    return slice == "(" + file_.word(target.first) + "'range)" ||
           compact(name.region->file->text_of(name.object->type)).ends_with(slice);
  }

  /// Takes each value of a conditional or a selected assignment.
  void rewrite(VhdlName target, TokenRange values, const VhdlRegion& region) {
    static const std::set<std::string> delays{"transport", "inertial"};
    values.first += delays.contains(file_.word(values.first)) ? 1 : 0;
    while (!values.empty()) {
      const std::size_t next = std::min(file_.find("else", values), file_.find(",", values));
      const TokenRange value{
          values.first, std::min({next, file_.find("when", values), file_.find("after", values)})};
      if (const std::string call = call_for(target, value, region);
          !call.empty() && file_.word(value.first) != "unaffected") {
        edits_.insert_before(value.first, call);
        edits_.insert_before(value.end, ")");
      }
      values.first = next + 1;
    }
  }

  const VhdlScopes& scopes_;
  const VhdlStructure& file_;
  TokenEdits edits_;
  std::set<const VhdlObject*> cut_;
  std::set<const VhdlRegion*> prepared_;
  std::size_t calls_ = 0;
  std::set<int> lines_;
};

}  // namespace

GhdlFiles with_constants_as_nets(GhdlFiles files, Rewrites& rewrites) {
  const VhdlScopes scopes(files);
  for (std::size_t i = 0; i < files.size(); ++i) {
    const ConstantRewriter rewriter(scopes, scopes.files()[i]);
    for (const int line : rewriter.lines()) {
      rewrites.add("a constant for an object that is also assigned in parts", files[i].name, line);
    }
    if (!rewriter.lines().empty()) {
      files[i].text = rewriter.text();
    }
  }
  return files;
}

}  // namespace lvdsim
