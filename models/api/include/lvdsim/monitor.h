#pragma once

// A panel for any C++ test bench: feed it time and pins, and get the report. Needs C++17.

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace lvdsim {

/// What every function here throws for a bad name, file or call. The message names the cause.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The P pin of each lane. Bit 0 of the data is lane 0. A single link is the odd one.
struct Pins {
  bool odd_clk = false;
  std::uint8_t odd_data = 0;
  bool even_clk = false;
  std::uint8_t even_data = 0;
};

/// A sideband signal from `time_fs` on.
struct TimedSignal {
  enum class Id {
    vdd,
    bl_enable,
    bl_pwm,
    bl_supply,
    /// The DDC lines as they are on the wire, so low while either end pulls them low.
    ddc_scl,
    ddc_sda,
    /// Not a pin: whether the lanes are driven, rather than tri-stated.
    lanes_driven,
    /// Not a pin: the master drives SDA high against the panel.
    ddc_clash,
  };

  std::int64_t time_fs = 0;
  Id id = Id::vdd;
  /// 0 for off or low; any other value is on or high.
  double value = 0;
};

namespace detail {
/// Video and lanes in lvdsim's own forms, which its SystemC modules pass on without a copy. A view
/// lasts until the next call of whatever gave it.
struct VideoView;
struct LaneView;
}  // namespace detail

struct MonitorOptions {
  /// A picture file that every frame must show, or else one of `lvdsim run`'s patterns.
  std::string expect{};
  std::string pattern{};
  std::uint64_t seed = 1;
  /// The least whole frames that must come. All that do are checked.
  std::int64_t frames = 1;
  /// How many data lanes a link has; 0 for as many as the panel's.
  int data_lanes = 0;
  /// What the test bench rounds its times to.
  std::int64_t resolution_fs = 1000;
  /// Which of "vdd", "bl.enable", "bl.pwm", "bl.supply" and "ddc" it will feed.
  std::set<std::string> signals{};
  /// Reasons by rule.
  std::map<std::string, std::string> waivers{};
  /// Whether the result gets the HTML page.
  bool html = false;
  /// A .vcd or .fst file that finish() leaves, and the window that it holds, as for --trace-window.
  std::string trace{};
  std::string trace_window = "auto";
};

/// Rule ids, statuses, severities and cause ids are those of the JSON report.
struct Result {
  struct Check {
    std::string status;
    std::optional<double> measured;
    std::optional<double> margin;
  };
  struct Finding {
    std::string severity;
    std::string message;
  };
  struct Cause {
    std::string id;
    std::string message;
    std::string fix;
  };

  /// The frames came, and no error was found.
  bool passed = false;
  std::int64_t frames = 0;
  /// By rule.
  std::map<std::string, Check> checks;
  std::map<std::string, Finding> findings;
  std::vector<Cause> causes;
  /// What `lvdsim run` prints, and the contents of its --json, --junit, --png and --html files.
  std::string text;
  std::string json;
  std::string junit;
  std::string png;
  std::string html{};
  /// What a pass leaves open, as in the JSON report.
  std::vector<std::string> caveats{};
};

/// Times are femtoseconds from 0 on, and must not go back for the lanes, or for any one signal.
/// Monitors share nothing, so each may have a thread of its own.
class PanelMonitor {
 public:
  /// `panel` is what --panel takes: a catalogue name or a file.
  explicit PanelMonitor(const std::string& panel, const MonitorOptions& options = {});
  PanelMonitor(PanelMonitor&& other) noexcept;
  PanelMonitor& operator=(PanelMonitor&& other) noexcept;
  ~PanelMonitor();

  /// The lanes from `time_fs` on. Call it at least whenever they change; of several calls for one
  /// time, the last counts. `unknown` marks those that are X or Z.
  void sample(std::int64_t time_fs, const Pins& pins, const Pins& unknown = {});
  /// One of the options' power and backlight signals; true is on.
  void set(std::int64_t time_fs, const std::string& signal, bool on);
  void set(const TimedSignal& change);
  /// Takes the DDC lines as the design leaves them, and returns SDA as the panel's EEPROM does.
  bool ddc(std::int64_t time_fs, bool scl, bool sda);
  bool pulls_sda_low() const;

  /// Whether the frames have come and, if they are wrong, enough more to find the cause. It may
  /// lag by a few hundred words. A link that never makes a frame is never done, so limit the time.
  bool done() const;
  /// Ends the run. Nothing may be fed afterwards.
  Result finish();

  // The rest is for lvdsim's own SystemC modules, and may change.
  class State;
  explicit PanelMonitor(std::unique_ptr<State> state);
  /// False once it needs no more.
  bool take(const detail::LaneView& lanes);
  /// Says that a kernel keeps the time, and whether it has signals for the panel. Lanes that come
  /// ahead of those signals then wait for the kernel.
  void follow_kernel(std::int64_t (*now_fs)(), bool has_ports, bool has_sideband);
  /// The lanes since the last call came in a transaction that began at `start_fs`.
  void arrived(std::int64_t start_fs);

 private:
  std::unique_ptr<State> state_;
};

}  // namespace lvdsim

#pragma GCC visibility pop
