#pragma once

#include <string>

#include "models/report/report.h"

namespace lvdsim {

/// One test case for each check. A check that was not run is skipped.
std::string junit_report(const Report& report);

}  // namespace lvdsim
