#pragma once

// Compiled into each design, and precompiled once.

namespace lvdsim::harness {

/// Verilator's headers call this as VL_PRINTF.
int print(const char* format, ...);

}  // namespace lvdsim::harness

#include <svdpi.h>
#include <verilated.h>
#include <verilated_dpi.h>
#include <verilated_syms.h>

#include <cstdint>

#include "testbench/hdl/verilator/harness/interface.h"

namespace lvdsim::harness {

/// True during the first evaluation. Some asynchronous resets read it; see source_patches.cpp.
extern bool is_starting;

VerilatedContext* create_context(const LvdsimHost* host);
void visit_variables(VerilatedContext* context, LvdsimVisitor visit, void* self);
// Between these, the design's prints are kept for the report, and nothing ends the run.
void begin_failed_assertion();
void end_failed_assertion(int assertion, bool in_initial_block);

template <typename Model>
void* create(const LvdsimHost* host) {
  return new Model(create_context(host), "rtl");
}

template <typename Model>
void run_final_blocks(void* model) {
  static_cast<Model*>(model)->final();
}

template <typename Model>
void destroy(void* handle) {
  auto* model = static_cast<Model*>(handle);
  VerilatedContext* context = model->contextp();
  delete model;
  delete context;
}

template <typename Model>
void first_eval(void* model) {
  is_starting = true;
  static_cast<Model*>(model)->eval();
  is_starting = false;
}

template <typename Model>
void visit(void* model, LvdsimVisitor visitor, void* self) {
  visit_variables(static_cast<Model*>(model)->contextp(), visitor, self);
}

}  // namespace lvdsim::harness
