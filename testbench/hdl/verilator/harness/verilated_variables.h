#pragma once

#include <verilated.h>
#include <verilated_syms.h>

#include <string>

namespace lvdsim {

inline int packed_width(const VerilatedVar& variable) {
#if VERILATOR_VERSION_INTEGER >= 5034000
  return static_cast<int>(variable.entBits());
#else
  return variable.packed().elements();
#endif
}

/// Calls `visit(path, width, data)` for each public bit vector in a context. Parameters and
/// unpacked arrays are left out.
template <typename Visit>
void for_each_variable(VerilatedContext& context, Visit visit) {
  for (const auto& [scope_name, scope] : *context.scopeNameMap()) {
    const std::string path = scope_name;
    // TOP only repeats the top module's ports.
    if (scope->varsp() == nullptr || path.rfind(".TOP") + 4 == path.size()) {
      continue;
    }
    for (const auto& [name, variable] : *scope->varsp()) {
      const bool bits = variable.vltype() >= VLVT_UINT8 && variable.vltype() <= VLVT_WDATA;
      if (bits && !variable.isParam() && variable.udims() == 0) {
        visit(path + "." + name, packed_width(variable), variable.datap());
      }
    }
  }
}

}  // namespace lvdsim
