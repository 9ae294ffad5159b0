// The floor: clocks and pixels in, eval(), and nothing done with the wires.
#include <Vdisplay_sdr.h>

#include <iostream>

#include "testbench/sources/built_in/display_driver.h"
#include "testbench/sources/built_in/owned_model.h"
#include "tests/benchmark/workload.h"

int main(int argc, char** argv) try {
  const lvdsim::Workload work({argv, argv + argc});
  lvdsim::OwnedModel<Vdisplay_sdr> rtl("tx", nullptr);
  lvdsim::DisplayDriver driver(rtl.model(), work.settings);
  for (std::int64_t word = 0; word < work.words; ++word) {
    driver.step_word([] {});
  }
  std::cout << "stopped at line " << rtl.model().y_o << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
