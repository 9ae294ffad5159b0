#include <lvdsim/monitor.h>

#include <algorithm>

#include "models/api/boundary.h"
#include "models/api/writers/json_report.h"
#include "models/api/writers/junit_report.h"
#include "models/api/writers/text_report.h"
#include "models/base/units.h"
#include "models/display/examination.h"
#include "models/display/wire_faults.h"
#include "models/panel/files/catalogue.h"
#include "models/picture/picture_file.h"

namespace lvdsim {
namespace {

constexpr std::size_t kEdgesPerBatch = 2048;
constexpr Femtoseconds kLatestTime = 1000 * kSecond;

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
                               .resolution = options.resolution_fs,
                               .delay_tick = options.resolution_fs,
                               .to_the_end = true},
                    .waivers = parse_waivers({options.waivers.begin(), options.waivers.end()})};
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
  return result;
}

}  // namespace

class PanelMonitor::State {
 public:
  State(const std::string& panel, const MonitorOptions& options)
      : criteria_(criteria_of(panel, options)),
        examination_(criteria_, options.data_lanes != 0 ? options.data_lanes
                                                        : criteria_.panel.mapping.data_lanes()),
        panel_(examination_.panel()),
        unknown_(unknown_slots(panel_)) {}

  void sample(Femtoseconds time, Levels levels, Levels unknown) {
    advance_to(time);
    latest_ = levels & ~unknown;
    if (unknown != now_unknown_) {
      unknown_.change(time, now_unknown_ = unknown);
      ++other_changes_;
    }
  }

  void set(Femtoseconds time, Sideband signal, bool on) {
    advance_to(time);
    require(signal);
    panel_.push({time, signal, on ? 1.0 : 0.0});
  }

  bool ddc(Femtoseconds time, bool scl, bool sda) {
    advance_to(time);
    require(kSda);
    const DdcEeprom& eeprom = panel_.connector().ddc().eeprom();
    panel_.push_ddc(time, scl, sda && !eeprom.pulls_sda_low());
    // The EEPROM answers as SCL falls.
    panel_.push_ddc(time, scl, sda && !eeprom.pulls_sda_low());
    return sda && !eeprom.pulls_sda_low();
  }

  bool done() const { return examination_.has_seen_enough(); }

  Result finish() {
    advance_to(now_);
    flush();
    finished_ = true;
    const Report report = examination_.finish([&](Report& draft) {
      draft.source = "a test bench";
      report_unknown(draft, unknown_, wire_names(static_cast<Levels>(unknown_.faulty())),
                     wire_names(now_unknown_));
    });
    return result_of(report,
                     encode_png(panel_.take_picture(), criteria_.panel.mapping.depth_bits()));
  }

 private:
  void require(Sideband signal) const {
    if (!criteria_.checks.connector.has(signal)) {
      throw InputError("{} is not among the options' signals",
                       signal == kSda ? "ddc" : kSidebandNames[signal]);
    }
  }

  /// The levels of an instant count once time has moved on from it.
  void advance_to(Femtoseconds time) {
    if (finished_ || time < now_ || time > kLatestTime) {
      throw finished_ ? InputError("this monitor has finished")
                      : InputError("time goes from {} to {}; it must not go back, or past 1000 s",
                                   format_time(now_), format_time(time));
    }
    if (time > now_ && latest_ != levels_) {
      edges_.push_back({now_, levels_ = latest_});
      if (criteria_.checks.connector.has(kVdd)) {
        panel_.connector().change({now_, kLanesDriven, levels_ != 0 ? 1.0 : 0.0});
      }
    }
    now_ = time;
    if (edges_.size() + other_changes_ >= kEdgesPerBatch) {
      flush();
    }
  }

  void flush() {
    panel_.push(EdgeBatch{edges_, now_});
    edges_.clear();
    other_changes_ = 0;
  }

  Criteria criteria_;
  Examination examination_;
  PanelInput& panel_;
  StrobedFaults unknown_;
  std::vector<Edge> edges_;
  std::size_t other_changes_ = 0;
  Femtoseconds now_ = 0;
  Levels levels_ = 0;
  Levels latest_ = 0;
  Levels now_unknown_ = 0;
  bool finished_ = false;
};

PanelMonitor::PanelMonitor(const std::string& panel, const MonitorOptions& options)
    : state_(for_users([&] { return std::make_unique<State>(panel, options); })) {}
PanelMonitor::PanelMonitor(PanelMonitor&& other) noexcept = default;
PanelMonitor& PanelMonitor::operator=(PanelMonitor&& other) noexcept = default;
PanelMonitor::~PanelMonitor() = default;

void PanelMonitor::sample(std::int64_t time_fs, const Pins& pins, const Pins& unknown) {
  for_users([&] { state_->sample(time_fs, levels_of(pins), levels_of(unknown)); });
}

void PanelMonitor::set(std::int64_t time_fs, const std::string& signal, bool on) {
  for_users([&] { state_->set(time_fs, power_signal(signal), on); });
}

bool PanelMonitor::ddc(std::int64_t time_fs, bool scl, bool sda) {
  return for_users([&] { return state_->ddc(time_fs, scl, sda); });
}

bool PanelMonitor::done() const { return state_->done(); }

Result PanelMonitor::finish() {
  return for_users([&] { return state_->finish(); });
}

}  // namespace lvdsim
