#pragma once

// Between the kernel's time and lvdsim's femtoseconds.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <systemc>

namespace lvdsim::sc {

/// The kernel's resolution.
inline std::int64_t resolution_fs() {
  return std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
}

/// The time that a delay from now leads to.
inline std::int64_t time_fs(const sc_core::sc_time& delay) {
  return static_cast<std::int64_t>((sc_core::sc_time_stamp() + delay).value()) * resolution_fs();
}

inline std::int64_t now_fs() { return time_fs(sc_core::SC_ZERO_TIME); }

/// From now to a time, or zero if that is past.
inline sc_core::sc_time delay_to(std::int64_t until_fs) {
  const std::int64_t step_fs = resolution_fs();
  return sc_core::sc_time::from_value(
      (std::max<std::int64_t>(until_fs - now_fs(), 0) + step_fs / 2) / step_fs);
}

/// Makes a delay reach at least to a time.
inline void extend(sc_core::sc_time& delay, std::int64_t until_fs) {
  delay = std::max(delay, delay_to(until_fs));
}

}  // namespace lvdsim::sc
