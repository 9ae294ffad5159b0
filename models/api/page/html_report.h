#pragma once

#include <string>

#include "models/display/display.h"
#include "models/trace/wire_snapshot.h"

namespace lvdsim {

/// One page that needs no other file and no network. The criteria must have kept the picture.
std::string html_report(const Criteria& criteria, const Outcome& outcome,
                        const WireSnapshot& snapshot);

}  // namespace lvdsim
