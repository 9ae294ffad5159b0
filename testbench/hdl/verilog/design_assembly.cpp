#include "testbench/hdl/verilog/design_assembly.h"

#include <algorithm>
#include <map>

#include "models/base/error.h"
#include "models/base/text.h"
#include "testbench/hdl/verilog/open_drain.h"
#include "testbench/hdl/verilog/vendor_library.h"
#include "testbench/hdl/verilog/verilog_outline.h"

namespace lvdsim {
namespace {

/// How much of the real thing a definition is.
int substance(const VerilogUnit& unit) {
  const std::string file = to_lower(unit.tokens.front().file);
  const bool netlist = file.find("netlist") != std::string::npos || file.ends_with(".vo") ||
                       file.ends_with("_syn.v");
  return unit.is_stub ? 0 : netlist ? 1 : 2;
}

bool same_tokens(const VerilogUnit& a, const VerilogUnit& b) {
  return std::equal(a.tokens.begin(), a.tokens.end(), b.tokens.begin(), b.tokens.end(),
                    [](const Token& x, const Token& y) { return x.text == y.text; });
}

/// Every port is an input, so what the block would have driven reads 0.
std::string blackbox_text(const Instance& use) {
  const auto declare = [](const char* kind, const NameSet& names, std::size_t count,
                          const char* tail) {
    std::vector<std::string> items;
    for (const std::string_view name : names) {
      items.push_back(fmt::format("{} {} {}", kind, name, tail));
    }
    while (items.size() < count) {
      items.push_back(fmt::format("{} lvdsim_{}{} {}", kind, kind, items.size(), tail));
    }
    return join(items);
  };
  return fmt::format("module {} #({}) ({});\nendmodule\n", use.module,
                     declare("parameter", use.parameters, use.parameter_count, "= 0"),
                     declare("input", use.ports, use.port_count, ""));
}

class Assembler {
 public:
  Assembler(const std::string& text, const HdlProject& sources, const StagedNames& names)
      : text_(text), outline_(text), sources_(sources), names_(names) {
    for (const VerilogUnit& unit : outline_.units()) {
      if (unit.is_package) {
        add_package(unit);
      } else {
        definitions_[unit.name].push_back(&unit);
      }
    }
  }

  AssembledDesign link() {
    AssembledDesign design;
    design.top = sources_.top.empty() ? find_top() : sources_.top;
    if (!definitions_.contains(design.top)) {
      throw InputError("--top: there is no module '{}'; {}", design.top,
                       suggest(design.top, top_candidates(true)));
    }
    include(Instance{design.top});
    for (const Bind& bind : outline_.binds()) {
      if (visited_.contains(bind.target)) {
        include(bind.instance);
      }
    }
    for (const std::string& name : sources_.blackboxes) {
      if (!blackboxes_.contains(name)) {
        throw InputError("--blackbox: nothing under {} instantiates '{}'", design.top, name);
      }
      notes_.push_back(name + " is a black box: its outputs read 0");
    }
    std::vector<std::string> primitives;
    for (const VerilogUnit* model : models_) {
      if (!model->name.starts_with("lvdsim_")) {
        primitives.emplace_back(model->name);
      }
    }
    if (!primitives.empty()) {
      std::sort(primitives.begin(), primitives.end());
      notes_.push_back("lvdsim's own models stand in for " + join(primitives));
    }
    design.text = models_text() + own_text(design.top);
    design.notes = notes_;
    return design;
  }

 private:
  std::string location(const VerilogUnit& unit) const {
    return names_.restore(unit.tokens.front().place());
  }

  /// A package that is both listed and included comes twice.
  void add_package(const VerilogUnit& package) {
    if (std::none_of(kept_.begin(), kept_.end(),
                     [&](const VerilogUnit* other) { return same_tokens(*other, package); })) {
      kept_.insert(&package);
    }
  }

  /// Modules with ports that only test benches instantiate, or simply every module.
  std::vector<std::string> top_candidates(bool every_module) const {
    NameSet instantiated;
    for (const VerilogUnit& unit : outline_.units()) {
      for (const Instance& instance : unit.instances) {
        if (unit.has_ports && instance.module != unit.name) {
          instantiated.insert(instance.module);
        }
      }
    }
    for (const Bind& bind : outline_.binds()) {
      instantiated.insert(bind.instance.module);
    }
    std::vector<std::string> candidates;
    for (const auto& [name, units] : definitions_) {
      const bool possible = std::any_of(units.begin(), units.end(), [](const VerilogUnit* unit) {
        return unit->has_ports && !unit->is_stub &&
               !unit->tokens.front().file.starts_with(kLibraryPrefix);
      });
      if (every_module || (possible && !instantiated.contains(name))) {
        candidates.emplace_back(name);
      }
    }
    return candidates;
  }

  std::string find_top() const {
    std::vector<std::string> candidates = top_candidates(false);
    std::vector<std::string> fitting = candidates;
    std::erase_if(fitting, [&](const std::string& name) {
      const VerilogUnit& unit = *definitions_.at(name).front();
      return !std::all_of(sources_.named_ports.begin(), sources_.named_ports.end(),
                          [&](const std::string& port) { return unit.mentions(port); });
    });
    candidates = fitting.empty() ? candidates : fitting;
    if (candidates.empty() && definitions_.size() == 1) {
      return std::string(definitions_.begin()->first);
    }
    if (candidates.empty()) {
      throw InputError("the sources hold no module with ports that could be the top");
    }
    if (candidates.size() > 1) {
      throw InputError("several modules could be the top; add one of\n  --top {}",
                       join(candidates, "\n  --top "));
    }
    return candidates.front();
  }

  const VerilogUnit* own_definition(std::string_view name) const {
    const auto found = definitions_.find(name);
    if (found == definitions_.end()) {
      return nullptr;
    }
    const VerilogUnit* best = *std::max_element(
        found->second.begin(), found->second.end(),
        [](const VerilogUnit* a, const VerilogUnit* b) { return substance(*a) < substance(*b); });
    for (const VerilogUnit* other : found->second) {
      if (!best->is_stub && substance(*other) == substance(*best) && !same_tokens(*other, *best) &&
          !other->tokens.front().file.starts_with(kLibraryPrefix)) {
        throw InputError("module {} is defined differently at {} and at {}; leave one out", name,
                         location(*best), location(*other));
      }
    }
    return best;
  }

  void note_copies_of(const VerilogUnit& chosen) {
    for (const VerilogUnit* other : definitions_.at(chosen.name)) {
      if (!other->is_stub && !same_tokens(*other, chosen)) {
        notes_.push_back(fmt::format("module {} is taken from {}; its copy at {} is left out",
                                     chosen.name, location(chosen), location(*other)));
      }
    }
  }

  void include(const Instance& use) {
    if (std::count(sources_.blackboxes.begin(), sources_.blackboxes.end(), use.module) > 0) {
      Instance& all = blackboxes_.try_emplace(use.module, use).first->second;
      all.ports.insert(use.ports.begin(), use.ports.end());
      all.parameters.insert(use.parameters.begin(), use.parameters.end());
      all.port_count = std::max(all.port_count, use.port_count);
      all.parameter_count = std::max(all.parameter_count, use.parameter_count);
      return;
    }
    if (!visited_.insert(use.module).second) {
      return;
    }
    const VerilogUnit* unit = own_definition(use.module);
    const VerilogUnit* model = unit == nullptr || unit->is_stub ? find_vendor_model(use) : nullptr;
    if (model != nullptr) {
      models_.push_back(unit = model);
    } else if (unit == nullptr) {
      return;
    } else {
      kept_.insert(unit);
      note_copies_of(*unit);
      if (unit->is_stub && unit->mentions("output")) {
        notes_.push_back(fmt::format("module {} ({}) is empty: its outputs read 0", unit->name,
                                     location(*unit)));
      }
    }
    for (const Instance& instance : unit->instances) {
      include(instance);
    }
  }

  std::string models_text() const {
    std::vector<const VerilogUnit*> units = vendor_packages();
    std::erase_if(units, [&](const VerilogUnit* package) {
      const auto mentions = [&](const VerilogUnit* unit) { return unit->mentions(package->name); };
      const auto defines = [&](const VerilogUnit* unit) { return unit->name == package->name; };
      return std::any_of(kept_.begin(), kept_.end(), defines) ||
             (std::none_of(models_.begin(), models_.end(), mentions) &&
              std::none_of(kept_.begin(), kept_.end(), mentions));
    });
    units.insert(units.end(), models_.begin(), models_.end());
    std::string text;
    for (const VerilogUnit* unit : units) {
      text += fmt::format("`line {} \"{}\" 0\n{}\n", unit->tokens.front().line,
                          unit->tokens.front().file, unit->text());
    }
    for (const auto& [name, use] : blackboxes_) {
      text += blackbox_text(use);
    }
    return text;
  }

  std::string own_text(const std::string& top) {
    TextEdits edits;
    for (const std::string_view text : outline_.templates()) {
      edits.replace(text, "");
    }
    for (const Bind& bind : outline_.binds()) {
      if (!visited_.contains(bind.target)) {
        edits.replace(bind.text, "");
      }
    }
    for (const VerilogUnit& unit : outline_.units()) {
      if (!kept_.contains(&unit)) {
        edits.replace(unit.text(), "");
      } else if (unit.name == top && sources_.is_open_drain) {
        const std::vector<std::string> ports = add_open_drains(unit, sources_.is_open_drain, edits);
        if (!ports.empty()) {
          notes_.push_back("the board's pull-ups are added to " + join(ports));
        }
      }
    }
    return edits.applied_to(text_);
  }

  const std::string& text_;
  Outline outline_;
  const HdlProject& sources_;
  const StagedNames& names_;
  std::map<std::string_view, std::vector<const VerilogUnit*>> definitions_;
  NameSet visited_;
  std::set<const VerilogUnit*> kept_;
  std::vector<const VerilogUnit*> models_;
  std::map<std::string_view, Instance> blackboxes_;
  std::vector<std::string> notes_;
};

}  // namespace

AssembledDesign assemble_design(const std::string& preprocessed, const HdlProject& sources,
                                const StagedNames& names) {
  return Assembler(preprocessed, sources, names).link();
}

}  // namespace lvdsim
