#include "testbench/sources/waveform/wave_source.h"

#include <utility>

#include "models/base/error.h"
#include "models/base/units.h"
#include "testbench/sources/waveform/wave_module.h"

namespace lvdsim {
namespace {

class WaveSource final : public Source {
 public:
  explicit WaveSource(WaveSettings settings) : settings_(std::move(settings)) {}

  std::string description() const override {
    return fmt::format("{}, {}, times in steps of {}", settings_.waveform->name(),
                       binding().has_lanes() ? "serial lanes" : "a parallel bus",
                       format_time(settings_.waveform->header().tick));
  }
  int links() const override { return binding().has_lanes() ? binding().links() : settings_.links; }
  int data_lanes() const override {
    return binding().has_lanes() ? binding().data_lanes() : settings_.mapping.data_lanes();
  }
  ConnectorSettings connector() const override {
    return binding().connector(settings_.bound.ports);
  }
  PortUse port_use() const override { return binding().port_use(settings_.bound.ports); }
  std::optional<double> share_done(Femtoseconds /*now*/) const override {
    return settings_.waveform->share_read();
  }

  std::unique_ptr<SourceInstance> elaborate(const PanelPorts& ports,
                                            const RunContext& run) const override {
    if (binding().has_lanes()) {
      return make_serial_wave(settings_, ports, run.display);
    }
    return make_parallel_wave(settings_, ports, run.display);
  }

 private:
  const Binding& binding() const { return settings_.bound.binding; }

  WaveSettings settings_;
};

}  // namespace

WaveModule::WaveModule(const sc_core::sc_module_name& name, const WaveSettings& settings,
                       const PanelPorts& ports, Display& display)
    : SourceModule(name, ports),
      settings_(settings),
      display_(display),
      values_(header()),
      sideband_(settings.bound, values_, *this),
      tap_(settings.tap.wirings.size()) {
  for (std::size_t bus = 0; bus < tap_.size(); ++bus) {
    for (const TapWiring::Bit& bit : settings.tap.wirings[bus].bits) {
      values_.watch(settings.tap.signals.source_of({bit.signal, bit.bit}), tap_[bus].now,
                    BusWord{1} << bit.word_bit);
    }
  }
}

EndAdvice WaveModule::end_advice() const {
  return {.if_frame_unfinished =
              "a frame is whole from the blanking before it to the next frame's first pixel; dump "
              "for longer",
          .if_clock_stops =
              "if the test bench stops its clock at the end, --frames ends the check before that"};
}

void WaveModule::add_own_checks(Report& report) const {
  sideband_.add_own_checks(report);
  report.notes.insert(report.notes.end(), settings_.notes.begin(), settings_.notes.end());
  report.checks.push_back({&rules::kCutOff, end_.cut_off ? Status::warn : Status::pass,
                           end_.cut_off ? 1 : 0, none_allowed()});
  if (end_.cut_off) {
    report.findings.push_back(
        {.rule = &rules::kCutOff,
         .message = fmt::format("{} is cut off at {}, and was checked that far",
                                settings_.waveform->name(), format_time(end_.time)),
         .first = {end_.time, report.frames}});
  }
  if (pauses_ > 0) {
    report.notes.push_back(fmt::format(
        "the dump was switched off {}, first at {}; a frame that this cuts is not counted",
        format_count(pauses_, "time"), format_time(first_pause_)));
  }
  const auto hz = report.measured.link_clock_hz;
  if (hz && static_cast<double>(header().tick) * *hz * kSlots > 0.6 * kSecond && !report.passed()) {
    report.notes.push_back(
        fmt::format("times in steps of {} may be too coarse to tell this link's bits apart; "
                    "simulate with a finer time precision",
                    format_time(header().tick)));
  }
}

void WaveModule::watch(const PortBit& bit, LogicWord& word, std::uint64_t mask) {
  if (is_real(bit)) {
    throw InputError("{} is a real number; a lane may be that only if both its P and its N are",
                     name_of({bit}));
  }
  values_.watch(source_of(bit), word, mask);
}

bool WaveModule::values_changed(Femtoseconds time) {
  if (unseen_from_ != kForever) [[unlikely]] {
    if (time > unseen_from_) {
      display_.connector().unseen(unseen_from_, time);
    }
    unseen_from_ = kForever;
  }
  for (std::size_t bus = 0; bus < tap_.size(); ++bus) {
    const LogicWord& now = tap_[bus].now;
    const BusWord inverted = settings_.tap.wirings[bus].de_is_inverted ? kBusDe & ~now.unknown : 0;
    if (const TapChange change{time, now.high ^ inverted}; change.word != tap_[bus].last) {
      tap_[bus].last = change.word;
      display_.tap()->add_changes(bus, {&change, 1});
    }
  }
  // Sending the video's batch first keeps each change ahead of the wires of its time.
  const bool more = video_changed(time);
  sideband_.changed(time);
  return more;
}

void WaveModule::run() {
  end_ = settings_.waveform->read(values_, *this);
  if (end_.reached) {
    flush(end_.time);
  }
  if (unseen_from_ < end_.time) {
    display_.connector().unseen(unseen_from_, end_.time);
  }
}

bool WaveModule::paused(Femtoseconds time) {
  first_pause_ = pauses_++ == 0 ? time : first_pause_;
  const bool more = flush(time);
  restart();
  display_.interrupt();
  unseen_from_ = std::min(unseen_from_, time);
  return more;
}

std::shared_ptr<const Source> make_wave_source(WaveSettings settings) {
  return std::make_shared<WaveSource>(std::move(settings));
}

}  // namespace lvdsim
