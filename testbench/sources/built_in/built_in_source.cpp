#include "testbench/sources/built_in/built_in_source.h"

// Before SystemC, here and in the sources that are united with this one, or it would use SystemC's
// time.
#include <verilated.h>

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "testbench/sources/built_in/rtl_transmitter.h"
#include "testbench/sources/source_module.h"

namespace lvdsim {
namespace {

/// Sends a script's power and backlight changes, each with its own time.
class PowerSequencer final : public SourceModule {
 public:
  PowerSequencer(const sc_core::sc_module_name& name, const PowerScript& script,
                 const PanelPorts& ports)
      : SourceModule(name, ports), script_(script) {}

 private:
  void run() override {
    for (const SidebandChange& change : script_.changes) {
      send_sideband(change);
    }
  }

  const PowerScript& script_;
};

class ModelTransmitter final : public SourceInstance {
 public:
  ModelTransmitter(const BuiltInSettings& settings, const PanelPorts& ports,
                   sc::VideoSource::Times times)
      : power_(settings.power ? std::make_unique<PowerSequencer>("power", *settings.power, ports)
                              : nullptr),
        source_("source",
                PatternSource(std::make_unique<PatternSource::State>(PatternSource::State{
                    Raster(settings.mode, settings.stimulus), settings.links})),
                std::move(times)),
        transmitter_("transmitter",
                     LinkTransmitter(std::make_unique<LinkTransmitter::State>(
                         settings.mapping, settings.links, settings.mode.pixel_clock_hz))) {
    source_.out.bind(transmitter_.in);
    transmitter_.out.bind(ports.lanes);
    source_.on_pause = [this](sc_core::sc_time& delay) { transmitter_.power_down(delay); };
  }

 private:
  std::unique_ptr<PowerSequencer> power_;
  sc::VideoSource source_;
  sc::Transmitter transmitter_;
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

  std::unique_ptr<SourceInstance> elaborate(const PanelPorts& ports,
                                            const RunContext& run) const override {
    if (settings_.power) {
      sc::VideoSource::Times times;
      for (const OnTime& data : settings_.power->data) {
        times.emplace_back(data.on, data.off);
      }
      return std::make_unique<ModelTransmitter>(settings_, ports, times);
    }
    // The blanking before frame 0, a frame that start-up may cost, and the start of one more.
    const double seconds = static_cast<double>(run.frames + 3) / settings_.mode.frame_rate_hz();
    if (seconds > 1000) {
      throw InputError("these frames would last {:.0f} s; lvdsim simulates at most 1000 s",
                       seconds);
    }
    const auto limit = std::min(run.stop_time, static_cast<Femtoseconds>(seconds * kSecond));
    if (settings_.kind == TransmitterKind::model) {
      return std::make_unique<ModelTransmitter>(settings_, ports,
                                                sc::VideoSource::Times{{0, limit}});
    }
    return make_rtl_transmitter(settings_, ports, limit, run.probes);
  }

 private:
  BuiltInSettings settings_;
};

}  // namespace

std::shared_ptr<const Source> make_built_in_source(BuiltInSettings settings) {
  return std::make_shared<BuiltInSource>(std::move(settings));
}

}  // namespace lvdsim
