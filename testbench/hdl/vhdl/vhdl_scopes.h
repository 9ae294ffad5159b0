#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_ghdl.h"
#include "testbench/hdl/vhdl/vhdl_structure.h"

namespace lvdsim {

/// How a type is made of scalars.
struct VhdlShape {
  enum class Kind { logic, discrete, array, record };

  Kind kind;
  /// For a discrete scalar, its subtype indication.
  std::string indication{};
  int dimensions = 1;
  bool unconstrained = false;
  /// An array's element, or a record's fields.
  std::vector<VhdlShape> parts{};
  /// Its name, if it is a field.
  std::string field{};
};

/// An object, and the region that declares it.
struct VhdlName {
  const VhdlObject* object = nullptr;
  const VhdlRegion* region = nullptr;

  bool is(VhdlObject::Kind kind) const { return object != nullptr && object->kind == kind; }
};

/// The files of a design, and what the names in them stand for.
class VhdlScopes {
 public:
  explicit VhdlScopes(const GhdlFiles& files = {}) {
    for (const GhdlFile& file : files) {
      add(file.text);
    }
  }

  const VhdlStructure& add(std::string_view text) { return files_.emplace_back(text); }
  const std::deque<VhdlStructure>& files() const { return files_; }

  bool has_configuration() const;
  /// The region whose declarations are visible in this one: for an architecture, its entity.
  const VhdlRegion* outer(const VhdlRegion& region) const;
  const VhdlRegion* unit(VhdlRegion::Kind kind, const std::string& name) const;
  /// Null for what a package declares.
  VhdlName find(const std::string& name, const VhdlRegion& from) const;
  /// Empty if the type holds something other than logic values, integers and enumerations.
  std::optional<VhdlShape> shape_of(VhdlName name) const;
  /// A subtype indication for a copy of an object, which is called `called` where the copy is.
  std::string subtype_like(VhdlName name, const std::string& called) const;

 private:
  std::optional<VhdlShape> shape(const VhdlRegion& region, TokenRange indication, int depth) const;
  std::optional<VhdlShape> defined(const VhdlRegion& region, TokenRange definition,
                                   int depth) const;
  const VhdlRegion* home_of_type(const std::string& name, const VhdlRegion& from) const;

  std::deque<VhdlStructure> files_;
};

}  // namespace lvdsim
