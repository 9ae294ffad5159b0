#pragma once

#include <string>

#include "models/panel/panel.h"

namespace lvdsim {

/// Whether the panel has an EDID with a mode of the panel's size.
bool has_fitting_edid(const Panel& panel);

/// An EDID 1.4 with this one mode, its clock to the nearest 10 kHz. Throws InputError if a detailed
/// timing cannot hold the mode.
std::string make_edid(const Panel& panel, const Mode& mode);

/// The panel's own EDID if it fits, else one made from its first mode; empty if that is impossible.
std::string panel_edid(const Panel& panel);

}  // namespace lvdsim
