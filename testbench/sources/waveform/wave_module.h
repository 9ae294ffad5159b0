#pragma once

#include "models/display/wire_faults.h"
#include "testbench/sources/source_module.h"
#include "testbench/sources/waveform/sideband_wave.h"
#include "testbench/sources/waveform/wave_source.h"

namespace lvdsim {

/// A waveform in a SystemC thread. Subclasses take its values.
class WaveModule : public SourceModule, protected WaveListener {
 public:
  WaveModule(const sc_core::sc_module_name& name, const WaveSettings& settings,
             const PanelPorts& ports, Display& display);

  EndAdvice end_advice() const override;
  void add_own_checks(Report& report) const override;

 protected:
  static constexpr std::size_t kBatchSize = 4096;

  /// Like values_changed().
  virtual bool video_changed(Femtoseconds time) = 0;
  /// Hands on everything before `time`. False if the panel wants no more.
  virtual bool flush(Femtoseconds time) = 0;
  /// Forgets the levels before a pause.
  virtual void restart() = 0;

  const WaveHeader& header() const { return settings_.waveform->header(); }
  Display& display() { return display_; }
  const Binding& binding() const { return settings_.bound.binding; }
  bool is_real(const PortBit& bit) const { return header().nets[source_of(bit).net].real; }
  std::string name_of(const PortBits& bits) const {
    return describe_bits(settings_.bound.ports, bits);
  }
  void watch(const PortBit& bit, LogicWord& word, std::uint64_t mask);
  void watch(const PortBit& bit, double& value) { values_.watch(source_of(bit).net, value); }

 private:
  NetBit source_of(const PortBit& bit) const { return settings_.bound.source_of(bit); }
  void run() override;
  bool paused(Femtoseconds time) override;
  bool values_changed(Femtoseconds time) final;

  const WaveSettings& settings_;
  Display& display_;
  WaveValues values_;
  SidebandWave sideband_;
  struct TapWords {
    LogicWord now;
    BusWord last = 0;
  };
  std::vector<TapWords> tap_;
  /// Since when nothing has been seen; kForever while the dump runs.
  Femtoseconds unseen_from_ = 0;
  WaveEnd end_;
  std::int64_t pauses_ = 0;
  Femtoseconds first_pause_ = 0;
};

std::unique_ptr<WaveModule> make_serial_wave(const WaveSettings& settings, const PanelPorts& ports,
                                             Display& display);
std::unique_ptr<WaveModule> make_parallel_wave(const WaveSettings& settings,
                                               const PanelPorts& ports, Display& display);

}  // namespace lvdsim
