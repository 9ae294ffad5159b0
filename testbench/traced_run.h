#pragma once

#include "models/trace/trace_recorder.h"
#include "testbench/bench.h"

namespace lvdsim {

struct TracedOutcome {
  Outcome outcome;
  TraceSummary trace;
};

/// simulate(), writing a trace as well.
TracedOutcome simulate_with_trace(const Scenario& scenario, const TraceSettings& settings,
                                  Instruments instruments = {});

}  // namespace lvdsim
