#pragma once

#include <string>
#include <vector>

#include "testbench/binding/binding.h"
#include "testbench/hdl/projects/tap_wiring.h"

namespace lvdsim {

/// What --tap and --bind tap.* say.
struct TapChoice {
  bool is_off = false;
  /// Empty to have it found.
  std::string instance{};
  Assignments binds{};

  bool is_named() const { return !instance.empty() || !binds.empty(); }
};

bool is_tap_signal(std::string_view signal);

/// The buses that may be the tap, among `signals` that are named by their paths; those of
/// instances' inputs come first. `top` is what the empty path is called. Throws InputError if what
/// the user named is not there.
std::vector<TapWiring> find_tap_buses(const std::string& top, const Ports& signals,
                                      const TapChoice& choice);

}  // namespace lvdsim
