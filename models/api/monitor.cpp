#include <algorithm>

#include "models/api/boundary.h"
#include "models/api/link_state.h"
#include "models/api/monitor_state.h"
#include "models/api/page/html_report.h"
#include "models/api/writers/json_report.h"
#include "models/api/writers/junit_report.h"
#include "models/api/writers/text_report.h"
#include "models/base/units.h"
#include "models/panel/files/catalogue.h"
#include "models/picture/picture_file.h"

namespace lvdsim {
namespace {

constexpr std::size_t kEdgesPerBatch = 2048;
constexpr Femtoseconds kLatestTime = 1000 * kSecond;
/// Lanes that end no sooner than this before the simulation does were only rounded.
constexpr Femtoseconds kEndSlack = kNanosecond;

Sideband power_signal(const std::string& name) {
  return static_cast<Sideband>(
      choose(name, {kSidebandNames.begin(), kSidebandNames.begin() + kScl}, "signal"));
}

Criteria criteria_of(const std::string& panel, const MonitorOptions& options) {
  if (options.frames < 1 || options.resolution_fs < 1 || options.resolution_fs > kMicrosecond ||
      (options.data_lanes != 0 && (options.data_lanes < 3 || options.data_lanes > kMaxDataLanes))) {
    throw InputError("frames must be 1 or more, resolution_fs 1 fs to 1 us, and data_lanes 3 to 5");
  }
  if (!options.expect.empty() && !options.pattern.empty()) {
    throw InputError("give expect or pattern, not both");
  }
  Criteria criteria{.panel = load_panel(panel),
                    .checks = {.frames = options.frames,
                               .keep_picture = true,
                               .count_edges = options.html,
                               .resolution = options.resolution_fs,
                               .delay_tick = options.resolution_fs,
                               .to_the_end = true},
                    .waivers = parse_waivers({options.waivers.begin(), options.waivers.end()}),
                    .driven_lanes = options.data_lanes,
                    .keep_expected = options.html};
  if (!options.expect.empty()) {
    criteria.checks.expected = still_for(criteria.panel, options.expect);
  } else if (!options.pattern.empty()) {
    criteria.checks.expected =
        make_pattern(options.pattern,
                     {criteria.panel.height, criteria.panel.mapping.depth_bits(), options.seed});
  }
  auto& kinds = criteria.checks.connector.kinds;
  for (const std::string& signal : options.signals) {
    if (signal == "ddc") {
      kinds[kScl] = kinds[kSda] = ConnectorSettings::Kind::logic;
    } else {
      kinds[power_signal(signal)] = ConnectorSettings::Kind::logic;
    }
  }
  return criteria;
}

Result result_of(const Report& report, std::string png) {
  Result result{
      report.passed(),      report.frames, {}, {}, {}, text_report(report, {}), json_report(report),
      junit_report(report), std::move(png)};
  for (const Check& check : report.checks) {
    result.checks[std::string(check.rule->id)] = {status_name(check.status), check.measured,
                                                  check.margin()};
  }
  for (const Finding& finding : report.findings) {
    result.findings[std::string(finding.rule->id)] = {std::string(finding.severity()),
                                                      finding.message};
  }
  for (const Cause& cause : report.causes) {
    result.causes.push_back({cause.id, cause.message, cause.fix});
  }
  result.caveats = report.caveats;
  return result;
}

}  // namespace

PanelMonitor::State::State(const std::string& panel, const MonitorOptions& options)
    : display_(criteria_of(panel, options)) {
  const Criteria& criteria = display_.criteria();
  unknown_.emplace(display_, StrobedFaults::Kind::unknown);
  if (criteria.checks.connector.has(kVdd)) {
    drive_.emplace();
  }
  const std::vector<int> wires = wires_of(criteria.panel.links, criteria.data_lanes_driven());
  if (options.html) {
    display_.add_observer(snapshotter_.emplace(criteria.panel, wires));
  }
  if (!options.trace.empty()) {
    const TraceSettings settings{
        .target = trace_files_.emplace(outputs_, "trace", options.trace).target(),
        .window = parse_trace_window(options.trace_window),
        .connector = criteria.checks.connector};
    display_.add_observer(recorder_.emplace(settings, criteria.panel, wires, nullptr));
  }
}

void PanelMonitor::State::require_time(Femtoseconds time, Femtoseconds before) const {
  if (finished_ || time < before || time > kLatestTime) {
    throw finished_ ? InputError("this monitor has finished")
                    : InputError("time goes from {} to {}; it must not go back, or past 1000 s",
                                 format_time(before), format_time(time));
  }
}

void PanelMonitor::State::sample(Femtoseconds time, Levels levels, Levels unknown) {
  require_time(time, reached_);
  reached_ = time;
  if (has_ports) {
    ahead_of_the_kernel_.push_back({time, levels, unknown});
  } else {
    apply({time, levels, unknown});
  }
}

void PanelMonitor::State::apply(const Sample& sample) {
  advance_to(sample.time);
  latest_ = sample.levels & ~sample.unknown;
  if (sample.unknown != now_unknown_) {
    unknown_->change(sample.time, now_unknown_ = sample.unknown);
    ++other_changes_;
  }
}

void PanelMonitor::State::catch_up_with_the_kernel() {
  for (const Femtoseconds now = has_ports ? kernel_now() : 0;
       !ahead_of_the_kernel_.empty() && ahead_of_the_kernel_.front().time <= now;
       ahead_of_the_kernel_.pop_front()) {
    apply(ahead_of_the_kernel_.front());
  }
}

void PanelMonitor::State::arrived(Femtoseconds start) {
  lag_.arrived(start, reached_);
  source_runs_ahead_ = source_runs_ahead_.value_or(false) || reached_ > kernel_now();
  catch_up_with_the_kernel();
}

/// The levels of an instant count once time has moved on from it.
void PanelMonitor::State::advance_to(Femtoseconds time) {
  if (time > now_ && latest_ != levels_) {
    edges_.push_back({now_, levels_ = latest_});
    note_drive(now_, levels_);
  }
  now_ = time;
  if (edges_.size() + other_changes_ >= kEdgesPerBatch) {
    flush();
  }
}

void PanelMonitor::State::note_drive(Femtoseconds time, Levels high) {
  if (const auto change = drive_ ? drive_->update(time, high) : std::nullopt) {
    display_.push(*change);
  }
}

void PanelMonitor::State::flush() {
  display_.push(EdgeBatch{edges_, now_});
  edges_.clear();
  other_changes_ = 0;
}

bool PanelMonitor::State::take(const detail::LaneView& lanes) {
  if (has_ports) {
    for (const TimedPins& each : detail::items_of(lanes)) {
      sample(each.time_fs, levels_of(each.pins), 0);
    }
    return true;
  }
  require_time(0, 0);
  const WireBatch& batch = lanes.batch;
  if (const auto* words = std::get_if<WordBatch>(&batch); words == nullptr) {
    for (const Edge& edge : drive_ ? std::get<EdgeBatch>(batch).edges : std::span<const Edge>()) {
      note_drive(edge.time, edge.levels);
    }
  } else if (words->size() > 0) {
    note_drive(words->slot_time(0, 0), words->levels(0, 0));
  }
  now_ = reached_ = end_time(batch);
  return display_.push(batch);
}

void PanelMonitor::State::set(const SidebandChange& change) {
  const bool is_pin = change.signal < kLanesDriven;
  if (change.signal >= kSidebandSignals ||
      (is_pin && !display_.criteria().checks.connector.has(change.signal))) {
    throw InputError("{} is not among the options' signals", !is_pin ? "that"
                                                             : change.signal >= kScl
                                                                 ? "ddc"
                                                                 : kSidebandNames[change.signal]);
  }
  Femtoseconds& last = sideband_times_[change.signal];
  require_time(change.time, last);
  last = change.time;
  catch_up_with_the_kernel();
  display_.push(change);
}

std::string PanelMonitor::State::reach_the_end() {
  require_time(0, 0);
  catch_up_with_the_kernel();
  const Femtoseconds kernel_end =
      kernel_now != nullptr && source_runs_ahead_.value_or(true) ? kernel_now() : 0;
  // Without power signals, a source that has sent all it had looks like one that hangs.
  const bool runs_on =
      reached_ == 0 || reached_ > kernel_end ||
      ((has_ports || has_sideband) && display_.criteria().checks.connector.has_power());
  const Femtoseconds end =
      std::max(runs_on ? kernel_end : 0,
               has_ports ? 0 : *std::max_element(sideband_times_.begin(), sideband_times_.end()));
  advance_to(end > now_ + kEndSlack ? end : now_);
  return kernel_end <= now_ + kEndSlack
             ? ""
             : fmt::format(
                   "the lanes end at {}, and the simulation at {}; unless the source was meant to "
                   "end there, it has hung",
                   format_time(now_), format_time(kernel_end));
}

Result PanelMonitor::State::finish() {
  const std::string ended_early = reach_the_end();
  flush();
  finished_ = true;
  const Outcome outcome = display_.finish({}, [&](Report& report) {
    report.source = "a test bench";
    report_unknown(report, *unknown_, wire_names(static_cast<Levels>(unknown_->faulty())),
                   wire_names(now_unknown_));
    if (!ended_early.empty()) {
      report.add_caveat("video ended before the simulation", ended_early);
    }
    if (recorder_) {
      trace_files_->finish(recorder_->finish(), report);
    }
  });
  outputs_.commit();
  Result result =
      result_of(outcome.report, encode_png(outcome.picture, display_.panel().mapping.depth_bits()));
  if (snapshotter_) {
    result.html = html_report(display_.criteria(), outcome, snapshotter_->finish());
  }
  return result;
}

PanelMonitor::PanelMonitor(std::unique_ptr<State> state) : state_(std::move(state)) {}
PanelMonitor::PanelMonitor(const std::string& panel, const MonitorOptions& options)
    : state_(for_users([&] { return std::make_unique<State>(panel, options); })) {}
PanelMonitor::PanelMonitor(PanelMonitor&& other) noexcept = default;
PanelMonitor& PanelMonitor::operator=(PanelMonitor&& other) noexcept = default;
PanelMonitor::~PanelMonitor() = default;

void PanelMonitor::sample(std::int64_t time_fs, const Pins& pins, const Pins& unknown) {
  for_users([&] { state_->sample(time_fs, levels_of(pins), levels_of(unknown)); });
}

void PanelMonitor::set(std::int64_t time_fs, const std::string& signal, bool on) {
  for_users([&] { state_->set({time_fs, power_signal(signal), on ? 1.0 : 0.0}); });
}

void PanelMonitor::set(const TimedSignal& change) {
  for_users([&] { state_->set({change.time_fs, static_cast<Sideband>(change.id), change.value}); });
}

bool PanelMonitor::ddc(std::int64_t time_fs, bool scl, bool sda) {
  // The EEPROM answers as SCL falls, so the second round may change SDA.
  for (int round = 0; round < 2; ++round) {
    for (const SidebandChange& change : ddc_changes(time_fs, scl, sda && !pulls_sda_low())) {
      set(timed_signal(change));
    }
  }
  return sda && !pulls_sda_low();
}

bool PanelMonitor::pulls_sda_low() const { return state_->display().connector().pulls_sda_low(); }

bool PanelMonitor::take(const detail::LaneView& lanes) {
  return for_users([&] { return state_->take(lanes); });
}

void PanelMonitor::follow_kernel(std::int64_t (*now_fs)(), bool has_ports, bool has_sideband) {
  state_->kernel_now = now_fs;
  state_->has_ports = has_ports;
  state_->has_sideband = has_sideband;
}

void PanelMonitor::arrived(std::int64_t start_fs) {
  for_users([&] { state_->arrived(start_fs); });
}

bool PanelMonitor::done() const { return state_->display().has_seen_enough(); }

Result PanelMonitor::finish() {
  return for_users([&] { return state_->finish(); });
}

}  // namespace lvdsim
