#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "models/display/display.h"
#include "models/trace/probes.h"

namespace lvdsim {

struct PanelPorts;
struct DesignSettings;

/// What a source needs to know of the run that it is part of.
struct RunContext {
  /// To watch the panel; signals reach it through its ports.
  Display& display;
  /// The whole frames that the panel waits for.
  std::int64_t frames = 1;
  /// The source stops here at the latest.
  Femtoseconds stop_time = kForever;
  /// Where RTL shows its own signals; null if they are not wanted.
  Probes* probes = nullptr;
};

/// A source's SystemC modules during one run.
class SourceInstance {
 public:
  virtual ~SourceInstance() = default;
  /// The run is over, and was not cut short by RunContext::stop_time.
  virtual void finish() {}
  virtual EndAdvice end_advice() const { return {}; }
  /// Adds the checks and notes that only the source can make. It changes none of the panel's.
  virtual void add_own_checks(Report& /*report*/) const {}
};

/// Whatever drives the wires. It can be run any number of times.
class Source {
 public:
  virtual ~Source() = default;
  virtual std::string description() const = 0;
  virtual int links() const = 0;
  virtual int data_lanes() const = 0;
  virtual PortUse port_use() const { return {}; }
  /// Which sideband signals it has.
  virtual ConnectorSettings connector() const { return {}; }
  /// Null unless it is a user's RTL.
  virtual const DesignSettings* design() const { return nullptr; }
  /// The timing that is sent, if lvdsim chooses it.
  virtual std::optional<Mode> mode() const { return std::nullopt; }
  /// Tells the panel's checks, before the run, what they will be sent and what that cannot prove.
  virtual void declare(Criteria& criteria) const {
    criteria.driven_lanes = data_lanes();
    criteria.sent_mode = mode();
  }
  /// How much of a run is behind it, if the frames do not tell.
  virtual std::optional<double> share_done(Femtoseconds /*now*/) const { return std::nullopt; }
  /// Makes the modules and binds them.
  virtual std::unique_ptr<SourceInstance> elaborate(const PanelPorts& ports,
                                                    const RunContext& run) const = 0;
};

}  // namespace lvdsim
