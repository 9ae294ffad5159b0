// Compiled once at run time, beside Verilator's runtime, and linked into each design. It turns what
// would end the process into calls to lvdsim.

#include <cstdio>
#include <cstring>

#include "testbench/design/harness/entry.h"
#include "testbench/trace/verilated_variables.h"

namespace {

const LvdsimHost* host = nullptr;

const char* calling_scope() { return svGetNameFromScope(svGetScope()); }

}  // namespace

VerilatedContext* lvdsim::harness::create_context(const LvdsimHost* new_host) {
  host = new_host;
  auto* context = new VerilatedContext;
  context->threads(1);
  context->commandArgs(0, static_cast<const char**>(nullptr));
  context->randSeed(1);
  return context;
}

void lvdsim::harness::visit_variables(VerilatedContext* context, LvdsimVisitor visit, void* self) {
  for_each_variable(*context, [&](const std::string& path, int width, void* data) {
    visit(self, path.c_str(), width, data);
  });
}

std::uint64_t vl_time_stamp64() { return *host->now_fs; }

void vl_finish(const char* filename, int linenum, const char* /*hier*/) {
  host->finished(host->self, filename, linenum);
}

void vl_stop(const char* filename, int linenum, const char* /*hier*/) {
  std::fflush(stdout);
  host->failed(host->self, filename, linenum, "the design called $fatal, $error or $stop");
}

void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  std::fflush(stdout);
  host->failed(host->self, filename, linenum, msg);
}

// A memory that silently stayed empty would give a wrong picture.
void vl_warn(const char* filename, int linenum, const char* hier, const char* msg) {
  if (std::strstr(msg, "not found") != nullptr) {
    vl_fatal(filename, linenum, hier, msg);
  }
  std::printf("%%Warning: %s:%d: %s\n", filename, linenum, msg);
}

extern "C" {

// The linker's --wrap=fopen sends $readmemh and $fopen through here.
std::FILE* __real_fopen(const char* name, const char* mode);
std::FILE* __wrap_fopen(const char* name, const char* mode) {
  return __real_fopen(mode[0] == 'r' ? host->find_file(host->self, name) : name, mode);
}

void lvdsim_pll_output(int index, int multiply, int divide, double duty, double phase, int delay_ps,
                       svBit rounded) {
  host->pll_output(host->self, calling_scope(), index,
                   {multiply, divide, duty, phase, delay_ps, rounded != 0});
}

void lvdsim_pll_reference(int multiply, int divide, double min_mhz, double max_mhz) {
  host->pll_reference(host->self, calling_scope(), {multiply, divide, min_mhz, max_mhz});
}

void lvdsim_pll_reset() { host->pll_reset(host->self, calling_scope()); }
}
