#pragma once

#include <span>
#include <string_view>

namespace lvdsim {

/// A kind of cause that a diagnosis can name. Ids are stable: scripts rely on them.
struct CauseKind {
  std::string_view id;
  std::string_view meaning;
};

std::span<const CauseKind> all_cause_kinds();

}  // namespace lvdsim
