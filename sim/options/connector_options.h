#pragma once

#include "models/connector/power_script.h"
#include "sim/options/options.h"

namespace lvdsim {

/// A source's sideband signals, with what --ramp, --swing, --termination and --common-mode say of
/// them.
ConnectorSettings connector_from(const Options& options, ConnectorSettings source);
/// From --interval and --pwm, long enough for the frames of `mode`.
PowerScript power_script_from(const Options& options, const Panel& panel, const Mode& mode);

}  // namespace lvdsim
