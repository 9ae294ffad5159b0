#pragma once

#include <string>

#include "models/api/writers/json_values.h"

namespace lvdsim {

/// A sweep's JSON report as one page, with a pass/fail plot over its two main axes.
std::string sweep_page(const Json& report);

}  // namespace lvdsim
