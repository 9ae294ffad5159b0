#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "testbench/hdl/verilog/text_edits.h"
#include "testbench/hdl/verilog/verilog_outline.h"

namespace lvdsim {

/// These start the names of a register's copies in which each Z is 0, and 1.
inline constexpr std::string_view kLowCopyPrefix = "lvdsim_low_";
inline constexpr std::string_view kHighCopyPrefix = "lvdsim_high_";

/// Verilator refuses a Z that an always or initial block stores with <=, and gets one wrong that is
/// stored with =. So such a register becomes two, one with each Z as 0 and one with it as 1, which
/// drive a tri-state buffer. Where that cannot be done, as in an array, the Z becomes 0.
///
/// Each register gets a sentence, in `rewritten` or in `lost`.
void rewrite_stored_z(const VerilogUnit& module, TextEdits& edits,
                      std::vector<std::string>& rewritten, std::vector<std::string>& lost);

}  // namespace lvdsim
