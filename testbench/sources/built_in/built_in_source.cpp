#include "testbench/sources/built_in/built_in_source.h"

// Before SystemC, here and in the sources that are united with this one, or it would use SystemC's
// time.
#include <verilated.h>

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "models/display/panel_input.h"
#include "models/tlm/cable.h"
#include "models/tlm/transmitter.h"
#include "models/tlm/video_source.h"
#include "testbench/sources/built_in/rtl_transmitter.h"

namespace lvdsim {
namespace {

class ModelTransmitter final : public SourceInstance {
 public:
  ModelTransmitter(const BuiltInSettings& settings, Cable& cable, const OnTimes& times)
      : source_("source", Raster(settings.mode, settings.stimulus), times, settings.links),
        transmitter_("transmitter", settings.mapping, settings.links) {
    source_.out.bind(transmitter_.in);
    transmitter_.out.bind(cable.in);
  }

 private:
  VideoSource source_;
  Transmitter transmitter_;
};

class BuiltInSource final : public Source {
 public:
  explicit BuiltInSource(BuiltInSettings settings) : settings_(std::move(settings)) {}

  std::string description() const override {
    const char* kind = settings_.kind == TransmitterKind::model     ? "transmitter model"
                       : settings_.kind == TransmitterKind::rtl_sdr ? "RTL transmitter (7×)"
                                                                    : "RTL transmitter (3.5× DDR)";
    return fmt::format("{}, {}, {}", kind, settings_.mapping.description(),
                       describe(settings_.mode));
  }
  int links() const override { return settings_.links; }
  std::optional<Mode> mode() const override { return settings_.mode; }
  int data_lanes() const override { return settings_.mapping.data_lanes(); }
  ConnectorSettings connector() const override {
    return settings_.power ? settings_.power->connector : ConnectorSettings();
  }
  std::optional<double> share_done(Femtoseconds now) const override {
    return settings_.power
               ? std::optional(static_cast<double>(now) / static_cast<double>(settings_.power->end))
               : std::nullopt;
  }

  std::unique_ptr<SourceInstance> elaborate(Cable& cable, const RunContext& run) const override {
    if (settings_.power) {
      for (const SidebandChange& change : settings_.power->changes) {
        run.panel.push(change);
      }
      return std::make_unique<ModelTransmitter>(settings_, cable, settings_.power->data);
    }
    // The blanking before frame 0, a frame that start-up may cost, and the start of one more.
    const double seconds = static_cast<double>(run.frames + 3) / settings_.mode.frame_rate_hz();
    if (seconds > 1000) {
      throw InputError("these frames would last {:.0f} s; lvdsim simulates at most 1000 s",
                       seconds);
    }
    const auto limit = std::min(run.stop_time, static_cast<Femtoseconds>(seconds * kSecond));
    if (settings_.kind == TransmitterKind::model) {
      return std::make_unique<ModelTransmitter>(settings_, cable, OnTimes{{0, 0, limit, limit}});
    }
    return make_rtl_transmitter(settings_, cable, limit, run.probes);
  }

 private:
  BuiltInSettings settings_;
};

}  // namespace

std::shared_ptr<const Source> make_built_in_source(BuiltInSettings settings) {
  return std::make_shared<BuiltInSource>(std::move(settings));
}

}  // namespace lvdsim
