#pragma once

#include "testbench/binding/port_finder.h"

namespace lvdsim {

/// Binds the power, backlight and DDC signals that the user has not, where a name says so, and
/// checks them all. Throws InputError with the choices if several ports could be one.
void bind_sideband(PortFinder& finder);

/// A port named like SDA, if DDC is unbound.
std::optional<std::size_t> unbound_i2c_data(const Ports& ports, const Binding& binding);

}  // namespace lvdsim
