#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "models/base/time_grid.h"
#include "testbench/sources/waveform/vcd_words.h"

namespace lvdsim {

/// What carries values in a waveform. Several names may stand for one net.
struct WaveNet {
  int width = 1;
  bool real = false;
};

/// A name with bits `left` to `right`. A vector that is dumped in parts has one for each.
struct WaveVariable {
  std::string name;
  int left = 0;
  int right = 0;
  /// False if the file gives no indices.
  bool indexed = false;
  /// Not a parameter, an event or the like.
  bool is_signal = true;
  std::size_t net = 0;
};

struct WaveScope {
  std::string name;
  std::size_t parent = 0;
  int depth = 0;
  std::vector<WaveVariable> variables{};
};

/// Finds a net by its identifier code.
class NetCodes {
 public:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  std::uint32_t find(std::string_view code) const {
    if (const std::size_t index = short_index(code); index != 0) {
      return index < short_.size() ? short_[index] : kNone;
    }
    const auto found = long_.find(std::string(code));
    return found != long_.end() ? found->second : kNone;
  }
  void add(std::string_view code, std::uint32_t net);

 private:
  /// Nearly all codes are at most three ASCII characters, and index a table. 0 for the others.
  static std::size_t short_index(std::string_view code) {
    std::size_t index = 0;
    for (const char c : code) {
      if (code.size() > 3 || c <= ' ' || c > '~') {
        return 0;
      }
      index = index * ('~' - ' ') + static_cast<std::size_t>(c - ' ');
    }
    return index;
  }

  std::vector<std::uint32_t> short_;
  std::unordered_map<std::string, std::uint32_t> long_;
};

/// A waveform's declarations.
struct WaveHeader {
  /// What wrote the file.
  std::string version;
  /// What one unit of time lasts; 0 if the file does not say.
  Femtoseconds tick = 0;
  /// The first is the nameless root.
  std::vector<WaveScope> scopes{1};
  /// In the order of their first declarations.
  std::vector<WaveNet> nets{};
  NetCodes codes{};

  /// How well times are known. In lvdsim's own traces they were rounded more than once.
  Femtoseconds resolution() const { return std::max<Femtoseconds>(tick, 4); }
  /// "tb.dut.", or nothing for the root.
  std::string prefix_of(std::size_t scope) const;
};

/// Reads up to and with $enddefinitions. Throws InputError with file and line.
WaveHeader read_vcd_header(VcdWords& words);

}  // namespace lvdsim
