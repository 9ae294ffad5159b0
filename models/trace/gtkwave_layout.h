#pragma once

#include <filesystem>
#include <string>

#include "models/trace/trace_recorder.h"

namespace lvdsim {

/// A GTKWave save file, to stand at `layout`, that opens `trace` at its focus.
std::string gtkwave_layout(const TraceSummary& summary, const std::filesystem::path& trace,
                           const std::filesystem::path& layout);

/// Whether there is something at `layout` other than what gtkwave_layout() gave, unchanged.
bool is_users_layout(const std::filesystem::path& layout);

}  // namespace lvdsim
