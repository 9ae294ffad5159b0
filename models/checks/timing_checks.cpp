#include "models/checks/timing_checks.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/base/units.h"

namespace lvdsim {
namespace {

constexpr auto kSecondFs = static_cast<double>(kSecond);
constexpr const char* kNoLine = "no whole line was received";
constexpr const char* kNoFrame = "no whole frame was received";

/// More than a thousandth would let a clock pass that is plainly wrong.
double forgiven(double rounded_share) { return rounded_share <= 1e-3 ? rounded_share : 0; }

std::string clocks_and_pixels(double clocks, int links) {
  const std::string text = format_value(rules::kHTotal, clocks);
  return links == 1 ? text : fmt::format("{} ({} pixels)", text, format_number(clocks * links));
}

/// `question` if the first violation was one over the limit.
std::string if_one_over(const Tally& tally, const char* question) {
  return tally.limit().max && tally.first_violation() == *tally.limit().max + 1 ? question : "";
}

std::optional<std::int64_t> usual(const Tally& tally, int scale = 1) {
  return tally.empty() ? std::nullopt : std::optional(std::llround(tally.usual()) * scale);
}

}  // namespace

TimingChecks::TimingChecks(const Panel& panel, Femtoseconds resolution, Femtoseconds tick,
                           ViolationListener& listener)
    : resolution_fs_(static_cast<double>(resolution)),
      tick_(tick),
      clock_(rules::kClock, panel.link_clock_hz(), listener),
      h_active_(rules::kHActive, panel.h_active_clocks(), listener),
      h_total_(rules::kHTotal, panel.h_total_clocks(), listener),
      v_active_(rules::kVActive, panel.v_active_lines(), listener),
      v_total_(rules::kVTotal, panel.v_total_lines(), listener),
      frame_rate_(rules::kFrameRate, panel.frame_rate_hz(), listener),
      uneven_lines_(rules::kUnevenLines, none_allowed(), listener),
      uneven_frames_(rules::kUnevenFrames, none_allowed(), listener) {}

/// A clock from a rounded delay repeats after a whole number of ticks, and is off by up to half a
/// tick for each of the delays in its period: 14 at 7×, 7 at 3.5×, or 2 for each pixel of a
/// parallel clock.
double TimingChecks::rounded_share(std::int64_t clocks, Femtoseconds duration) const {
  const Femtoseconds period = duration / clocks;
  for (const int delays : {14, 7, 4, 2}) {
    if (tick_ > 0 && duration % clocks == 0 && period % tick_ == 0 &&
        period / tick_ % delays == 0) {
      return delays * static_cast<double>(tick_) / 2 / static_cast<double>(period);
    }
  }
  return 0;
}

void TimingChecks::add_clocks(std::int64_t clocks, Femtoseconds duration, const Place& place) {
  const auto duration_fs = static_cast<double>(duration);
  const double hertz = static_cast<double>(clocks) * kSecondFs / duration_fs;
  const double uncertainty = hertz * resolution_fs_ / duration_fs;
  rounded_share_ = rounded_share(clocks, duration);
  const double excess = -clock_.limit().margin(hertz).value_or(0) - uncertainty;
  outside_by_rounding_ |= excess > 0 && excess <= hertz * rounded_share_;
  clock_.add(hertz, place, uncertainty, hertz * forgiven(rounded_share_));
  all_clocks_ += static_cast<double>(clocks);
  all_clocks_fs_ += duration_fs;
}

void TimingChecks::add_line_active(std::int64_t clocks, const Place& place) {
  h_active_.add(static_cast<double>(clocks), place);
  // With a limit, a line of another width is an error already.
  if (!h_active_.limit().has_limit() && h_active_.lowest() != h_active_.highest()) {
    uneven_lines_.add(std::abs(static_cast<double>(clocks) - h_active_.usual()), place);
  }
}

void TimingChecks::add_line_total(std::int64_t clocks, const Place& place) {
  h_total_.add(static_cast<double>(clocks), place);
  first_line_clocks_ = first_line_clocks_.value_or(clocks);
  uneven_lines_.add(static_cast<double>(std::abs(clocks - *first_line_clocks_)), place);
  lines_.shortest = lines_.count == 0 ? clocks : std::min(lines_.shortest, clocks);
  lines_.longest = std::max(lines_.longest, clocks);
  lines_.clocks += clocks;
  ++lines_.count;
}

double TimingChecks::add_frame(std::int64_t lines, std::int64_t last_line_clocks,
                               Femtoseconds duration, const Place& place) {
  v_active_.add(static_cast<double>(lines), place);
  const auto duration_fs = static_cast<double>(duration);
  const double hertz = kSecondFs / duration_fs;
  frame_rate_.add(hertz, place, hertz * resolution_fs_ / duration_fs,
                  hertz * forgiven(rounded_share_));
  all_frames_ += 1;
  all_frames_fs_ += duration_fs;

  const Lines seen = std::exchange(lines_, {});
  // A frame of one line does not show how long a line is.
  if (seen.count == 0) {
    return static_cast<double>(last_line_clocks);
  }
  // DE shows no lines in the blanking. It is a whole number of them if lines like the others fit.
  const double mean_line = static_cast<double>(seen.clocks) / static_cast<double>(seen.count);
  const double rest = static_cast<double>(last_line_clocks) / mean_line;
  const std::int64_t whole = std::llround(rest);
  const std::int64_t left_over =
      std::max({std::int64_t{0}, whole * seen.shortest - last_line_clocks,
                last_line_clocks - whole * seen.longest});
  v_total_.add(static_cast<double>(lines - 1) + (left_over == 0 ? std::round(rest) : rest), place);
  if (left_over == 0 && whole > 0) {
    h_total_.add(std::round(static_cast<double>(last_line_clocks) / std::round(rest)), place);
  }

  const std::int64_t clocks = seen.clocks + last_line_clocks;
  first_frame_clocks_ = first_frame_clocks_.value_or(clocks);
  uneven_frames_.add(
      static_cast<double>(std::max(left_over, std::abs(clocks - *first_frame_clocks_))), place);
  return mean_line;
}

double TimingChecks::lines_so_far(const UnfinishedFrame& frame) const {
  const double line = lines_.count > 0 ? static_cast<double>(lines_.longest) : h_total_.highest();
  return line > 0 ? static_cast<double>(frame.lines - 1) +
                        std::floor(1000 * static_cast<double>(frame.line_clocks) / line) / 1000
                  : 0;
}

void TimingChecks::add_surplus_lines(std::int64_t lines, const Place& place) {
  v_active_.add_unfinished(static_cast<double>(lines), place);
}

void TimingChecks::add_unfinished_size(const UnfinishedFrame& frame, bool saw_its_start,
                                       const Place& place) {
  const auto lines = static_cast<double>(frame.lines);
  const bool lacks_lines = saw_its_start && lines < v_active_.limit().min;
  if (lacks_lines && frame.in_vertical_blanking) {
    v_active_.add(lines, place);
    return;
  }
  add_surplus_lines(frame.lines, place);
  if (frame.de_is_high) {
    h_active_.add_unfinished(static_cast<double>(frame.line_clocks), place);
  } else if (lacks_lines) {
    h_total_.add_unfinished(static_cast<double>(frame.line_clocks), place);
  }
}

void TimingChecks::add_unfinished_length(const UnfinishedFrame& frame, const Place& place) {
  v_total_.add_unfinished(lines_so_far(frame), place);
  if (const auto duration_fs = static_cast<double>(frame.duration); duration_fs > 0) {
    const double hertz = kSecondFs / duration_fs;
    frame_rate_.add_unfinished(hertz, place, true,
                               hertz * (resolution_fs_ / duration_fs + forgiven(rounded_share_)));
  }
}

std::string TimingChecks::describe_excess(const UnfinishedFrame& frame) const {
  const auto excess = [](const Tally& tally, double value, const char* what) {
    return tally.limit().max && value > *tally.limit().max
               ? fmt::format("{} {}, against a limit of {}", what,
                             format_value(tally.rule(), value), format_number(*tally.limit().max))
               : "";
  };
  for (const std::string& text :
       {excess(h_active_,
               std::max(h_active_.highest(),
                        frame.de_is_high ? static_cast<double>(frame.line_clocks) : 0),
               "DE was high for"),
        excess(v_active_, static_cast<double>(frame.lines), "DE was active on"),
        excess(v_total_, lines_so_far(frame), "it lasted")}) {
    if (!text.empty()) {
      return text;
    }
  }
  return "";
}

void TimingChecks::report_measured(Measured& measured, int links) const {
  if (!clock_.empty()) {
    measured.link_clock_hz = std::round(all_clocks_ * kSecondFs / all_clocks_fs_);
  }
  if (!frame_rate_.empty()) {
    measured.frame_rate_hz = all_frames_ * kSecondFs / all_frames_fs_;
  }
  measured.h_active_px = usual(h_active_, links);
  measured.h_total_px = usual(h_total_, links);
  measured.v_active_lines = usual(v_active_);
  measured.v_total_lines = usual(v_total_);
}

void TimingChecks::report(Report& report, int links, const std::string& if_unfinished) const {
  report_measured(report.measured, links);
  if (outside_by_rounding_) {
    report.notes.push_back(
        fmt::format("the link clock is outside its limit by no more than rounding a test bench's "
                    "delays to {} can cause; {}",
                    format_time(tick_),
                    clock_.violations() == 0 ? "it counts as on the limit"
                                             : "simulate with a finer time precision to tell"));
  }
  const auto lines = [](const Tally& tally) {
    return format_value(rules::kVTotal, tally.first_violation());
  };
  clock_.report(
      report,
      {"the link clock is " + format_frequency(clock_.first_violation()), "", "measurement"},
      "no steady clock was received");
  h_active_.report(
      report,
      {"DE is high for " + clocks_and_pixels(h_active_.first_violation(), links),
       if_one_over(h_active_, "one clock too many: is DE x <= width instead of x < width?"), "line",
       if_unfinished},
      kNoLine);
  h_total_.report(report,
                  {"a line lasts " + clocks_and_pixels(h_total_.first_violation(), links),
                   if_one_over(h_total_,
                               "one clock over the limit: does the line counter wrap at == total "
                               "instead of == total - 1?"),
                   "line", if_unfinished},
                  kNoLine);
  v_active_.report(
      report,
      {"DE is active on " + lines(v_active_) + " of a frame",
       if_one_over(v_active_, "one line too many: is DE y <= height instead of y < height?"),
       "frame", if_unfinished},
      kNoFrame);
  v_total_.report(report,
                  {"a frame lasts " + lines(v_total_),
                   if_one_over(v_total_,
                               "one line over the limit: does the frame counter wrap at == total "
                               "instead of == total - 1?"),
                   "frame", if_unfinished},
                  kNoFrame);
  const bool slow = frame_rate_.first_violation() < frame_rate_.limit().min;
  frame_rate_.report(report,
                     {"frames come at " + format_frequency(frame_rate_.first_violation()),
                      slow ? "raise the clock, or shorten the line or the frame"
                           : "lower the clock, or lengthen the line or the frame",
                      "frame", if_unfinished},
                     kNoFrame);
  uneven_lines_.report(
      report,
      {h_total_.lowest() != h_total_.highest()
           ? fmt::format("lines last from {} to {} clocks", h_total_.lowest(), h_total_.highest())
           : fmt::format("DE is high for {} to {} clocks", h_active_.lowest(), h_active_.highest()),
       "", "line"},
      kNoLine);
  uneven_frames_.report(
      report,
      {fmt::format("a frame is {} off the first frame's length or a whole number of lines",
                   format_value(rules::kUnevenFrames, uneven_frames_.first_violation())),
       "", "frame"},
      kNoFrame);
}

}  // namespace lvdsim
