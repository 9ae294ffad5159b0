#include "testbench/hdl/vhdl/check/probed_copy.h"

#include <algorithm>

#include "models/base/error.h"
#include "testbench/hdl/vhdl/check/lockstep.h"

namespace lvdsim {
namespace {

/// Statements that load or show each scalar of an object, from the netlist's highest bit down.
struct ScalarCode {
  ScalarCode(const VhdlShape& shape, const std::string& name, bool is_loading)
      : loading(is_loading) {
    add(shape, name);
  }

  void add(const VhdlShape& shape, const std::string& name) {
    if (shape.kind == VhdlShape::Kind::logic) {
      statements += loading ? fmt::format("{0} := work.lvdsim_probe.loaded({0}); ", name)
                            : fmt::format("work.lvdsim_probe.show({}); ", name);
    } else if (shape.kind == VhdlShape::Kind::discrete) {
      const std::string type = fmt::format("lvdsim_scalar{}", names++);
      declarations += fmt::format("subtype {} is {}; ", type, shape.indication);
      const std::string number =
          fmt::format("{0}'pos({1}), {0}'pos({0}'low), {0}'pos({0}'high)", type, name);
      statements +=
          loading ? fmt::format("{} := {}'val(work.lvdsim_probe.loaded({})); ", name, type, number)
                  : fmt::format("work.lvdsim_probe.show({}); ", number);
    } else if (shape.kind == VhdlShape::Kind::record) {
      std::for_each(shape.parts.rbegin(), shape.parts.rend(),
                    [&](const VhdlShape& field) { add(field, name + "." + field.field); });
    } else {
      std::vector<std::string> indexes;
      for (int dimension = 1; dimension <= shape.dimensions; ++dimension) {
        indexes.push_back(fmt::format("lvdsim_index{}", names++));
        statements += fmt::format("for {} in {}'range({}) loop ", indexes.back(), name, dimension);
      }
      add(shape.parts.front(), name + "(" + join(indexes) + ")");
      for (int dimension = 1; dimension <= shape.dimensions; ++dimension) {
        statements += "end loop; ";
      }
    }
  }

  bool loading;
  int names = 0;
  std::string declarations;
  std::string statements;
};

class Prober {
 public:
  Prober(const VhdlScopes& scopes, const VhdlStructure& file, ProbedCopy& copy,
         const GhdlFiles& names)
      : scopes_(scopes), file_(file), copy_(copy), names_(names), edits_(file) {
    put_in_lockstep(scopes, file, edits_);
    for (const VhdlRegion& region : file.regions) {
      using Kind = VhdlRegion::Kind;
      if (region.kind == Kind::architecture || region.kind == Kind::block ||
          region.kind == Kind::generate || region.kind == Kind::process) {
        probe(region);
      }
    }
  }

  std::string text() const { return edits_.apply(); }

 private:
  void probe(const VhdlRegion& region) {
    std::string start;
    processes_.clear();
    if (region.kind == VhdlRegion::Kind::architecture) {
      start =
          "constant lvdsim_here : boolean := true; constant lvdsim_scope : boolean := "
          "work.lvdsim_probe.scope(0, lvdsim_here'path_name); ";
      start += scopes_.has_configuration() ? "" : hide_outputs(region);
    } else if (region.kind == VhdlRegion::Kind::generate && !region.header.empty()) {
      start = fmt::format(
          "impure function lvdsim_position return natural is variable lvdsim_count : natural := 0; "
          "begin for lvdsim_index in {} loop lvdsim_count := lvdsim_count + 1; exit when "
          "lvdsim_index = {}; end loop; return lvdsim_count; end; constant lvdsim_here : boolean "
          ":= true; constant lvdsim_scope : boolean := work.lvdsim_probe.scope(lvdsim_position, "
          "lvdsim_here'path_name); {}",
          file_.text_of({region.header.first + 2, region.header.end}),
          file_.word(region.header.first),
          region.body.first == region.declarations.first ? "begin" : "");
    }
    edits_.insert_before(region.declarations.first, start);
    std::map<std::size_t, std::string> declarations;
    for (const VhdlObject& object : region.objects) {
      const bool is_signal = object.kind == VhdlObject::Kind::signal;
      if (!object.mode.empty() || (!is_signal && object.kind != VhdlObject::Kind::variable)) {
        continue;
      }
      const TokenRange whole = object.declaration;
      copy_.has_shared_variable = copy_.has_shared_variable || file_.word(whole.first) == "shared";
      if (const auto shape = scopes_.shape_of({&object, &region})) {
        std::string& text = declarations[whole.first];
        text += declare({&object, &region}, *shape, file_.text_of(object.type));
        edits_.replace({whole.first, whole.end + 1}, text);
      }
    }
    edits_.insert_before(region.body.end, processes_);
  }

  /// Puts the architecture in a block, where a signal of the same name hides each output. That can
  /// have a probe, and VHDL-93 can read it.
  std::string hide_outputs(const VhdlRegion& architecture) {
    const VhdlRegion* entity = scopes_.outer(architecture);
    if (entity == nullptr) {
      return "";
    }
    std::string aliases;
    std::string signals;
    for (const VhdlObject& port : entity->objects) {
      const auto shape = scopes_.shape_of({&port, entity});
      if (port.mode == "out" || port.mode == "buffer") {
        const std::string& name = entity->file->word(port.name);
        const std::string alias = fmt::format("lvdsim_port{}", port.name);
        const std::string type = scopes_.subtype_like({&port, entity}, alias);
        aliases += fmt::format("alias {} is {}; ", alias, name);
        signals += shape ? declare({&port, entity}, *shape, type)
                         : fmt::format("signal {} : {}; ", name, type);
        processes_ += fmt::format("{} <= {}; ", alias, name);
      }
    }
    for (std::size_t at = architecture.declarations.first; at < architecture.declarations.end;
         ++at) {
      if (file_.word(at) == "attribute" && file_.word(at + 5) == "architecture") {
        edits_.replace({at, file_.find(";", {at, architecture.declarations.end}) + 1}, "");
      }
    }
    const std::size_t end = architecture.body.end;
    edits_.replace({end, end + 1}, "end block; end");
    return aliases + "begin lvdsim_inner : block " + signals;
  }

  std::string declare(VhdlName name, const VhdlShape& shape, const std::string& type) {
    const VhdlObject& object = *name.object;
    const VhdlStructure& home = *name.region->file;
    const VhdlRegion* unit = name.region;
    while (unit->parent != nullptr) {
      unit = unit->parent;
    }
    const auto file = std::find_if(scopes_.files().begin(), scopes_.files().end(),
                                   [&](const VhdlStructure& one) { return &one == &home; });
    const std::size_t id = copy_.sources.size();
    const ProbedSource& source = copy_.sources.emplace_back(
        ProbedSource{home.word(object.name), unit->name,
                     names_[file - scopes_.files().begin()].name, home.tokens[object.name].line,
                     object.kind == VhdlObject::Kind::signal, !object.value.empty()});
    const ScalarCode load(shape, "lvdsim_value", true);
    if (source.is_signal) {
      const ScalarCode show(shape, source.name, false);
      processes_ += fmt::format(
          "process {0} begin if not lvdsim_small{1} then wait; end if; wait on "
          "work.lvdsim_probe.sample; work.lvdsim_probe.start_show(lvdsim_object{1}); {2} "
          "work.lvdsim_probe.finish; wait on {3}; end process; ",
          show.declarations, id, show.statements, source.name);
    }
    if (source.name.starts_with(kDrivenPrefix)) {
      processes_ += fmt::format(
          "process begin wait on work.lvdsim_probe.drive; {} <= lvdsim_load{}; end process; ",
          source.name, id);
    }
    const bool shared = home.word(object.declaration.first) == "shared";
    return fmt::format(
        "subtype lvdsim_type{0} is {1}; constant lvdsim_object{0} : natural := "
        "work.lvdsim_probe.declared({0}, lvdsim_type{0}'path_name); impure function lvdsim_load{0} "
        "return lvdsim_type{0} is variable lvdsim_value : lvdsim_type{0} {2}; {3} begin "
        "work.lvdsim_probe.start_load(lvdsim_object{0}, {4}); {5} work.lvdsim_probe.finish; return "
        "lvdsim_value; end; {6} {7} : {1} := lvdsim_load{0}; constant lvdsim_small{0} : boolean := "
        "work.lvdsim_probe.was_small; ",
        id, type, source.has_initial_value ? ":= " + home.text_of(object.value) : "",
        load.declarations, !source.has_initial_value, load.statements,
        source.is_signal ? "signal"
        : shared         ? "shared variable"
                         : "variable",
        source.name);
  }

  const VhdlScopes& scopes_;
  const VhdlStructure& file_;
  ProbedCopy& copy_;
  const GhdlFiles& names_;
  TokenEdits edits_;
  /// For the region that is being probed.
  std::string processes_;
};

/// The library and use clauses that hold in a region.
std::string context_of(const VhdlScopes& scopes, const VhdlRegion& region, const GhdlFiles& files) {
  std::string context;
  for (const VhdlRegion* one = &region; one != nullptr; one = scopes.outer(*one)) {
    if (one->parent == nullptr) {
      context.insert(0, one->file->text_of(one->header) + "\n");
    }
    for (std::size_t i = 0; one->kind == VhdlRegion::Kind::package && i < files.size(); ++i) {
      if (&scopes.files()[i] == one->file && files[i].library == "work") {
        context += "use work." + one->name + ".all;\n";
      }
    }
  }
  return context;
}

std::string clause(const char* keyword, const VhdlRegion& region, TokenRange list) {
  return list.empty() ? "" : fmt::format("{} {};\n", keyword, region.file->text_of(list));
}

std::string bench_for(const VhdlScopes& scopes, const VhdlRegion& entity, const GhdlFiles& files) {
  std::string signals;
  std::vector<std::string> ports;
  for (const VhdlObject& object : entity.objects) {
    const std::string& name = entity.file->word(object.name);
    if (entity.ports.holds(object.name)) {
      const std::string signal = (object.mode == "in" ? kDrivenPrefix : kSeenPrefix) + name;
      signals += fmt::format("signal {} : {};\n", signal, entity.file->text_of(object.type));
      ports.push_back(name + " => " + signal);
    }
  }
  return fmt::format(
      "{0}entity {1} is {2} end;\narchitecture bench of {1} is\n{3}begin\n"
      "process begin work.lvdsim_probe.run_steps(work.lvdsim_probe.drive, work.lvdsim_probe.pulse, "
      "work.lvdsim_probe.sample, work.lvdsim_probe.edge); wait; end process;\n"
      "{4} : entity work.{5} {6};\n"
      "lvdsim_last : block constant done : boolean := work.lvdsim_probe.elaborated; begin end "
      "block;\nend;\n",
      context_of(scopes, entity, files), kBench, clause("generic", entity, entity.generics),
      signals, kBenchInstance, entity.name, ports.empty() ? "" : "port map (" + join(ports) + ")");
}

std::string stand_in_for(const VhdlScopes& scopes, const VhdlRegion& component,
                         const GhdlFiles& files) {
  std::string signals;
  std::string wires;
  for (const VhdlObject& port : component.objects) {
    const std::string& name = component.file->word(port.name);
    if (component.ports.holds(port.name) && port.mode != "inout") {
      const bool input = port.mode == "in";
      const std::string signal = (input ? kSeenPrefix : kDrivenPrefix) + name;
      signals +=
          fmt::format("signal {} : {};\n", signal, scopes.subtype_like({&port, &component}, name));
      wires += fmt::format("{} <= {};\n", input ? signal : name, input ? name : signal);
    }
  }
  return fmt::format(
      "{0}entity {1} is\n{2}{3}end;\narchitecture stand_in of {1} is\n{4}begin\n{5}end;\n",
      context_of(scopes, component, files), component.name,
      clause("generic", component, component.generics), clause("port", component, component.ports),
      signals, wires);
}

}  // namespace

ProbedCopy::ProbedCopy(const GhdlFiles& design, const std::string& root,
                       const std::set<std::string>& components)
    : files(design) {
  VhdlScopes scopes;
  for (const GhdlFile& file : design) {
    const VhdlStructure& added = scopes.add(file.text);
    const auto has = [&](std::string_view word) {
      return std::any_of(added.tokens.begin(), added.tokens.end(),
                         [&](const VhdlToken& token) { return token.word == word; });
    };
    if ((has("file") || has("file_open")) && (has("write_mode") || has("append_mode"))) {
      throw SimulationError("{} would write a file", file.name);
    }
  }
  const auto unit = [&](VhdlRegion::Kind kind, const std::string& name) -> const VhdlRegion& {
    const VhdlRegion* found = scopes.unit(kind, to_lower(name));
    if (found == nullptr) {
      throw SimulationError("lvdsim cannot read the declaration of {}", name);
    }
    return *found;
  };
  std::string bench = bench_for(scopes, unit(VhdlRegion::Kind::entity, root), design);
  for (const std::string& name : components) {
    bench += stand_in_for(scopes, unit(VhdlRegion::Kind::component, name), design);
  }
  files.push_back({"work", "", bench});
  scopes.add(bench);
  for (std::size_t i = 0; i < files.size(); ++i) {
    files[i].text = Prober(scopes, scopes.files()[i], *this, files).text();
  }
  files.back().name = "vhdl/bench.vhd";
}

}  // namespace lvdsim
