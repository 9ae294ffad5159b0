#include "models/base/units.h"

#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <span>

#include "models/base/error.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

struct VerilogUnit {
  std::string_view name;
  double scale;
};

constexpr std::array<VerilogUnit, 4> kFrequencyUnits{
    {{"GHz", 1e9}, {"MHz", 1e6}, {"kHz", 1e3}, {"Hz", 1}}};
constexpr std::array<VerilogUnit, 7> kTimeUnits{
    {{"s", 1e15}, {"ms", 1e12}, {"us", 1e9}, {"µs", 1e9}, {"ns", 1e6}, {"ps", 1e3}, {"fs", 1}}};

std::optional<double> scale_of(std::string_view name, std::span<const VerilogUnit> units) {
  for (const VerilogUnit& unit : units) {
    if (equal_ignoring_case(name, unit.name)) {
      return unit.scale;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Quantity> split_quantity(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+')) {
    text.remove_prefix(1);
  }
  Quantity quantity;
  const auto [rest, error] = std::from_chars(text.begin(), text.end(), quantity.number);
  if (error != std::errc() || !std::isfinite(quantity.number)) {
    return std::nullopt;
  }
  quantity.unit = trim({rest, text.end()});
  return quantity;
}

double parse_hertz(std::string_view text, std::string_view what) {
  const auto quantity = split_quantity(text);
  if (!quantity) {
    throw InputError("{}: '{}' is not a frequency; write it like 75MHz", what, text);
  }
  // A bare 75 or 75400 is far more likely to be MHz or kHz than Hz.
  if (quantity->unit.empty() && quantity->number > 0 && quantity->number < 1e6) {
    throw InputError("{}: '{}' has no unit; add Hz, kHz, MHz or GHz", what, text);
  }
  const auto scale = quantity->unit.empty() ? 1.0 : scale_of(quantity->unit, kFrequencyUnits);
  if (!scale) {
    throw InputError("{}: unknown unit '{}' in '{}'; use Hz, kHz, MHz or GHz", what, quantity->unit,
                     text);
  }
  if (std::abs(quantity->number) > 1e15) {
    throw InputError("{}: '{}' is too high", what, text);
  }
  return quantity->number * *scale;
}

Ratio parse_frequency(std::string_view text, std::string_view what) {
  const double hertz = parse_hertz(text, what);
  if (hertz < 1e3 || hertz > 1e11) {
    throw InputError("{}: '{}' is outside 1 kHz to 100 GHz", what, text);
  }
  return Ratio::nearest(hertz, 1000);
}

Femtoseconds parse_time(std::string_view text, std::string_view what) {
  const auto quantity = split_quantity(text);
  if (!quantity) {
    throw InputError("{}: '{}' is not a time; write it like 450ps or 2ms", what, text);
  }
  if (quantity->number == 0 && quantity->unit.empty()) {
    return 0;
  }
  const auto scale = scale_of(quantity->unit, kTimeUnits);
  if (!scale) {
    throw InputError("{}: '{}' needs one of the units fs, ps, ns, us, ms or s", what, text);
  }
  const double time = quantity->number * *scale;
  if (std::abs(time) > 1e18) {
    throw InputError("{}: '{}' is longer than 1000 s", what, text);
  }
  return std::llround(time);
}

std::int64_t parse_integer(std::string_view text, std::string_view what, std::int64_t min,
                           std::int64_t max) {
  const std::string_view digits = trim(text);
  std::int64_t value = 0;
  const auto [rest, error] = std::from_chars(digits.begin(), digits.end(), value);
  if (error != std::errc() || rest != digits.end() || value < min || value > max) {
    throw InputError("{}: '{}' is not a whole number from {} to {}", what, text, min, max);
  }
  return value;
}

std::string format_number(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (decimals > 0) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') {
      text.pop_back();
    }
  }
  return text == "-0" ? "0" : text;
}

std::string format_frequency(double hertz) {
  if (std::abs(hertz) >= 1e6) {
    return format_number(hertz / 1e6, 6) + " MHz";
  }
  if (std::abs(hertz) >= 1e3) {
    return format_number(hertz / 1e3) + " kHz";
  }
  return format_number(hertz) + " Hz";
}

std::string format_time(Femtoseconds time) {
  const auto femtoseconds = static_cast<double>(time);
  for (const VerilogUnit& unit : kTimeUnits) {
    if (std::abs(femtoseconds) >= unit.scale) {
      return fmt::format("{} {}", format_number(femtoseconds / unit.scale), unit.name);
    }
  }
  return "0 s";
}

std::string format_count(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace lvdsim
