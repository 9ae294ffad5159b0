#pragma once

#include <vector>

#include "models/report/rules.h"

namespace lvdsim {
namespace rules {

/// power.t1 to power.t20, in a panel's own numbering.
const Rule& power_interval(int number);

extern const Rule kSignalWhileOff;
extern const Rule kPowerUnknown;
extern const Rule kPowerUnfinished;
extern const Rule kVddRange;
extern const Rule kVddAbsolute;
extern const Rule kVddRipple;
extern const Rule kBacklightSupplyRange;
extern const Rule kPwmFrequency;
extern const Rule kPwmDuty;
extern const Rule kThreshold;
extern const Rule kSwing;
extern const Rule kCommonMode;
extern const Rule kDdcProtocol;
extern const Rule kDdcClock;
extern const Rule kDdcLow;
extern const Rule kDdcHigh;
extern const Rule kDdcDataSetup;
extern const Rule kDdcStartSetup;
extern const Rule kDdcStartHold;
extern const Rule kDdcStopSetup;
extern const Rule kDdcBusFree;

}  // namespace rules

/// All of the above, in the order of reports.
std::vector<const Rule*> connector_rules();

}  // namespace lvdsim
