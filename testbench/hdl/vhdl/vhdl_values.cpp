#include "testbench/hdl/vhdl/vhdl_values.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <optional>
#include <set>

#include "models/base/error.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

/// Without those that VHDL reserves too; with the classes of package std.
constexpr std::string_view kKeywords =
    "accept_on always always_comb always_ff always_latch assign assume automatic before bind bins "
    "binsof bit break buf bufif0 bufif1 byte casex casez cell chandle checker class clocking cmos "
    "config const constraint context continue cover covergroup coverpoint cross deassign default "
    "defparam design disable dist do edge endcase endchecker endclass endclocking endconfig "
    "endfunction endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram "
    "endproperty endsequence endspecify endtable endtask enum event eventually expect export "
    "extends extern final first_match force foreach forever fork forkjoin genvar global highz0 "
    "highz1 iff ifnone ignore_bins illegal_bins implements implies import incdir include initial "
    "input inside instance int integer interconnect interface intersect join join_any join_none "
    "large let liblist local localparam logic longint macromodule mailbox matches medium modport "
    "module negedge nettype nexttime nmos noshowcancelled notif0 notif1 output packed parameter "
    "pmos posedge primitive priority program property protected pull0 pull1 pulldown pullup "
    "pulsestyle_ondetect pulsestyle_onevent rand randc randcase randomize randsequence rcmos real "
    "realtime ref reg reject_on release repeat restrict rnmos rpmos rtran rtranif0 rtranif1 "
    "s_always s_eventually s_nexttime s_until s_until_with scalared semaphore sequence shortint "
    "shortreal showcancelled signed small soft solve specify specparam static string strong "
    "strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task "
    "this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior "
    "trireg typedef union unique unique0 unsigned until_with untyped uwire var vectored virtual "
    "void wait_order wand weak weak0 weak1 wildcard wire within wor";

std::uint64_t number_of(std::string_view bits) {
  std::uint64_t value = 0;
  for (const char bit : bits) {
    value = value << 1 | (bit == '1' ? 1 : 0);
  }
  return value;
}

/// The bits of 8'hA5 or 0xA5, if there are at most 64.
std::optional<std::string> bits_of(std::string text) {
  std::erase(text, '_');
  text = to_lower(text);
  if (text.starts_with("0x")) {
    text = fmt::format("{}'h{}", 4 * (text.size() - 2), text.substr(2));
  }
  const std::size_t tick = text.find('\'');
  if (tick == std::string::npos || tick + 2 >= text.size()) {
    return std::nullopt;
  }
  const char radix = text[tick + 1];
  const int base = radix == 'b' ? 2 : radix == 'o' ? 8 : radix == 'd' ? 10 : 16;
  std::size_t width = 32;
  std::from_chars(text.data(), text.data() + tick, width);
  std::uint64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + tick + 2, end, value, base);
  if (error != std::errc() || stop != end || width == 0 || width > 64) {
    return std::nullopt;
  }
  return fmt::format("{:064b}", value).substr(64 - width);
}

}  // namespace

std::string verilog_identifier(std::string_view name) {
  static const std::vector<std::string> words = split(kKeywords, ' ');
  static const std::set<std::string_view> keywords(words.begin(), words.end());
  return std::string(name) + (keywords.contains(name) ? "_" : "");
}

std::string vhdl_name(std::string_view name) {
  return to_lower(name.substr(0, name.size() - (name.ends_with('_') ? 1 : 0)));
}

std::string vhdl_literal(const std::string& value, std::string_view type) {
  const std::string mark = to_lower(type.substr(0, type.find_first_of(" (")));
  if (mark == "string") {
    return value.starts_with('"') ? value : '"' + value + '"';
  }
  const std::optional<std::string> bits = bits_of(value);
  if (mark.ends_with("_vector") || mark.ends_with("signed")) {
    const bool binary = value.find_first_not_of("01") == std::string::npos;
    return bits || binary ? '"' + bits.value_or(value) + '"' : value;
  }
  std::string plain = bits ? std::to_string(number_of(*bits)) : value;
  if (mark == "boolean") {
    std::erase(plain, '"');
    return plain == "1" ? "true" : plain == "0" ? "false" : plain;
  }
  if ((mark == "std_logic" || mark == "std_ulogic" || mark == "bit") && plain.size() == 1) {
    return "'" + plain + "'";
  }
  if (mark == "real" && plain.find('.') == std::string::npos) {
    plain.insert(std::min(plain.find_first_of("eE"), plain.size()), ".0");
  }
  return plain;
}

std::string string_from_bits(std::string_view bits) {
  std::string literal;
  for (; bits.size() >= 8; bits.remove_prefix(8)) {
    const std::uint64_t code = number_of(bits.substr(0, 8));
    literal += code >= ' ' && code <= '~' && code != '"' && code != '\\'
                   ? std::string(1, static_cast<char>(code))
                   : fmt::format("\\{:03o}", code);
  }
  return '"' + literal + '"';
}

std::string real_from_bits(std::string_view bits) {
  return fmt::format("{:.17e}", std::bit_cast<double>(number_of(bits)));
}

std::string integer_from_bits(std::string_view bits, bool is_signed) {
  const std::string sign(64 - std::min<std::size_t>(bits.size(), 64),
                         is_signed && bits.starts_with('1') ? '1' : '0');
  return std::to_string(static_cast<std::int64_t>(number_of(sign + std::string(bits))));
}

}  // namespace lvdsim
