#include "testbench/hdl/verilog/open_drain.h"

#include <fmt/core.h>

#include "models/base/text.h"

namespace lvdsim {

std::vector<std::string> add_open_drains(const VerilogUnit& top,
                                         const std::function<bool(std::string_view)>& is_open_drain,
                                         TextEdits& edits) {
  const std::size_t end = find_token(top.tokens, "endmodule", 0);
  std::vector<std::string> ports;
  std::string_view direction;
  bool has_inout = false;
  for (std::size_t i = 0; i < end && end < top.tokens.size(); ++i) {
    const Token& token = top.tokens[i];
    const Token& next = top.tokens[i + 1];
    if (token == "inout" || token == "output") {
      direction = token.text;
    } else if (token == "input" || token == "reg" || token == ";" || token == "[") {
      direction = {};
    } else if (token == "function" || token == "task") {
      i = find_token(top.tokens, "end" + std::string(token.text), i);
    } else if (!direction.empty() && (next == "," || next == ";" || next == ")") &&
               is_word_character(token.text[0]) && is_open_drain(token.text)) {
      std::string text = fmt::format(" pullup({}); ", token.text);
      if (direction == "inout") {
        // Beside the user's own assign to the port, Verilator might drop a second one.
        text += fmt::format(
            "reg {0}{1} /*verilator public_flat_rw*/ = 0; lvdsim_open_drain lvdsim_panel_{1} ({1}, "
            "{0}{1}); ",
            kPullDownPrefix, token.text);
        has_inout = true;
      }
      edits.insert_before(top.tokens[end].text, text);
      ports.emplace_back(token.text);
    }
  }
  if (has_inout) {
    edits.insert_after(top.text(),
                       " module lvdsim_open_drain (inout line, input low); assign line = low ? "
                       "1'b0 : 1'bz; endmodule ");
  }
  return ports;
}

}  // namespace lvdsim
