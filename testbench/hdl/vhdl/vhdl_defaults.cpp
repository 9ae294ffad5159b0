#include "testbench/hdl/vhdl/vhdl_defaults.h"

#include <algorithm>

#include "testbench/hdl/vhdl/vhdl_scopes.h"

namespace lvdsim {
namespace {

/// A component's port of the same name, declared or associated, is no use of it.
bool is_used_in(const VhdlRegion& architecture, const std::string& name) {
  const VhdlStructure& file = *architecture.file;
  for (std::size_t at = architecture.declarations.first; at < architecture.body.end; ++at) {
    if (file.word(at) == name && file.word(at + 1) != "=>" && file.word(at + 1) != ":") {
      return true;
    }
  }
  return false;
}

}  // namespace

GhdlFiles with_left_bounds(GhdlFiles files, Rewrites& rewrites) {
  for (GhdlFile& source : files) {
    const VhdlStructure file(source.text);
    TokenEdits edits(file);
    int brackets = 0;
    for (std::size_t at = 0; at < file.tokens.size(); ++at) {
      brackets += file.word(at) == "(" ? 1 : file.word(at) == ")" ? -1 : 0;
      // In brackets, these words declare a subprogram's parameters.
      if (brackets > 0 || (file.word(at) != "signal" && file.word(at) != "variable")) {
        continue;
      }
      const std::size_t end = file.find(";", {at, file.tokens.size()});
      const std::size_t colon = file.find(":", {at, end});
      const std::string& type = file.word(colon + 1);
      const TokenRange range{colon + 3, end};
      if (colon + 3 >= end || end == file.tokens.size() || file.word(colon + 2) != "range" ||
          (type != "integer" && type != "natural" && type != "positive") ||
          file.find(":=", range) < end) {
        continue;
      }
      const std::size_t direction = std::min(file.find("to", range), file.find("downto", range));
      if (const std::string left = direction < end ? file.text_of({range.first, direction}) : "0";
          left != "0") {
        edits.insert_before(end, " := " + left);
        rewrites.add("an integer's start at its left bound", source.name, file.tokens[at].line);
      }
    }
    source.text = edits.apply();
  }
  return files;
}

GhdlFiles with_defaults_assigned(GhdlFiles files, Rewrites& rewrites) {
  const VhdlScopes scopes(files);
  for (std::size_t i = 0; i < files.size(); ++i) {
    const VhdlStructure& file = scopes.files()[i];
    TokenEdits edits(file);
    for (const VhdlRegion& region : file.regions) {
      const VhdlRegion* entity = scopes.outer(region);
      if (region.kind != VhdlRegion::Kind::architecture || entity == nullptr) {
        continue;
      }
      for (const VhdlObject& port : entity->objects) {
        const std::string& name = entity->file->word(port.name);
        if ((port.mode == "out" || port.mode == "buffer") && !port.value.empty() &&
            !is_used_in(region, name) && region.body.end < file.tokens.size()) {
          edits.insert_before(region.body.end,
                              name + " <= " + entity->file->text_of(port.value) + ";");
          rewrites.add("an unassigned output's default", files[i].name,
                       file.tokens[region.body.end].line);
        }
      }
    }
    files[i].text = edits.apply();
  }
  return files;
}

}  // namespace lvdsim
