#pragma once

#include <string_view>
#include <vector>

#include "testbench/hdl/verilog/verilog_outline.h"

namespace lvdsim {

/// A place where a module reads one of its signals.
struct SignalRead {
  enum class Form {
    /// The name, with any selects after it.
    expression,
    /// The name of a port connection `.name`.
    named_port,
    /// The star of `.*`.
    any_port,
  };

  TokenSpan tokens;
  Form form = Form::expression;
};

/// Every read of a signal that `module` declares, but for those in sensitivity lists.
std::vector<SignalRead> find_reads(const Outline& outline, const VerilogUnit& module,
                                   std::string_view name);

}  // namespace lvdsim
