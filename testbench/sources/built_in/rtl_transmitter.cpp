#include "testbench/sources/built_in/rtl_transmitter.h"

#include <Vdisplay_ddr.h>
#include <Vdisplay_ddr_probed.h>
#include <Vdisplay_sdr.h>
#include <Vdisplay_sdr_probed.h>

#include "testbench/sources/built_in/display_driver.h"
#include "testbench/sources/built_in/owned_model.h"
#include "testbench/sources/source_module.h"
#include "testbench/system/run_ahead.h"

namespace lvdsim {
namespace {

template <typename Model, bool kProbed>
class RtlTransmitter final : public SourceModule {
 public:
  RtlTransmitter(const sc_core::sc_module_name& name, const BuiltInSettings& settings,
                 const PanelPorts& ports, Femtoseconds time_limit, Probes* probes)
      : SourceModule(name, ports),
        settings_(settings),
        rtl_(kProbed ? std::make_unique<Rtl>(settings, probes) : nullptr),
        clock_(TimeGrid(period_fs(settings.mode.pixel_clock_hz) *
                        Ratio(settings.links, kTicksPerWord)),
               0),
        time_limit_(time_limit) {
    drive_lanes(ports);
  }

 private:
  static constexpr int kTicksPerWord = DisplayDriver<Model>::kTicksPerWord;
  /// Few enough that a batch stays in the first-level cache.
  static constexpr int kWordsPerBatch = 128;

  /// Enough work for handing it to another thread to cost little.
  static constexpr int kBatchesPerChunk = 128;
  static constexpr int kTicksPerBatch = kWordsPerBatch * kTicksPerWord;

  using Outputs = typename DisplayDriver<Model>::Outputs;

  struct Rtl {
    Rtl(const BuiltInSettings& settings, Probes* probes)
        : owned("tx", probes), driver(owned.model(), settings) {}

    OwnedModel<Model> owned;
    DisplayDriver<Model> driver;
  };

  void run() override {
    if constexpr (kProbed) {
      run_in_step();
    } else {
      run_ahead();
    }
  }

  void run_in_step() {
    std::vector<Outputs> ticks;
    TimeGrid::Cursor probe_clock = clock_;
    const auto outputs = rtl_->driver.output_reader();
    do {
      ticks.clear();
      for (int word = 0; word < kWordsPerBatch; ++word) {
        rtl_->driver.step_word([&] {
          ticks.push_back(outputs());
          rtl_->owned.sample(probe_clock.time());
          probe_clock.advance();
        });
      }
    } while (send_batch(ticks.data()));
  }

  void run_ahead() {
    RunAhead<std::vector<Outputs>> ahead([this](std::vector<Outputs>& ticks) {
      // Made on this thread, its memory lies apart from the panel's. A shared cache line would slow
      // both.
      rtl_ = rtl_ ? std::move(rtl_) : std::make_unique<Rtl>(settings_, nullptr);
      DisplayDriver<Model>& driver = rtl_->driver;
      const auto outputs = driver.output_reader();
      ticks.clear();
      // Copied in whole, for the reason that LaneCapture gives.
      std::array<Outputs, kTicksPerBatch> scratch{};
      for (int batch = 0; batch < kBatchesPerChunk; ++batch) {
        Outputs* next = scratch.data();
        for (int word = 0; word < kWordsPerBatch; ++word) {
          driver.step_word([&] { *next++ = outputs(); });
        }
        ticks.insert(ticks.end(), scratch.begin(), scratch.end());
      }
      return true;
    });
    while (send_chunk(*ahead.next())) {
    }
  }

  bool send_chunk(const std::vector<Outputs>& ticks) {
    bool more = true;
    for (std::size_t first = 0; first < ticks.size() && more; first += kTicksPerBatch) {
      more = send_batch(&ticks[first]);
    }
    return more;
  }

  bool send_batch(const Outputs* ticks) {
    Edge* next = edges_.data();
    TimeGrid::Cursor clock = clock_;
    Levels previous = levels_;
    for (const Outputs& outputs : std::span(ticks, kTicksPerBatch)) {
      const Levels levels = outputs.levels();
      *next = {clock.time(), levels};
      next += levels != previous ? 1 : 0;
      previous = levels;
      clock.advance();
    }
    clock_ = clock;
    levels_ = previous;
    const EdgeBatch batch{{edges_.data(), next}, clock.time()};
    return send_lanes(batch) && batch.end < time_limit_;
  }

  const BuiltInSettings& settings_;
  std::unique_ptr<Rtl> rtl_;
  TimeGrid::Cursor clock_;
  std::vector<Edge> edges_ = std::vector<Edge>(kTicksPerBatch);
  Levels levels_ = 0;
  Femtoseconds time_limit_;
};

}  // namespace

std::unique_ptr<SourceInstance> make_rtl_transmitter(const BuiltInSettings& settings,
                                                     const PanelPorts& ports,
                                                     Femtoseconds time_limit, Probes* probes) {
  const auto make = [&]<typename Plain, typename Probed>() -> std::unique_ptr<SourceInstance> {
    if (probes != nullptr) {
      return std::make_unique<RtlTransmitter<Probed, true>>("tx", settings, ports, time_limit,
                                                            probes);
    }
    return std::make_unique<RtlTransmitter<Plain, false>>("tx", settings, ports, time_limit,
                                                          probes);
  };
  return settings.kind == TransmitterKind::rtl_ddr
             ? make.operator()<Vdisplay_ddr, Vdisplay_ddr_probed>()
             : make.operator()<Vdisplay_sdr, Vdisplay_sdr_probed>();
}

}  // namespace lvdsim
