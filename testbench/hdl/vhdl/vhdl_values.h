#pragma once

// Names and values on their way between VHDL and Verilog.

#include <string>
#include <string_view>

namespace lvdsim {

/// A VHDL name that is a keyword of SystemVerilog gets a final underscore, as no VHDL name has one.
std::string verilog_identifier(std::string_view name);
/// Undoes that, in lower case.
std::string vhdl_name(std::string_view name);

/// A value from --param, or a Verilog literal, for a generic of a type.
std::string vhdl_literal(const std::string& value, std::string_view type);

/// GHDL writes every generic as bits. These take the digits, and give Verilog.
std::string string_from_bits(std::string_view bits);
std::string real_from_bits(std::string_view bits);
std::string integer_from_bits(std::string_view bits, bool is_signed);

}  // namespace lvdsim
