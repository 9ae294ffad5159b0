#pragma once

#include <sys/types.h>

#include <filesystem>
#include <initializer_list>
#include <string_view>

namespace lvdsim {

/// Makes signals that end the program, such as Ctrl-C, first call clean_up_now().
void clean_up_on_signals();
/// Kills the process groups and removes the files registered below. Safe in a signal handler.
void clean_up_now();
/// Prints a message, cleans up and exits with code 3. It allocates nothing, and is as safe.
[[noreturn]] void die_now(std::initializer_list<std::string_view> message);

void remove_on_signal(const std::filesystem::path& file);
void keep_on_signal(const std::filesystem::path& file);
void kill_on_signal(pid_t group);
void spare_on_signal(pid_t group);

}  // namespace lvdsim
