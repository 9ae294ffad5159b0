#include "testbench/hdl/vhdl/vhdl_sources.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "testbench/hdl/vhdl/vhdl_components.h"
#include "testbench/hdl/vhdl/vhdl_values.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

/// GHDL's own -g takes no real, and neither takes a vector in hex.
std::string generics_with(const VhdlInterface& entity, const Assignments& values) {
  std::vector<VhdlDeclaration> generics = entity.generics;
  for (const auto& assignment : values) {
    const auto generic = std::find_if(generics.begin(), generics.end(), [&](const auto& known) {
      return equal_ignoring_case(known.name, assignment.first);
    });
    if (generic == generics.end()) {
      throw InputError("{} has no generic {}", entity.name, assignment.first);
    }
    generic->value = vhdl_literal(assignment.second, generic->type);
  }
  std::vector<std::string> parts;
  parts.reserve(generics.size());
  for (const auto& [name, type, value, is_inout] : generics) {
    parts.push_back(name + (type.empty() ? "" : " : " + type) +
                    (value.empty() ? "" : " := " + value));
  }
  return join(parts, "; ");
}

void refuse_rivals(const VhdlFiles& files) {
  std::map<std::string, std::pair<const VhdlFile*, int>> homes;
  for (const VhdlFile* file : files) {
    for (const VhdlInterface& entity : file->outline.entities) {
      const auto [other, line] =
          homes.try_emplace(to_lower(entity.name), file, entity.line).first->second;
      if (other->text != file->text) {
        throw InputError("entity {} is defined at {}:{} and at {}:{}; leave one out", entity.name,
                         other->path.string(), line, file->path.string(), entity.line);
      }
    }
  }
}

}  // namespace

bool is_vhdl(const fs::path& file) {
  const std::string extension = to_lower(file.extension().string());
  return extension == ".vhd" || extension == ".vhdl";
}

VhdlFile::VhdlFile(fs::path real, std::string staged_name, bool is_library)
    : path(std::move(real)),
      staged(std::move(staged_name)),
      library(is_library),
      text(decode_source(read_binary_file(path, std::size_t{256} << 20), path.string())),
      outline(text) {}

VhdlSources::VhdlSources(const HdlProject& sources, StagedNames& names)
    : blackboxes_(sources.blackboxes) {
  std::set<fs::path> seen;
  for (const bool library : {false, true}) {
    for (const fs::path& path : library ? sources.library_files : sources.files) {
      if (is_vhdl(path) && seen.insert(fs::weakly_canonical(path)).second) {
        files_.emplace_back(path, fmt::format("vhdl/file{}.vhd", files_.size()), library);
        names.add(files_.back().staged, path.string());
      }
    }
  }
}

const VhdlInterface* VhdlSources::entity(std::string_view name) const {
  for (const VhdlFile& file : files_) {
    for (const VhdlInterface& known : file.outline.entities) {
      if (equal_ignoring_case(known.name, name)) {
        return &known;
      }
    }
  }
  return nullptr;
}

const std::string* VhdlSources::blackbox(std::string_view name) const {
  const auto found = std::find_if(blackboxes_.begin(), blackboxes_.end(),
                                  [&](const auto& box) { return equal_ignoring_case(box, name); });
  return found == blackboxes_.end() ? nullptr : &*found;
}

VhdlFiles VhdlSources::needed_by(const VhdlInterface& root) const {
  std::set<std::string> wanted{to_lower(root.name)};
  const auto is_wanted = [&](const VhdlFile& file) {
    return std::any_of(file.outline.defines.begin(), file.outline.defines.end(),
                       [&](const std::string& unit) { return wanted.contains(unit); });
  };
  VhdlFiles needed;
  for (std::size_t before = 0; before != wanted.size();) {
    before = wanted.size();
    needed.clear();
    for (const VhdlFile& file : files_) {
      if (is_wanted(file) && std::none_of(needed.begin(), needed.end(), [&](const auto* other) {
            return other->text == file.text;
          })) {
        needed.push_back(&file);
        std::copy_if(file.outline.uses.begin(), file.outline.uses.end(),
                     std::inserter(wanted, wanted.end()),
                     [&](const std::string& unit) { return blackbox(unit) == nullptr; });
      }
    }
  }
  refuse_rivals(needed);
  return needed;
}

TextEdits VhdlSources::edits_for(const VhdlFile& file,
                                 const std::set<std::string>& vendor_libraries,
                                 Rewrites& rewrites) const {
  const VhdlOutline& outline = file.outline;
  TextEdits edits;
  // GHDL calls an instance's output label_port, even if a signal has that name.
  std::set<std::string> clashing;
  for (const VhdlInstance& instance : outline.instances) {
    if (!instance.text.empty() && blackbox(instance.unit) != nullptr) {
      edits.replace(instance.text, "block begin end block");
    }
    const std::string prefix = instance.label + "_";
    if (std::any_of(outline.tokens.begin(), outline.tokens.end(),
                    [&](const VhdlToken& token) { return token.word.starts_with(prefix); })) {
      clashing.insert(instance.label);
    }
  }
  bool in_library_clause = false;
  for (std::size_t i = 0; i < outline.tokens.size(); ++i) {
    const VhdlToken& token = outline.tokens[i];
    in_library_clause = token.word == "library" || (in_library_clause && token.word != ";");
    // Nothing says which library a file belongs to, so all of the user's are one.
    if (outline.libraries.contains(token.word) && token.word != "ieee" && token.word != "std" &&
        !vendor_libraries.contains(token.word) &&
        (in_library_clause || (outline.word(i + 1) == "." && outline.word(i - 1) != "."))) {
      edits.replace(token.text, "work");
      if (token.word != "work") {
        rewrites.add("a library's name to work", file.staged, token.line);
      }
    } else if (clashing.contains(token.word) && outline.word(i + 1) == ":" &&
               (outline.word(i - 1) == "for" || outline.word(i + 2) == "label" ||
                std::any_of(outline.instances.begin(), outline.instances.end(),
                            [&](const VhdlInstance& instance) {
                              return instance.label == token.word && instance.line == token.line;
                            }))) {
      edits.replace(token.text, token.word + "_inst0");
      rewrites.add("an instance's label that starts another name", file.staged, token.line);
    }
  }
  return edits;
}

GhdlFiles VhdlSources::stage(const VhdlInterface& root, const Assignments& generics,
                             Rewrites& rewrites) const {
  const VhdlFiles needed = needed_by(root);
  GhdlFiles staged;
  std::set<std::string> vendor_libraries;
  for (const auto& [library, text] : vendor_component_packages(*this, needed)) {
    staged.push_back({library, "vhdl/" + library + "-package.vhd", text});
    vendor_libraries.insert(library);
  }
  for (const VhdlFile* file : needed) {
    TextEdits edits = edits_for(*file, vendor_libraries, rewrites);
    for (const VhdlInterface& known : file->outline.entities) {
      if (!generics.empty() && equal_ignoring_case(known.name, root.name)) {
        edits.replace(known.generics_text, generics_with(known, generics));
        rewrites.add("generics' defaults to the values given", file->staged, known.line);
      }
    }
    staged.push_back({"work", file->staged, edits.applied_to(file->text) + "\n"});
  }
  return staged;
}

}  // namespace lvdsim
