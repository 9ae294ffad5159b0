#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "testbench/design/verilog_outline.h"

namespace lvdsim {

/// The digits of each constant with a Z in it that a non-blocking assignment stores.
std::vector<std::string_view> registered_high_impedance(const Unit& unit);

/// A module's text without legal constructs that Verilator refuses. Its length does not change.
/// `uses` are all the design's instances.
std::string patched_text(const Unit& unit, const std::vector<const Instance*>& uses);

/// Starts the name of the variable that pulls an open-drain inout low.
inline constexpr std::string_view kPullDownPrefix = "lvdsim_pull_";

/// Verilator gives an inout no other end. This is one line for the top module's body that pulls up
/// each one-bit inout or output for which `is_open_drain` holds, and lets lvdsim pull an inout low.
std::string open_drain_text(const Unit& top,
                            const std::function<bool(std::string_view)>& is_open_drain);

}  // namespace lvdsim
