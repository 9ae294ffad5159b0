#include <deque>
#include <set>
#include <utility>

#include "testbench/sources/bus_samples.h"
#include "testbench/sources/source_module.h"
#include "testbench/sources/waveform/wave_module.h"

namespace lvdsim {
namespace {

/// Samples a bus just before its clock falls, as for a design, and feeds the transmitter model.
class ParallelWave final : public WaveModule {
 public:
  ParallelWave(const sc_core::sc_module_name& name, const WaveSettings& settings,
               const PanelPorts& ports, Display& display)
      : WaveModule(name, settings, ports, display),
        samples_(binding().pixels_per_clock(), settings.links, header().resolution()),

        unknown_(display) {
    drive_transmitter(ports, settings.mapping, settings.links);
    const BusWord shown = depth_mask(settings.mapping.depth_bits());
    checked_ = shown | shown << kSecondPixelShift | BusWord{kDe | kHs | kVs} << kControlsShift;
    for_each_bus_bit(binding(), true, [&](const PortBit& bit, int word_bit) {
      watch(bit, bus_, BusWord{1} << word_bit);
      names_[word_bit] = settings.bound.ports[bit.port].name;
    });
    watch(binding()["rgb.clk"].front(), strobe_, kClock);
    for (const PortBit& valid : binding()["rgb.valid"]) {
      watch(valid, strobe_, kValid);
    }
    strobe_.high = kValid;
  }

  void add_own_checks(Report& report) const override {
    WaveModule::add_own_checks(report);
    report_unknown(report, unknown_, names_of(unknown_.faulty()),
                   (strobe_.unknown & kClock) != 0 ? name_of(binding()["rgb.clk"])
                                                   : names_of(bus_.unknown & kDeBit));
  }

 private:
  static constexpr std::uint64_t kClock = 1;
  static constexpr std::uint64_t kValid = 2;
  static constexpr BusWord kDeBit = BusWord{kDe} << kControlsShift;

  std::string names_of(BusWord bits) const {
    std::set<std::string> names;
    for (; bits != 0; bits &= bits - 1) {
      names.insert(names_[__builtin_ctzll(bits)]);
    }
    return join({names.begin(), names.end()});
  }

  bool video_changed(Femtoseconds time) override {
    if ((strobe_.high & kClock) != 0) {
      held_ = bus_;
      armed_ = (strobe_.high & kValid) != 0;
    } else if (std::exchange(armed_, false)) {
      samples_.add(time, held_.high);
      if (const BusWord faulty = held_.unknown & ((held_.high & kDeBit) != 0 ? checked_ : kDeBit);
          faulty != 0) {
        faults_.emplace_back(time, faulty);
      }
      // Short batches, so that a fault is placed on its own line.
      return ++count_ % (faults_.empty() ? kBatchSize : 8) != 0 || drain();
    }
    return true;
  }

  bool forward(const VideoBatch& batch) {
    sent_until_ = batch.end_time();
    return send_video(batch);
  }

  bool drain() {
    const bool more = samples_.drain([this](const VideoBatch& batch) { return forward(batch); });
    for (; !faults_.empty() && faults_.front().first < sent_until_; faults_.pop_front()) {
      unknown_.add(faults_.front().first, faults_.front().second);
    }
    return more;
  }

  bool flush(Femtoseconds time) override {
    // The last samples never make a word, and their absence must not look like a stopped clock.
    return drain() && (samples_.is_running_at(time) || forward(no_video_until(time)));
  }

  void restart() override {
    samples_.restart();
    armed_ = false;
    faults_.clear();
  }

  LogicWord bus_;
  LogicWord strobe_;
  LogicWord held_;
  bool armed_ = false;
  BusWord checked_ = 0;
  std::array<std::string, 64> names_;

  BusSamples samples_;
  std::size_t count_ = 0;
  Femtoseconds sent_until_ = 0;
  std::deque<std::pair<Femtoseconds, BusWord>> faults_;
  WireFaults unknown_;
};

}  // namespace

std::unique_ptr<WaveModule> make_parallel_wave(const WaveSettings& settings,
                                               const PanelPorts& ports, Display& display) {
  return std::make_unique<ParallelWave>("waveform", settings, ports, display);
}

}  // namespace lvdsim
