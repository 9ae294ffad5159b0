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

/// The P half of each lane. Bit 0 of the data is lane 0. A single link is the odd one.
struct Pins {
  bool odd_clk = false;
  std::uint8_t odd_data = 0;
  bool even_clk = false;
  std::uint8_t even_data = 0;
};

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
  /// What `lvdsim run` prints, and the contents of its --json, --junit and --png files.
  std::string text;
  std::string json;
  std::string junit;
  std::string png;
};

/// Times are femtoseconds from 0 on, and must not go back from one call to the next. Monitors share
/// nothing, so each may have a thread of its own.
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
  /// Takes the DDC lines as the design leaves them, and returns SDA as the panel's EEPROM does.
  bool ddc(std::int64_t time_fs, bool scl, bool sda);

  /// Whether the frames have come and, if they are wrong, enough more to find the cause. It may
  /// lag by a few hundred words. A link that never makes a frame is never done, so limit the time.
  bool done() const;
  /// Ends the run. Nothing may be fed afterwards.
  Result finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace lvdsim

#pragma GCC visibility pop
