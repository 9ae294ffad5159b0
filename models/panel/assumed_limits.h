#pragma once

#include "models/panel/panel.h"

namespace lvdsim {

// Few datasheets state these. Each gives the panel's own limit if it has one, and otherwise one
// from comparable parts, marked as assumed.

/// How far a data edge may be from its ideal place; negative is early.
Limit sample_window_ps(const Panel& panel, double link_clock_hz);
/// How far the even clock may be after the odd clock.
Limit channel_skew_ps(const Panel& panel, double link_clock_hz);
Limit clock_duty_percent(const Panel& panel);

}  // namespace lvdsim
