#include <array>
#include <span>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/files/candidate.h"
#include "models/panel/files/words.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

using Words = std::span<const std::string>;

/// A line's words up to a comment. A quoted word may hold spaces, and keeps its opening quote.
std::vector<std::string> quoted_words(std::string_view line) {
  std::vector<std::string> words;
  for (line = trim(line); !line.empty() && line[0] != '#'; line = trim(line)) {
    const bool quoted = line[0] == '"' || line[0] == '\'';
    const std::size_t end = quoted ? line.find(line[0], 1) : line.find_first_of(" \t#");
    words.emplace_back(line.substr(0, end));
    words.back()[0] = quoted ? '"' : line[0];
    line.remove_prefix(std::min(line.size(), words.back().size() + (quoted ? 1 : 0)));
    // The X server's log puts the frame rate right after the name: "name"x60.0.
    if (quoted && (line.starts_with('x') || line.starts_with('X'))) {
      line.remove_prefix(std::min(line.size(), line.find_first_of(" \t")));
    }
  }
  return words;
}

std::string_view unquoted(std::string_view word) { return word.substr(word.starts_with('"')); }

class ModeReader {
 public:
  explicit ModeReader(const std::string& file) : file_(file) {}

  std::vector<PanelCandidate> read(std::string_view text) {
    while (!text.empty()) {
      ++line_;
      std::string line(trim(take_line(text)));
      // A shell command may go on in the next line.
      for (; line.ends_with('\\') && !text.empty(); ++line_) {
        line.back() = ' ';
        line += trim(take_line(text));
      }
      read_line(quoted_words(line));
    }
    if (in_block_) {
      throw InputError("{}: mode \"{}\" has no endmode", start_, timing_.name);
    }
    if (found_.empty() && !left_out_.empty()) {
      throw InputError("{}", left_out_.front());
    }
    for (PanelCandidate& candidate : found_) {
      if (!left_out_.empty()) {
        candidate.warnings.push_back(fmt::format("left out: {}, first {}",
                                                 format_count(std::ssize(left_out_), "mode"),
                                                 left_out_.front()));
      }
    }
    return found_;
  }

 private:
  std::string here() const { return fmt::format("{}:{}", file_, line_); }

  void read_line(Words words) {
    if (words.empty()) {
      return;
    }
    const std::string keyword = to_lower(words[0]);
    if (in_block_) {
      read_block_line(words);
    } else if (keyword == "mode" && words.size() >= 2 && words[1].starts_with('"')) {
      begin(words[1]);
      in_block_ = true;
      read_block_line(words.subspan(2));
    } else if (keyword.starts_with('"') && words.size() >= 10 && split_quantity(words[1])) {
      read_modeline(words);
    } else {
      for (std::size_t i = 0; i < words.size(); ++i) {
        // Past the start of a line, "modeline" may be prose; before a quoted name it is not.
        const std::string word = to_lower(words[i]);
        const bool named = i + 1 < words.size() && words[i + 1].starts_with('"');
        if (word == "--newmode" || (word == "modeline" && (i == 0 || named))) {
          read_modeline(words.subspan(i + 1));
          break;
        }
      }
    }
  }

  void begin(std::string_view name) {
    timing_ = {excerpt(trim(unquoted(name))), {}};
    start_ = here();
    scan_.clear();
  }

  void end() {
    if (++count_ > kMaxCandidates) {
      throw InputError("{}: more than {} modes", here(), kMaxCandidates);
    }
    if (!scan_.empty()) {
      left_out_.push_back(fmt::format("{}: \"{}\" is {}, which an LVDS panel cannot show", start_,
                                      timing_.name, scan_));
    } else if (const std::string problem = mode_problem(timing_.mode); !problem.empty()) {
      throw InputError("{}: mode \"{}\": {}", start_, timing_.name, problem);
    } else {
      add_by_size(found_, 0, timing_);
    }
  }

  /// Takes `count` whole numbers off the front of `words`.
  std::vector<int> take_numbers(Words& words, std::size_t count, std::string_view what, int min = 0,
                                int max = kMaxTotal) const {
    if (words.size() < count) {
      throw InputError("{}: {} needs {} numbers, not {}", here(), what, count, words.size());
    }
    std::vector<int> numbers;
    for (; numbers.size() < count; words = words.subspan(1)) {
      numbers.push_back(static_cast<int>(
          parse_integer(excerpt(words[0]), fmt::format("{}: {}", here(), what), min, max)));
    }
    return numbers;
  }

  void take_axis(Words& words, Axis& axis, std::string_view what) const {
    const std::vector<int> at = take_numbers(words, 4, what);
    axis = {at[0], at[1] - at[0], at[2] - at[1], at[3], axis.sync_positive};
  }

  void take_clock(Words& words) {
    // cvt writes a decimal comma in some locales.
    std::string text = words.empty() ? "" : words[0];
    std::replace(text.begin(), text.end(), ',', '.');
    const auto clock = split_quantity(text);
    if (!clock || !clock->unit.empty() || clock->number <= 0 || clock->number > 1e9) {
      throw InputError("{}: '{}' is not a pixel clock in MHz", here(), excerpt(text));
    }
    timing_.mode.pixel_clock_hz = Ratio::nearest(clock->number * 1e6, 1);
    words = words.subspan(1);
  }

  void read_modeline(Words words) {
    if (words.size() < 10) {
      throw InputError("{}: a modeline needs a name, a clock in MHz and eight numbers", here());
    }
    begin(words[0]);
    words = words.subspan(1);
    take_clock(words);
    take_axis(words, timing_.mode.h_px, "the horizontal timing");
    take_axis(words, timing_.mode.v_lines, "the vertical timing");
    read_flags(words);
    end();
  }

  void read_flags(Words words) {
    std::string polarities;
    for (std::size_t i = 0; i < words.size(); ++i) {
      std::string flag = to_lower(unquoted(words[i]));
      // A log's remark, or the next shell command.
      if (flag.find_first_of("(&|;>") == 0) {
        break;
      }
      const bool last = flag.ends_with(';');
      flag.resize(flag.size() - (last ? 1 : 0));
      if (flag == "+hsync" || flag == "-hsync" || flag == "+vsync" || flag == "-vsync") {
        if (polarities.find(flag[1]) != std::string::npos) {
          throw InputError("{}: the polarity of {} is given twice", here(), flag.substr(1));
        }
        polarities += flag[1];
        (flag[1] == 'h' ? timing_.mode.h_px : timing_.mode.v_lines).sync_positive = flag[0] == '+';
      } else if (flag == "interlace" || flag == "doublescan") {
        scan_ = flag == "interlace" ? "interlaced" : "double-scanned";
      } else if (flag == "hskew") {
        ++i;
      } else if (flag != "composite" && flag != "+csync" && flag != "-csync" && flag != "csync") {
        throw InputError("{}: '{}' is not a modeline flag, such as +hsync or -vsync", here(),
                         excerpt(words[i]));
      }
      if (last) {
        break;
      }
    }
  }

  /// Between mode and endmode, in fb.modes or xorg.conf. A line may hold several keywords.
  void read_block_line(Words words) {
    Mode& mode = timing_.mode;
    while (!words.empty() && in_block_) {
      const std::string keyword = to_lower(words[0]);
      words = words.subspan(1);
      if (keyword == "geometry" || keyword == "timings") {
        read_fbset_values(keyword, words);
      } else if (keyword == "hsync" || keyword == "vsync") {
        (keyword == "hsync" ? mode.h_px : mode.v_lines).sync_positive =
            take_choice(words, keyword, {"low", "high"});
      } else if (keyword == "laced" || keyword == "double") {
        if (take_choice(words, keyword, {"false", "true"})) {
          scan_ = keyword == "laced" ? "interlaced" : "double-scanned";
        }
      } else if (keyword == "dotclock") {
        take_clock(words);
      } else if (keyword == "htimings" || keyword == "vtimings") {
        take_axis(words, keyword == "htimings" ? mode.h_px : mode.v_lines, keyword);
      } else if (keyword == "flags") {
        read_flags(std::exchange(words, {}));
      } else if (keyword == "endmode") {
        end_block();
      } else {
        skip_option(keyword, words);
      }
    }
  }

  /// An option that has no bearing on the timing.
  void skip_option(const std::string& keyword, Words& words) const {
    static constexpr std::array kOptions{"csync", "gsync",  "extsync", "bcast",     "sync",
                                         "rgba",  "nonstd", "accel",   "grayscale", "hskew"};
    if (std::find(kOptions.begin(), kOptions.end(), keyword) == kOptions.end()) {
      throw InputError("{}: '{}' does not belong between mode and endmode", here(),
                       excerpt(keyword));
    }
    words = words.subspan(words.empty() ? 0 : 1);
  }

  bool take_choice(Words& words, const std::string& keyword,
                   const std::vector<std::string>& choices) const {
    const std::size_t index =
        choose(words.empty() ? "" : excerpt(words[0]), choices, here() + ": " + keyword);
    words = words.subspan(1);
    return index == 1;
  }

  void read_fbset_values(const std::string& keyword, Words& words) {
    Axis& h = timing_.mode.h_px;
    Axis& v = timing_.mode.v_lines;
    const auto set = [](Axis& axis, int active, int front, int sync, int back) {
      axis = {active, front, sync, active + front + sync + back, axis.sync_positive};
    };
    if (keyword == "geometry") {
      const std::vector<int> size = take_numbers(words, 5, keyword);
      set(h, size[0], h.front, h.sync, h.back());
      set(v, size[1], v.front, v.sync, v.back());
      return;
    }
    if (words.size() < 7) {
      throw InputError("{}: timings needs 7 numbers, not {}", here(), words.size());
    }
    const int period_ps = take_numbers(words, 1, keyword, 0, 1'000'000)[0];
    if (period_ps == 0) {
      throw InputError("{}: the pixel period is 0, so this driver tells no timing; use the EDID",
                       here());
    }
    timing_.mode.pixel_clock_hz = Ratio::nearest(1e12 / period_ps, 1);
    // The left and upper margins come before the picture: they are the back porches.
    const std::vector<int> margins = take_numbers(words, 6, keyword);
    set(h, h.active, margins[1], margins[4], margins[0]);
    set(v, v.active, margins[3], margins[5], margins[2]);
  }

  void end_block() {
    const Mode& mode = timing_.mode;
    if (mode.pixel_clock_hz == Ratio() || mode.h_px.active == 0 || mode.v_lines.active == 0) {
      throw InputError(
          "{}: mode \"{}\" needs geometry and timings, or DotClock, HTimings and VTimings", start_,
          timing_.name);
    }
    in_block_ = false;
    end();
  }

  const std::string& file_;
  std::vector<PanelCandidate> found_;
  std::vector<std::string> left_out_;
  std::size_t count_ = 0;
  int line_ = 0;
  bool in_block_ = false;
  FileTiming timing_;
  /// Where `timing_` starts.
  std::string start_;
  /// How `timing_` is scanned, if not progressively.
  std::string scan_;
};

}  // namespace

std::vector<PanelCandidate> read_mode_text(std::string_view text, const std::string& file) {
  return ModeReader(file).read(text);
}

}  // namespace lvdsim
