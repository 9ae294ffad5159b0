#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "models/tap/tap_bus.h"
#include "testbench/hdl/projects/port.h"

namespace lvdsim {

/// A bus that may be the tap, and the signals that it is made of.
struct TapWiring {
  struct Bit {
    /// Into the signals that it was found among.
    std::size_t signal = 0;
    int bit = 0;
    /// Of a BusWord.
    int word_bit = 0;
  };

  TapBus bus;
  std::vector<Bit> bits{};
  bool de_is_inverted = false;
  /// In a design: the top's outputs that the colours lead to, and through how many signals.
  std::map<std::string, int> distances{};
};

/// Every bus costs time in each step of the design.
inline constexpr std::size_t kMostTapBuses = 8;

/// Keeps one of the buses whose colours are the same nets. `net_of` numbers a bit's net.
void merge_aliases(std::vector<TapWiring>& wirings,
                   const std::function<std::size_t(const TapWiring::Bit&)>& net_of);

/// How a design's inner buses are to be found and shown.
struct TapRequest {
  /// Takes the top's name and all the design's signals: names are paths from the top, and a signal
  /// that is no port is an inout. Null for no tap.
  std::function<std::vector<TapWiring>(const std::string& top, const Ports& signals)> find{};
  /// All that `find` depends on, for the build cache.
  std::string key{};
  bool inject = false;
};

}  // namespace lvdsim
