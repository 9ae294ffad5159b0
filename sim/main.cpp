#include <unistd.h>

#include <iostream>

#include "models/base/interrupt.h"
#include "sim/cli.h"
#include "testbench/system/memory.h"

int main(int argc, char** argv) {
  lvdsim::clean_up_on_signals();
  lvdsim::exit_when_out_of_memory();
  lvdsim::Console console{.out = std::cout,
                          .err = std::cerr,
                          .out_is_terminal = isatty(STDOUT_FILENO) != 0,
                          .err_is_terminal = isatty(STDERR_FILENO) != 0};
  return lvdsim::run_cli({argv + 1, argv + argc}, console);
}
