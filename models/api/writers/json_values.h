#pragma once

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace lvdsim {

using Json = nlohmann::ordered_json;

/// A whole number is written without a fraction, and any other to nine decimals.
inline Json json_number(double value) {
  if (value == std::floor(value) && std::abs(value) < 1e18) {
    return static_cast<std::int64_t>(value);
  }
  return std::abs(value) < 1e6 ? std::round(value * 1e9) / 1e9 : value;
}

/// null if there is no value.
template <typename Number>
Json json_number(const std::optional<Number>& value) {
  return value ? json_number(static_cast<double>(*value)) : Json();
}

/// File names need not be UTF-8; such bytes are replaced.
inline std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// Something that is no object, if the text is not JSON. What is nested absurdly deep is left out,
/// since copying it would overflow the stack.
inline Json parse_json(std::string_view text) {
  return Json::parse(
      text, [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) { return depth < 32; },
      false);
}

}  // namespace lvdsim
