#include "testbench/system/memory.h"

#include <algorithm>
#include <array>
#include <new>

#include "models/base/interrupt.h"
#include "models/base/text.h"

namespace lvdsim {

void exit_when_out_of_memory() {
  std::set_new_handler([] { die_now({kOutOfMemory}); });
}

bool tells_of_no_memory(std::string_view messages) {
  // From GCC, binutils, Clang, the C++ and Ada runtimes, the loader, libc and the picture
  // libraries.
  constexpr std::array kPhrases{"memory exhausted",
                                ": out of memory",
                                "killed signal terminated program",
                                "terminated with signal 9",
                                "unable to execute command: killed",
                                "std::bad_alloc",
                                "heap exhausted",
                                "pch allocation failure",
                                "failed to map segment",
                                "cannot map zero-fill pages",
                                ": cannot allocate memory",
                                ": insufficient memory",
                                ": outofmem"};
  const std::vector<std::string> lines = split(to_lower(messages), '\n');
  return std::any_of(lines.begin(), lines.end(), [&](const std::string& line) {
    // Compilers quote the user's source after a bar.
    return line.find(" | ") == std::string::npos &&
           std::any_of(kPhrases.begin(), kPhrases.end(),
                       [&](const char* phrase) { return line.find(phrase) != std::string::npos; });
  });
}

}  // namespace lvdsim
