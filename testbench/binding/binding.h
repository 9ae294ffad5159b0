#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "models/link/sideband.h"
#include "models/report/report.h"
#include "testbench/hdl/projects/hdl_project.h"
#include "testbench/hdl/projects/port.h"

namespace lvdsim {

/// One bit of a port's value.
struct PortBit {
  std::size_t port = 0;
  int bit = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 in a defaulted <=> for a pointer
  friend auto operator<=>(const PortBit&, const PortBit&) = default;
};

/// Least significant first.
using PortBits = std::vector<PortBit>;

PortBits all_bits(const Ports& ports, std::size_t port);
/// A port by its name. Throws InputError, starting with `what`, that offers near names.
std::size_t find_port(const Ports& ports, std::string_view name, std::string_view what);
/// Reads PORT, PORT[3] or PORT[5:3].
PortBits parse_port_bits(const Ports& ports, std::string_view text, std::string_view what);
/// The inverse of parse_port_bits(), as far as the bits allow.
std::string describe_bits(const Ports& ports, const PortBits& bits);
/// Bits in the order of their indices, which is the order of lanes.
PortBits in_index_order(const Ports& ports, PortBits bits);

/// Empty unless the ports are a waveform's signals.
std::vector<std::size_t> nets_of(const Ports& ports, const PortBits& bits);

enum class Role {
  serial_controller,
  parallel_controller,
  /// Parallel video in, lanes out.
  transmitter,
  /// Lanes in, parallel video out.
  receiver,
};

const char* role_name(Role role);

/// Power, backlight and DDC.
bool is_sideband_signal(std::string_view signal);
/// The text of --bind without the mark of an active-low signal.
std::string_view without_inversion(std::string_view text);

/// Which ports carry which signals.
struct Binding {
  Role role = Role::serial_controller;
  /// By signal: odd.clk, odd.d0, odd.d0_n, rgb.de, rgb.r, rgb.r_even and so on. An empty entry is a
  /// signal that the user bound to none.
  std::map<std::string, PortBits> signals;
  /// Sideband signals that are active low.
  std::set<std::string> inverted;

  /// Empty if the signal is unbound.
  const PortBits& operator[](const std::string& signal) const;
  bool has(const std::string& signal) const { return !(*this)[signal].empty(); }
  bool uses(const PortBit& bit) const;
  bool has_lanes() const { return role != Role::parallel_controller; }
  bool has_rgb() const { return role != Role::serial_controller; }
  int links() const { return has("even.d0") ? 2 : 1; }
  int data_lanes() const;
  int pixels_per_clock() const { return has("rgb.r_even") ? 2 : 1; }

  /// Binds a signal, or the group odd.data, even.data (each also with _n), rgb.data or
  /// rgb.data_even. Throws InputError for an unknown signal or a width that does not fit.
  void bind(const Ports& ports, const std::string& signal, const PortBits& bits);
  /// The same from the text of --bind: a port, "none", or a sideband signal's port after a !.
  void bind_text(const Ports& ports, const std::string& signal, std::string_view text);
  /// As --bind takes them, with lanes gathered where they are one port.
  Assignments describe(const Ports& ports) const;
  ConnectorSettings connector(const Ports& ports) const;
  /// For a report: `binding` and `by_signal`.
  PortUse port_use(const Ports& ports) const;
};

}  // namespace lvdsim
