#include "testbench/hdl/projects/tap_wiring.h"

#include <map>
#include <utility>

namespace lvdsim {

void merge_aliases(std::vector<TapWiring>& wirings,
                   const std::function<std::size_t(const TapWiring::Bit&)>& net_of) {
  std::vector<TapWiring> merged;
  std::map<std::map<int, std::size_t>, std::size_t> by_nets;
  for (TapWiring& wiring : wirings) {
    std::map<int, std::size_t> nets;
    for (const TapWiring::Bit& bit : wiring.bits) {
      nets[bit.word_bit] = net_of(bit);
    }
    const auto [known, is_new] = by_nets.emplace(nets, merged.size());
    if (is_new) {
      merged.push_back(std::move(wiring));
      continue;
    }
    TapBus& bus = merged[known->second].bus;
    // Signals that two instances share have crossed ports together.
    bus.is_ports |= wiring.bus.is_ports || wiring.bus.instance != bus.instance;
    bus.colours_are_named |= wiring.bus.colours_are_named;
    bus.order_is_named |= wiring.bus.order_is_named;
  }
  wirings = std::move(merged);
}

}  // namespace lvdsim
