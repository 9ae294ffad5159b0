#pragma once

#include "models/panel/panel.h"

namespace lvdsim {

/// Works out the panel's `notes` and `warnings` from its other fields, so that an assumption which
/// a later file overrides is no longer mentioned.
void refresh_remarks(Panel& panel);

}  // namespace lvdsim
