#include "models/panel/limit.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lvdsim {

Limit Limit::exactly(double value, std::string source) {
  Limit limit;
  limit.min = limit.typ = limit.max = value;
  limit.source = std::move(source);
  return limit;
}

std::optional<double> Limit::margin(double value) const {
  if (!has_limit()) {
    return std::nullopt;
  }
  return std::min(min ? value - *min : HUGE_VAL, max ? *max - value : HUGE_VAL);
}

Limit Limit::converted(double factor, double offset) const {
  Limit result = *this;
  for (std::optional<double>* value : {&result.min, &result.typ, &result.max}) {
    if (*value) {
      // Rounding keeps 60.2 MHz from becoming 60200000.00000001 Hz.
      *value = std::round((**value * factor + offset) * 1e6) / 1e6;
    }
  }
  return result;
}

Limit Limit::tightened_by(const Limit& other) const {
  Limit result = has_limit() || typ ? *this : other;
  const auto adopt = [&](std::optional<double>& limit, const std::optional<double>& tighter) {
    limit = tighter;
    if (result.source != other.source) {
      result.source += "; " + other.source;
    }
    if (result.assumed.empty()) {
      result.assumed = other.assumed;
    }
  };
  if (other.min && (!result.min || *other.min > *result.min)) {
    adopt(result.min, other.min);
  }
  if (other.max && (!result.max || *other.max < *result.max)) {
    adopt(result.max, other.max);
  }
  return result;
}

}  // namespace lvdsim
