#include "testbench/hdl/verilog/vendor_library.h"

#include <algorithm>
#include <deque>

#include "models/base/embedded_file.h"

namespace lvdsim {

/// rtl/vendor, from the build.
std::span<const EmbeddedFile> vendor_files();

const std::vector<const VerilogUnit*>& vendor_units() {
  static std::deque<Outline> outlines;
  static const std::vector<const VerilogUnit*> units = [] {
    std::vector<const VerilogUnit*> all;
    for (const EmbeddedFile& file : vendor_files()) {
      if (file.path.ends_with(".sv")) {
        for (const VerilogUnit& unit : outlines.emplace_back(file.bytes, file.path).units()) {
          all.push_back(&unit);
        }
      }
    }
    return all;
  }();
  return units;
}

const VerilogUnit* find_vendor_model(const Instance& instance) {
  const VerilogUnit* best = nullptr;
  std::ptrdiff_t best_ports = -1;
  for (const VerilogUnit* unit : vendor_units()) {
    if (unit->name != instance.module) {
      continue;
    }
    const auto ports =
        (unit->port_count == instance.port_count ? 1 : 0) +
        2 * std::count_if(instance.ports.begin(), instance.ports.end(),
                          [&](std::string_view port) { return unit->mentions(port); });
    if (ports > best_ports) {
      best = unit;
      best_ports = ports;
    }
  }
  return best;
}

std::vector<const VerilogUnit*> vendor_packages() {
  std::vector<const VerilogUnit*> packages = vendor_units();
  std::erase_if(packages, [](const VerilogUnit* unit) { return !unit->is_package; });
  return packages;
}

}  // namespace lvdsim
