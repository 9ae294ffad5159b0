#pragma once

#include <string>

#include "models/report/report.h"

namespace lvdsim {

/// Schema 1; see docs/reports.md.
std::string json_report(const Report& report);

}  // namespace lvdsim
