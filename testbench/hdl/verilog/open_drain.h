#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "testbench/hdl/verilog/text_edits.h"
#include "testbench/hdl/verilog/verilog_outline.h"

namespace lvdsim {

/// Starts the name of the variable that pulls an open-drain inout low.
inline constexpr std::string_view kPullDownPrefix = "lvdsim_pull_";

/// Verilator gives an inout no other end. This pulls up each one-bit inout or output of the top for
/// which `is_open_drain` holds, and lets lvdsim pull an inout low. Returns those ports.
std::vector<std::string> add_open_drains(const VerilogUnit& top,
                                         const std::function<bool(std::string_view)>& is_open_drain,
                                         TextEdits& edits);

}  // namespace lvdsim
