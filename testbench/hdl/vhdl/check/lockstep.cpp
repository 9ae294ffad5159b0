#include "testbench/hdl/vhdl/check/lockstep.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

const std::string kPulse = "work.lvdsim_probe.pulse";

class LockstepRewriter {
 public:
  LockstepRewriter(const VhdlScopes& scopes, const VhdlStructure& file, TokenEdits& edits)
      : scopes_(scopes), file_(file), edits_(edits) {}

  void rewrite(const VhdlRegion& region) {
    const TokenRange whole{region.declarations.first, region.body.end};
    if (region.kind == VhdlRegion::Kind::process) {
      rewrite_process(region, whole);
    } else if (region.kind == VhdlRegion::Kind::routine && !region.parent->is_sequential() &&
               replace_edges(whole)) {
      throw SimulationError("the subprogram {} tests a clock edge", region.name);
    }
    for (const VhdlStatement& statement : region.statements) {
      remove_delays(statement.value);
      if (!region.is_sequential() && !statement.target.empty()) {
        rewrite_concurrent(statement, region);
      }
    }
  }

 private:
  /// Where the name starts that ends just before `end`.
  std::size_t start_of_name(std::size_t end) const {
    std::size_t at = end - 1;
    for (int depth = 0; at > 0; --at) {
      const std::string& word = file_.word(at);
      depth += word == ")" ? 1 : word == "(" ? -1 : 0;
      if (depth == 0 && word != "(" && word != "." && file_.word(at - 1) != ".") {
        break;
      }
    }
    return at;
  }

  /// Returns whether there were any.
  bool replace_edges(TokenRange range) {
    bool found = false;
    for (std::size_t at = range.first; at < range.end; ++at) {
      const std::string& word = file_.word(at);
      if ((word == "rising_edge" || word == "falling_edge") && file_.word(at + 1) == "(") {
        edits_.replace({start_of_name(at + 1), at + 1},
                       word == "rising_edge" ? "work.lvdsim_probe.rose" : "work.lvdsim_probe.fell");
        found = true;
      } else if ((word == "event" || word == "stable") && file_.word(at - 1) == "'") {
        edits_.replace({start_of_name(at - 1), at + 1}, word == "event"
                                                            ? " work.lvdsim_probe.edge "
                                                            : " false = work.lvdsim_probe.edge ");
        if (word == "stable" && file_.word(start_of_name(at - 1) - 1) == "not") {
          edits_.replace({start_of_name(at - 1) - 1, at + 1}, " work.lvdsim_probe.edge ");
        }
        found = true;
      }
    }
    return found;
  }

  void remove_delays(TokenRange value) {
    for (std::size_t at = value.first; (at = file_.find("after", {at, value.end})) < value.end;) {
      const TokenRange rest{at, value.end};
      at = std::min({file_.find(",", rest), file_.find("when", rest), file_.find("else", rest)});
      edits_.replace({rest.first, at}, "");
    }
    if (!value.empty() && file_.word(value.first) == "reject") {
      edits_.replace({value.first, file_.find("inertial", value) + 1}, "");
    }
  }

  bool is_signal(const std::string& word, const VhdlRegion& region) const {
    VhdlName name = scopes_.find(word, region);
    if (name.is(VhdlObject::Kind::alias)) {
      name = scopes_.find(name.region->file->word(name.object->value.first), *name.region);
    }
    // Under a configuration an output has no readable copy, and VHDL-93 cannot read the port.
    return name.is(VhdlObject::Kind::signal) &&
           (name.object->mode != "out" || !scopes_.has_configuration());
  }

  /// The signals that the subprograms named in `range` read without being given them.
  void add_hidden_signals(TokenRange range, const VhdlRegion& from, std::set<std::string>& signals,
                          std::set<const VhdlRegion*>& called) const {
    for (const VhdlRegion& routine : file_.regions) {
      if (routine.kind != VhdlRegion::Kind::routine || !mentions(range, routine.name) ||
          !called.insert(&routine).second) {
        continue;
      }
      const TokenRange whole{routine.declarations.first, routine.body.end};
      for (std::size_t at = whole.first; at < whole.end; ++at) {
        const std::string& word = file_.word(at);
        if (is_signal(word, from) &&
            scopes_.find(word, routine).object == scopes_.find(word, from).object) {
          signals.insert(word);
        }
      }
      add_hidden_signals(whole, from, signals, called);
    }
  }

  std::set<std::string> hidden_signals(TokenRange range, const VhdlRegion& from) const {
    std::set<std::string> signals;
    std::set<const VhdlRegion*> called;
    add_hidden_signals(range, from, signals, called);
    return signals;
  }

  bool mentions(TokenRange range, const std::string& word) const {
    return std::any_of(file_.tokens.begin() + range.first, file_.tokens.begin() + range.end,
                       [&](const VhdlToken& token) { return token.word == word; });
  }

  void rewrite_process(const VhdlRegion& process, TokenRange whole) {
    const bool clocked = replace_edges(whole);
    std::set<std::string> signals = hidden_signals(whole, *process.parent);
    for (std::size_t at = whole.first; at < whole.end; ++at) {
      if (is_signal(file_.word(at), process) && is_signal(file_.word(at), *process.parent)) {
        signals.insert(file_.word(at));
      }
    }
    const std::string list =
        clocked || signals.empty() ? kPulse : join({signals.begin(), signals.end()});
    edits_.replace(process.header, "(" + list + ")");
    for (const VhdlStatement& statement : process.statements) {
      const std::size_t until = file_.find("until", statement.tokens);
      if (file_.word(statement.tokens.first) != "wait") {
        continue;
      }
      if (until < statement.tokens.end) {
        edits_.replace({statement.tokens.first, until + 1},
                       "wait on " + kPulse + " until work.lvdsim_probe.edge and (");
        edits_.insert_before(statement.tokens.end, ")");
      } else if (file_.word(statement.tokens.first + 1) == "on") {
        edits_.replace(statement.tokens, "wait on " + list);
      }
    }
  }

  void rewrite_concurrent(const VhdlStatement& statement, const VhdlRegion& region) {
    if (!replace_edges(statement.tokens) && hidden_signals(statement.tokens, region).empty()) {
      return;
    }
    if (statement.target.first != statement.tokens.first) {
      throw SimulationError("the selected assignment to {} tests a clock edge or is impure",
                            file_.text_of(statement.target));
    }
    edits_.insert_before(statement.value.first, "unaffected when not " + kPulse + "'event else");
  }

  const VhdlScopes& scopes_;
  const VhdlStructure& file_;
  TokenEdits& edits_;
};

}  // namespace

void put_in_lockstep(const VhdlScopes& scopes, const VhdlStructure& file, TokenEdits& edits) {
  LockstepRewriter rewriter(scopes, file, edits);
  for (const VhdlRegion& region : file.regions) {
    rewriter.rewrite(region);
  }
}

}  // namespace lvdsim
