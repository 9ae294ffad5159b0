#pragma once

#include <string>

namespace lvdsim::test {

/// A random synthesizable VHDL-2008 entity called program_SEED, the same on every machine. Its
/// ports are clk, rst, a and b of 32 bits, and q of 64 bits, which depends on all its signals. No
/// input gives it an undefined value or a range error.
std::string random_vhdl_entity(unsigned seed);

}  // namespace lvdsim::test
