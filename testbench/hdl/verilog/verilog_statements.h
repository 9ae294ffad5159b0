#pragma once

#include <vector>

#include "testbench/hdl/verilog/verilog_tokens.h"

namespace lvdsim {

/// An assignment in an always or initial block.
struct ProceduralAssignment {
  /// From the target to the semicolon.
  TokenSpan tokens;
  /// The index in `tokens` at which the value starts.
  std::size_t value = 0;
};

/// An always or initial block.
struct ProceduralBlock {
  TokenSpan tokens;
  std::vector<ProceduralAssignment> assignments;
};

std::vector<ProceduralBlock> procedural_blocks(TokenSpan module);

/// An edge in a block's sensitivity list.
struct EdgeEvent {
  bool falling = false;
  TokenSpan signal;
};

/// The edges whose signal the block also reads, if it has a clock beside them.
std::vector<EdgeEvent> asynchronous_resets(TokenSpan block);

/// An assertion, or a declaration that only assertions use.
struct Assertion {
  enum class Kind {
    /// An assert or an assume.
    check,
    /// A cover, a property, a sequence and the like.
    other,
    /// A `default disable iff`, without which the module's other assertions would fail wrongly.
    default_disable,
    /// $assertoff and the like, without which any assertion might.
    control,
  };

  Kind kind = Kind::check;
  TokenSpan tokens;
  /// It may stand where only a statement can, such as after a case label.
  bool is_immediate = false;
  /// The statements that run when it holds, and when it fails; each may be empty.
  TokenSpan on_pass{};
  TokenSpan on_failure{};
};

std::vector<Assertion> find_assertions(TokenSpan tokens);

}  // namespace lvdsim
