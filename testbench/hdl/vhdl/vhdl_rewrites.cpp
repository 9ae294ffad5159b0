#include "testbench/hdl/vhdl/vhdl_rewrites.h"

#include <fmt/core.h>

namespace lvdsim {

std::string Rewrites::list(const StagedNames& names) const {
  std::vector<std::string> items;
  for (const auto& [kind, places] : places_) {
    // GHDL gives no place for what comes before a module's first statement.
    const auto first = places.lower_bound({"", 1});
    const std::string more =
        places.size() > 1 ? fmt::format(" and {} more", places.size() - 1) : "";
    items.push_back(
        first == places.end()
            ? kind
            : fmt::format("{} ({}:{}{})", kind, names.restore(first->first), first->second, more));
  }
  return join(items, "; ");
}

}  // namespace lvdsim
