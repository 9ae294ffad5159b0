#include "testbench/hdl/vhdl/vhdl_scopes.h"

#include <algorithm>

#include "models/base/text.h"

namespace lvdsim {
namespace {

std::optional<VhdlShape> standard_shape(const std::string& mark) {
  static const std::set<std::string> discrete{"bit",     "boolean",  "character",
                                              "integer", "positive", "natural"};
  if (mark == "std_logic" || mark == "std_ulogic") {
    return VhdlShape{VhdlShape::Kind::logic};
  }
  if (discrete.contains(mark)) {
    return VhdlShape{VhdlShape::Kind::discrete, mark};
  }
  const bool number = mark.ends_with("signed") || mark.ends_with("fixed");
  const std::optional<VhdlShape> element = number ? standard_shape("std_logic")
                                           : mark.ends_with("_vector")
                                               ? standard_shape(mark.substr(0, mark.rfind('_')))
                                               : std::nullopt;
  return element ? std::optional(VhdlShape{VhdlShape::Kind::array, "", 1, true, {*element}})
                 : std::nullopt;
}

}  // namespace

bool VhdlScopes::has_configuration() const {
  return std::any_of(files_.begin(), files_.end(),
                     [](const VhdlStructure& file) { return file.has_configuration; });
}

const VhdlRegion* VhdlScopes::unit(VhdlRegion::Kind kind, const std::string& name) const {
  for (const VhdlStructure& file : files_) {
    for (const VhdlRegion& region : file.regions) {
      if (region.kind == kind && region.name == name) {
        return &region;
      }
    }
  }
  return nullptr;
}

const VhdlRegion* VhdlScopes::outer(const VhdlRegion& region) const {
  return region.kind == VhdlRegion::Kind::architecture ? unit(VhdlRegion::Kind::entity, region.name)
                                                       : region.parent;
}

VhdlName VhdlScopes::find(const std::string& name, const VhdlRegion& from) const {
  for (const VhdlRegion* region = &from; region != nullptr; region = outer(*region)) {
    for (const VhdlObject& object : region->objects) {
      if (region->file->word(object.name) == name) {
        return {&object, region};
      }
    }
  }
  return {};
}

const VhdlRegion* VhdlScopes::home_of_type(const std::string& name, const VhdlRegion& from) const {
  for (const VhdlRegion* region = &from; region != nullptr; region = outer(*region)) {
    if (region->types.contains(name)) {
      return region;
    }
  }
  // Of two packages that declare the name, the one that this file mentions is meant.
  const VhdlRegion* found = nullptr;
  for (const VhdlStructure& file : files_) {
    for (const VhdlRegion& region : file.regions) {
      const TokenRange all{0, from.file->tokens.size()};
      if (region.kind == VhdlRegion::Kind::package && region.types.contains(name) &&
          (found == nullptr || from.file->find(region.name, all) < all.end)) {
        found = &region;
      }
    }
  }
  return found;
}

std::optional<VhdlShape> VhdlScopes::shape(const VhdlRegion& region, TokenRange indication,
                                           int depth) const {
  constexpr int kMaxDepth = 12;
  const VhdlStructure& file = *region.file;
  const std::size_t constraint =
      std::min(file.find("(", indication), file.find("range", indication));
  if (depth > kMaxDepth || constraint <= indication.first) {
    return std::nullopt;
  }
  const std::string& mark = file.word(constraint - 1);
  const VhdlRegion* home = home_of_type(mark, region);
  std::optional<VhdlShape> found =
      home != nullptr ? defined(*home, home->types.at(mark), depth + 1) : standard_shape(mark);
  if (found) {
    found->indication = file.text_of(indication);
    found->unconstrained = found->unconstrained && constraint == indication.end;
  }
  return found;
}

std::optional<VhdlShape> VhdlScopes::defined(const VhdlRegion& region, TokenRange definition,
                                             int depth) const {
  const VhdlStructure& file = *region.file;
  const std::string& first = file.word(definition.first);
  if (first == "(" || first == "range") {
    const bool whole_numbers = first == "(" || file.text_of(definition).find('.') == first.npos;
    return whole_numbers && file.find("units", definition) == definition.end
               ? std::optional(VhdlShape{VhdlShape::Kind::discrete})
               : std::nullopt;
  }
  if (first == "array") {
    const std::size_t of = file.find("of", definition);
    const TokenRange indexes{definition.first + 2, of - 1};
    const std::optional<VhdlShape> element = shape(region, {of + 1, definition.end}, depth);
    if (!element) {
      return std::nullopt;
    }
    VhdlShape array{VhdlShape::Kind::array, "", 1, file.word(of - 2) == ">", {*element}};
    for (std::size_t at = indexes.first; (at = file.find(",", {at, indexes.end})) < indexes.end;
         ++at) {
      ++array.dimensions;
    }
    return array;
  }
  if (first != "record") {
    return shape(region, definition, depth);
  }
  VhdlShape record{VhdlShape::Kind::record};
  for (std::size_t at = definition.first + 1; at < definition.end && file.word(at) != "end";) {
    const std::size_t end = file.find(";", {at, definition.end});
    const std::size_t colon = file.find(":", {at, end});
    std::optional<VhdlShape> field = shape(region, {colon + 1, end}, depth);
    if (!field) {
      return std::nullopt;
    }
    for (; at < colon; at += 2) {
      field->field = file.word(at);
      record.parts.push_back(*field);
    }
    at = end + 1;
  }
  return record.parts.empty() ? std::nullopt : std::optional(record);
}

std::optional<VhdlShape> VhdlScopes::shape_of(VhdlName name) const {
  return name.object != nullptr ? shape(*name.region, name.object->type, 0) : std::nullopt;
}

std::string VhdlScopes::subtype_like(VhdlName name, const std::string& called) const {
  std::string indication = name.region->file->text_of(name.object->type);
  const std::optional<VhdlShape> found = shape_of(name);
  if (!found || !found->unconstrained) {
    return indication;
  }
  std::vector<std::string> ranges;
  for (int dimension = 1; dimension <= found->dimensions; ++dimension) {
    ranges.push_back(called + "'range(" + std::to_string(dimension) + ")");
  }
  const bool open_elements = found->parts.front().unconstrained;
  return indication + "(" + join(ranges) + ")" +
         (open_elements ? "(" + called + "(" + called + "'left)'range)" : "");
}

}  // namespace lvdsim
