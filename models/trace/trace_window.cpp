#include "models/trace/trace_window.h"

#include <string>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {

TraceWindow parse_trace_window(std::string_view text) {
  constexpr const char* kOption = "--trace-window";
  const std::string lower = to_lower(trim(text));
  if (lower == "auto" || lower == "all") {
    return {.kind = lower == "all" ? TraceWindow::Kind::times : TraceWindow::Kind::automatic};
  }
  const std::size_t dots = lower.find("..");
  const std::size_t cut = dots != std::string::npos ? dots : lower.find('-');
  std::string first = lower.substr(0, cut);
  const std::string last =
      cut == std::string::npos ? "" : lower.substr(cut + (dots != std::string::npos ? 2 : 1));

  TraceWindow window;
  if (lower.find_first_not_of("0123456789:.- ") == std::string::npos && !first.empty()) {
    window.kind = TraceWindow::Kind::lines;
    if (const std::size_t colon = first.find(':'); colon != std::string::npos) {
      window.frame = parse_integer(first.substr(0, colon), kOption, 0, 1'000'000);
      first.erase(0, colon + 1);
    }
    window.first_line = parse_integer(first, kOption, 0, 65535);
    window.last_line = cut == std::string::npos
                           ? window.first_line
                           : parse_integer(last, kOption, window.first_line, 65535);
    return window;
  }
  if (first.empty() || last.empty()) {
    throw InputError(
        "{}: '{}' is not a window; give lines (10..12, or 1:10..12 in frame 1), times "
        "(1ms..1.2ms), auto or all",
        kOption, text);
  }
  window.kind = TraceWindow::Kind::times;
  window.from = parse_time(first, kOption);
  window.to = parse_time(last, kOption);
  if (window.from < 0 || window.to <= window.from) {
    throw InputError("{}: '{}' must start at 0 or later and end after its start", kOption, text);
  }
  return window;
}

}  // namespace lvdsim
