#pragma once

#include <filesystem>
#include <string>

namespace lvdsim {

/// The VHDL package lvdsim_probe, through which lvdsim sets and reads a design in GHDL's simulator.
///
/// It reads `folder`/0: the number of runs. With none, the design is only elaborated, and prints
///   @I POSITION PATH   for each instance (position 0) and each iteration of a for-generate,
///   @D SOURCE PATH     for each object; objects are numbered in this order,
///   @B OBJECT BITS     its initial value, with [LOW:HIGH:BITS] for each number in it,
///   @A                 once all is elaborated.
/// Otherwise `folder`/RUN holds the number of objects, the number of steps, and groups of lines
/// "OBJECT BITS" that each end with a blank line: the initial values, and then each step's inputs.
///   @R                 starts a run,
///   @V OBJECT BITS     is a signal that has changed,
///   @S                 ends a step.
std::string probe_package(const std::filesystem::path& folder);

/// A step sets the inputs, runs the clocked processes this many times without a clock edge, so that
/// asynchronous resets act, reads the signals, and then runs them with the edge.
inline constexpr int kPulsesWithoutEdge = 3;

/// A larger signal, as a rule a memory, is compared only through what reads it.
inline constexpr std::size_t kMostScalarsShown = 4096;

}  // namespace lvdsim
