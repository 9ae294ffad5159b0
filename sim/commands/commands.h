#pragma once

#include <string>
#include <vector>

#include "sim/io/console.h"

namespace lvdsim {

inline constexpr int kExitPass = 0;
inline constexpr int kExitFail = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitDied = 3;

using Arguments = std::vector<std::string>;

// Each takes the arguments after its name and returns an exit code.
int run_command(const Arguments& arguments, Console& console);
int check_command(const Arguments& arguments, Console& console);
int sweep_command(const Arguments& arguments, Console& console);
int merge_command(const Arguments& arguments, Console& console);
int init_command(const Arguments& arguments, Console& console);
int panels_command(const Arguments& arguments, Console& console);
int explain_command(const Arguments& arguments, Console& console);

}  // namespace lvdsim
