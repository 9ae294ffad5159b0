#pragma once

#include "sim/sweep/case_entry.h"

namespace lvdsim {

/// Sets a report's cases, and everything that follows from them: the verdict, what it leaves open,
/// the coverage, and which axes matter.
Json with_cases(Json report, const CaseResults& results);

/// The cases did not all read the files as they are now. That is left open, and fails a strict
/// sweep.
void mark_inputs_changed(Json& report);

}  // namespace lvdsim
