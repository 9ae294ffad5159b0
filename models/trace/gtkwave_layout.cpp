#include "models/trace/gtkwave_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "models/base/content_key.h"

namespace lvdsim {
namespace {

/// A line break would end the entry, and the rest of the name would be read as a command.
std::string one_line(const std::filesystem::path& path) {
  std::string text = std::filesystem::absolute(path).lexically_normal().string();
  std::replace(text.begin(), text.end(), '\n', '?');
  return text;
}

/// The first line, which is a comment. GTKWave drops it when it saves, and an edit outdates it.
std::string layout_seal(std::string_view rest) {
  return fmt::format("[*] lvdsim replaces this layout unless you change it. Checksum {}\n",
                     content_key({rest}));
}

}  // namespace

bool is_users_layout(const std::filesystem::path& layout) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(layout, ignored)) {
    return std::filesystem::exists(layout, ignored);
  }
  std::string text(1 << 16, '\0');
  text.resize(std::ifstream(layout, std::ios::binary).read(text.data(), std::ssize(text)).gcount());
  const std::string rest = text.substr(text.find('\n') + 1);
  return text != layout_seal(rest) + rest;
}

std::string gtkwave_layout(const TraceSummary& summary, const std::filesystem::path& trace,
                           const std::filesystem::path& layout) {
  // GTKWave draws 2^-zoom time units in 200 pixels; this gives a word about 100.
  const double zoom = -std::log2(2 * summary.period_fs);
  const auto left = static_cast<Femtoseconds>(4 * summary.period_fs);
  std::string text = fmt::format(
      "[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n[size] 1500 800\n*{:.6f} {}\n"
      "[signals_width] 200\n[sst_width] 200\n",
      one_line(trace), one_line(layout), std::max(summary.from, summary.focus - left), zoom,
      summary.focus);

  // The flags after @: 200 is a caption, 28 binary, 24 decimal.
  const auto add_group = [&](const char* caption, std::string_view prefix) {
    std::string rows;
    for (const WaveSignal& signal : summary.signals) {
      if (signal.path.starts_with(prefix)) {
        rows += fmt::format("@{}\n{}{}{}\n", signal.width == 1 ? 28 : 24,
                            signal.path == "lvdsim.violation" ? "[color] 1\n" : "", signal.path,
                            signal.range());
      }
    }
    text += rows.empty() ? "" : fmt::format("@200\n-{}\n{}", caption, rows);
  };
  add_group("Checks", "lvdsim.violation");
  add_group("Odd link", "lvdsim.odd_");
  add_group("Even link", "lvdsim.even_");
  add_group("As the panel reads it", "lvdsim.panel.");
  add_group("Supply", "lvdsim.vdd");
  add_group("Backlight", "lvdsim.bl_");
  add_group("DDC", "lvdsim.ddc_");
  return layout_seal(text) + text;
}

}  // namespace lvdsim
