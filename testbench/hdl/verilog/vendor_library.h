#pragma once

#include <string_view>

#include "testbench/hdl/verilog/verilog_outline.h"

namespace lvdsim {

/// Whether a file, as a token or Verilator names it, is one of lvdsim's own models.
inline bool is_vendor_model(std::string_view file) { return file.starts_with("rtl/vendor/"); }

/// Every module and package in rtl/vendor/.
const std::vector<const VerilogUnit*>& vendor_units();

/// The model in rtl/vendor/ for a primitive, or null. Where vendors share a name, it is the model
/// that has the ports which the instance names, or as many as it connects by position.
const VerilogUnit* find_vendor_model(const Instance& instance);

/// The packages that the models use.
std::vector<const VerilogUnit*> vendor_packages();

}  // namespace lvdsim
