#pragma once

#include "testbench/system/process.h"

namespace lvdsim {

/// run_process() for a tool that reads files which lvdsim cannot name, as GHDL does for a design
/// that uses textio. Any of the command's outputs that it opens goes into the InputRecord, which
/// throws InputError. The tool may be run twice.
ProcessResult run_watched_tool(const std::vector<std::string>& command,
                               const std::filesystem::path& folder);

}  // namespace lvdsim
