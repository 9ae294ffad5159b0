#include "testbench/hdl/projects/tap_wiring.h"

#include <map>
#include <utility>

namespace lvdsim {

void merge_aliases(std::vector<TapWiring>& wirings,
                   const std::function<std::size_t(const TapWiring::Bit&)>& net_of) {
  std::vector<TapWiring> merged;
  std::vector<std::map<int, std::size_t>> colours;
  std::map<std::map<int, std::size_t>, std::size_t> by_nets;
  for (TapWiring& wiring : wirings) {
    std::map<int, std::size_t> nets;
    for (const TapWiring::Bit& bit : wiring.bits) {
      nets[bit.word_bit] = net_of(bit);
    }
    const auto [known, is_new] = by_nets.emplace(nets, merged.size());
    if (is_new) {
      merged.push_back(std::move(wiring));
      colours.emplace_back(nets).erase(kControlsShift);
      continue;
    }
    TapBus& bus = merged[known->second].bus;
    bus.is_ports |= wiring.bus.is_ports;
    bus.colours_are_named |= wiring.bus.colours_are_named;
    bus.order_is_named |= wiring.bus.order_is_named;
  }
  // Colours that enter an instance go with the DE that enters with them. Beside any other they
  // would be out of step, and that could cancel a real offset.
  wirings.clear();
  for (std::size_t i = 0; i < merged.size(); ++i) {
    bool is_paired_otherwise = false;
    for (std::size_t j = 0; j < merged.size(); ++j) {
      is_paired_otherwise |= merged[j].bus.is_ports && !merged[i].bus.is_ports &&
                             colours[j] == colours[i] &&
                             merged[j].distances.size() >= merged[i].distances.size();
    }
    if (!is_paired_otherwise) {
      wirings.push_back(merged[i]);
    }
  }
}

}  // namespace lvdsim
