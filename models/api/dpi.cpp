// What rtl/monitor/lvdsim_monitor.sv imports. No exception may reach the simulator, so an error is
// kept, and given as the report.
#include <lvdsim/monitor.h>

#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <sstream>

#include "models/api/boundary.h"

namespace lvdsim {
namespace {

struct DpiHandle {
  std::optional<PanelMonitor> monitor;
  std::set<std::string> signals;
  unsigned power = 0;
  std::string text;
  bool failed = false;

  template <typename Work>
  void attempt(Work work) {
    try {
      if (!failed) {
        work();
      }
    } catch (const std::exception& error) {
      text = std::string("lvdsim: ") + error.what() + "\n";
      failed = true;
    }
  }
};

DpiHandle& dpi_of(void* handle) { return *static_cast<DpiHandle*>(handle); }

void save(const std::string& file, const std::string& bytes) {
  if (!file.empty() && !(std::ofstream(file, std::ios::binary) << bytes << std::flush)) {
    throw InputError("cannot write {}: {}", file, std::strerror(errno));
  }
}

}  // namespace
}  // namespace lvdsim

#pragma GCC visibility push(default)
extern "C" {

void* lvdsim_dpi_open(const char* panel, const char* expect, const char* signals, int frames,
                      int data_lanes, double resolution_ps) {
  auto* dpi = new lvdsim::DpiHandle;
  std::istringstream names(signals);
  for (std::string name; names >> name;) {
    dpi->signals.insert(name);
  }
  dpi->attempt([&] {
    dpi->monitor.emplace(panel,
                         lvdsim::MonitorOptions{.expect = expect,
                                                .frames = frames,
                                                .data_lanes = data_lanes,
                                                .resolution_fs = std::llround(resolution_ps * 1e3),
                                                .signals = dpi->signals});
  });
  return dpi;
}

/// `lanes` and `unknown` are Levels, and `power` has a bit for each signal. Nonzero once it is
/// done.
int lvdsim_dpi_sample(void* handle, double time_ps, int lanes, int unknown, int power) {
  lvdsim::DpiHandle& dpi = lvdsim::dpi_of(handle);
  dpi.attempt([&] {
    const std::int64_t time_fs = std::llround(time_ps * 1e3);
    dpi.monitor->sample(time_fs, lvdsim::pins_of(lanes), lvdsim::pins_of(unknown));
    unsigned bit = 1;
    for (const char* signal : {"vdd", "bl.enable", "bl.pwm", "bl.supply"}) {
      if (((power ^ dpi.power) & bit) != 0 && dpi.signals.contains(signal)) {
        dpi.monitor->set(time_fs, signal, (power & bit) != 0);
      }
      bit <<= 1;
    }
    dpi.power = power;
  });
  return dpi.failed || dpi.monitor->done() ? 1 : 0;
}

/// Nonzero if it passed.
int lvdsim_dpi_finish(void* handle, const char* json, const char* png) {
  lvdsim::DpiHandle& dpi = lvdsim::dpi_of(handle);
  dpi.attempt([&] {
    const lvdsim::Result result = dpi.monitor->finish();
    lvdsim::save(json, result.json);
    lvdsim::save(png, result.png);
    dpi.text = result.text;
    dpi.failed = !result.passed;
  });
  return dpi.failed ? 0 : 1;
}

const char* lvdsim_dpi_text(void* handle) { return lvdsim::dpi_of(handle).text.c_str(); }

void lvdsim_dpi_close(void* handle) { delete &lvdsim::dpi_of(handle); }
}
#pragma GCC visibility pop
