#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "models/base/ratio.h"
#include "models/base/time_grid.h"

namespace lvdsim {

struct Quantity {
  double number = 0;
  /// A view into the text; may be empty.
  std::string_view unit;
};

/// Empty unless the text starts with a number.
std::optional<Quantity> split_quantity(std::string_view text);

// Each parser throws InputError with a message that starts with `what`.

/// Reads "75MHz", "75 mhz" or "75e6".
double parse_hertz(std::string_view text, std::string_view what);
/// The same for a clock, to a thousandth of a hertz.
Ratio parse_frequency(std::string_view text, std::string_view what);
/// Reads a signed time such as "-450ps" or "1.5 ms".
Femtoseconds parse_time(std::string_view text, std::string_view what);
/// Reads a whole number from `min` to `max`.
std::int64_t parse_integer(std::string_view text, std::string_view what, std::int64_t min,
                           std::int64_t max);

/// At most `decimals` decimals, without trailing zeros.
std::string format_number(double value, int decimals = 3);
std::string format_frequency(double hertz);
std::string format_time(Femtoseconds time);
/// "1 line", "2 lines".
std::string format_count(std::int64_t count, std::string_view noun);

}  // namespace lvdsim
