#include <iostream>

#include "simulate.h"

int main() {
  const lvdsim::Result result = simulate(false);
  std::cout << result.text;
  return result.passed ? 0 : 1;
}
