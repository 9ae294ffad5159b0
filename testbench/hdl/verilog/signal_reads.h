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
    /// The same, in a sensitivity list.
    listed,
    /// The name of a port connection `.name`.
    named_port,
    /// The star of `.*`.
    any_port,
  };

  TokenSpan tokens;
  Form form = Form::expression;
};

/// Every read of a signal that `module` declares.
std::vector<SignalRead> find_reads(const Outline& outline, const VerilogUnit& module,
                                   std::string_view name);
/// Whether any module reaches a signal of an instance by its path.
bool is_read_by_path(const Outline& outline, std::string_view instance, std::string_view name);

}  // namespace lvdsim
