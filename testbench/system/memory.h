#pragma once

#include <string_view>

namespace lvdsim {

inline constexpr std::string_view kOutOfMemory =
    "out of memory; free some, or raise the limit that is set for this job";

/// Makes a failed `new` on any thread, in lvdsim or in a design, say kOutOfMemory and exit with
/// code 3. An exception could meet a destructor or SystemC on its way, and look like a crash.
void exit_when_out_of_memory();

/// Whether what a failed program printed, or a library's error message, tells of a lack of memory.
bool tells_of_no_memory(std::string_view messages);

}  // namespace lvdsim
