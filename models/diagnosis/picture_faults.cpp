#include "models/diagnosis/picture_faults.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "models/base/units.h"

namespace lvdsim {
namespace {

/// An explanation may leave one in so many of the wrong pixels wrong, as an overlay would.
constexpr std::int64_t kLeftOverDivisor = 20;
/// Fewer wrong pixels than this fit many explanations.
constexpr std::int64_t kFewestWrong = 8;

int distance_of(const Shift& shift) {
  return std::abs(shift.right_px) + std::abs(shift.down_lines);
}

}  // namespace

std::string Shift::describe() const {
  std::vector<std::string> parts;
  if (right_px != 0) {
    parts.push_back(format_count(std::abs(right_px), "pixel") +
                    (right_px > 0 ? " to the right" : " to the left"));
  }
  if (down_lines != 0) {
    parts.push_back(format_count(std::abs(down_lines), "line") +
                    (down_lines > 0 ? " down" : " up"));
  }
  return join(parts, " and ");
}

PictureDifference::PictureDifference(const Picture& expected, const Picture& received,
                                     const PixelMatch& match)
    : expected_(expected), received_(received), match_(match), first_column_(expected.width()) {
  for (int y = 0; y < expected.height(); ++y) {
    const std::span<const Pixel> want = expected.row(y);
    const std::span<const Pixel> got = received.row(y);
    if (same_lines(got, want)) {
      continue;
    }
    wrong_lines_.push_back(y);
    for (int x = 0; x < expected.width(); ++x) {
      if (match.differs(want[x], got[x])) {
        ++wrong_;
        first_column_ = std::min(first_column_, x);
        end_column_ = std::max(end_column_, x + 1);
      }
    }
  }
}

bool PictureDifference::received_is_flat() const {
  const std::vector<Pixel> flat(received_.width(), received_.row(first_line())[0]);
  for (int y = 0; y < received_.height(); ++y) {
    if (!same_lines(received_.row(y), flat)) {
      return false;
    }
  }
  return true;
}

std::optional<std::int64_t> PictureDifference::errors_under(const Shift& shift) const {
  std::int64_t before = 0;
  std::int64_t after = 0;
  const int width = expected_.width() - std::abs(shift.right_px);
  const int end_y = expected_.height() + std::min(0, shift.down_lines);
  for (int y = std::max(0, shift.down_lines); y < end_y; ++y) {
    const auto got = received_.row(y).subspan(std::max(0, shift.right_px), width);
    const auto in_place = expected_.row(y).subspan(std::max(0, shift.right_px), width);
    const auto moved =
        expected_.row(y - shift.down_lines).subspan(std::max(0, -shift.right_px), width);
    for (int x = 0; x < width; ++x) {
      before += match_.differs(got[x], in_place[x]) ? 1 : 0;
      after += match_.differs(got[x], moved[x]) ? 1 : 0;
    }
    if (after * kLeftOverDivisor > wrong_) {
      return std::nullopt;
    }
  }
  return before >= kFewestWrong && after * kLeftOverDivisor <= before ? std::optional(after)
                                                                      : std::nullopt;
}

/// Looks for the pixels around a wrong one of a line elsewhere in the expected picture.
std::vector<Shift> PictureDifference::shifts_that_fit_at(int y) const {
  const int width = expected_.width();
  const std::span<const Pixel> got = received_.row(y);
  int x = first_column_;
  for (int other = 0; other < width; ++other) {
    if (match_.differs(got[other], expected_.row(y)[other]) &&
        (!match_.differs(got[x], expected_.row(y)[x]) ||
         std::abs(2 * other - width) < std::abs(2 * x - width))) {
      x = other;
    }
  }
  const int length = std::clamp(width / 8, 1, 32);
  const int begin = std::clamp(x - length / 2, 0, width - length);
  const std::span<const Pixel> piece = got.subspan(begin, length);
  std::vector<Shift> shifts;
  for (int from_y = std::max(0, y - expected_.height() / 2);
       from_y < std::min(expected_.height(), y + expected_.height() / 2 + 1); ++from_y) {
    const std::span<const Pixel> row = expected_.row(from_y);
    for (int from = std::max(0, begin - width / 2);
         from <= std::min(width - length, begin + width / 2); ++from) {
      if (!match_.differs(piece[x - begin], row[from + x - begin]) &&
          same_lines(piece, row.subspan(from))) {
        shifts.push_back({begin - from, y - from_y});
      }
    }
  }
  return shifts;
}

bool PictureDifference::wraps(const Shift& shift) const {
  const int width = expected_.width();
  const int height = expected_.height();
  for (int y = 0; y < height; ++y) {
    const std::span<const Pixel> from = expected_.row((y - shift.down_lines + height) % height);
    for (int x = 0; x < width; ++x) {
      if (match_.differs(received_.row(y)[x], from[(x - shift.right_px + width) % width])) {
        return false;
      }
    }
  }
  return true;
}

std::optional<Shift> PictureDifference::find_shift() const {
  constexpr std::size_t kMostTried = 24;
  std::optional<Shift> best;
  std::int64_t fewest = 0;
  for (const std::size_t quarter : {2, 1, 3}) {
    std::vector<Shift> shifts = shifts_that_fit_at(wrong_lines_[wrong_lines_.size() * quarter / 4]);
    const auto end =
        shifts.begin() + static_cast<std::ptrdiff_t>(std::min(kMostTried, shifts.size()));
    std::partial_sort(shifts.begin(), end, shifts.end(), [](const Shift& a, const Shift& b) {
      return distance_of(a) < distance_of(b);
    });
    for (auto shift = shifts.begin(); shift != end && !(best && fewest == 0); ++shift) {
      if (const auto errors = errors_under(*shift); errors && (!best || *errors < fewest)) {
        best = *shift;
        fewest = *errors;
      }
    }
    if (best && fewest == 0) {
      break;
    }
  }
  if (best) {
    best->wraps = wraps(*best);
  }
  return best;
}

std::optional<Cause> PictureDifference::find_mirror() const {
  const int width = expected_.width();
  const int height = expected_.height();
  for (const auto& [across, down] : {std::pair{true, false}, {false, true}, {true, true}}) {
    std::int64_t errors = 0;
    for (int y = 0; y < height && errors * kLeftOverDivisor <= wrong_; ++y) {
      const std::span<const Pixel> from = expected_.row(down ? height - 1 - y : y);
      for (int x = 0; x < width; ++x) {
        errors += match_.differs(received_.row(y)[x], from[across ? width - 1 - x : x]) ? 1 : 0;
      }
    }
    if (wrong_ >= kFewestWrong && errors * kLeftOverDivisor <= wrong_) {
      return Cause{"picture-mirrored",
                   !down     ? "the picture is mirrored left to right"
                   : !across ? "the picture is upside down"
                             : "the picture is turned by 180°",
                   !down     ? "send each line's leftmost pixel first"
                   : !across ? "send the top line first; a BMP file, for one, stores it last"
                             : "send the top left pixel first"};
    }
  }
  return std::nullopt;
}

std::optional<Cause> PictureDifference::find_repeated_lines() const {
  std::optional<std::pair<int, int>> first;
  int repeated = 0;
  for (const int y : wrong_lines_) {
    // Most often it is a near one.
    int from = y - 1;
    const auto shows = [&](int line) {
      return !match_.differs(received_.row(y)[received_.width() / 2],
                             expected_.row(line)[received_.width() / 2]) &&
             same_lines(received_.row(y), expected_.row(line));
    };
    while (from >= 0 && !shows(from)) {
      --from;
    }
    if (from < 0) {
      return std::nullopt;
    }
    bool shown_before = false;
    for (int above = y - 1; above >= from && !shown_before; --above) {
      shown_before = same_lines(received_.row(above), received_.row(y));
    }
    repeated += shown_before ? 1 : 0;
    first = first.value_or(std::pair(y, from));
  }
  // A flat line, such as a black one, is the same as any other of its colour.
  const std::span<const Pixel> shown = received_.row(first->first);
  if (repeated == 0 || wrong_ < kFewestWrong || same_lines(shown.subspan(1), shown)) {
    return std::nullopt;
  }
  return Cause{
      "lines-repeated",
      fmt::format("{} an earlier one; the first is line {}, which shows line {}",
                  wrong_lines_.size() == 1 ? "1 line shows"
                                           : fmt::format("{} lines show", wrong_lines_.size()),
                  first->first, first->second),
      "check the line's address: that it steps by one stride a line and has enough bits, "
      "and that a line buffer is refilled in time"};
}

std::optional<Cause> PictureDifference::find_stale_ends() const {
  const int width = expected_.width();
  int held = 0;
  int from_above = 0;
  for (const int y : wrong_lines_) {
    const std::span<const Pixel> got = received_.row(y);
    int x = first_column_;
    while (!match_.differs(got[x], expected_.row(y)[x])) {
      ++x;
    }
    if (x == 0) {
      return std::nullopt;
    }
    const auto end_is = [&](const Picture& picture, int line) {
      return same_lines(got.subspan(x), picture.row(line).subspan(x));
    };
    held += same_lines(got.subspan(x), got.subspan(x - 1)) ? 1 : 0;
    // Where all lines should be alike, any fault leaves them so.
    const bool should_differ =
        y > 0 && !same_lines(expected_.row(y).subspan(x), expected_.row(y - 1).subspan(x));
    from_above += should_differ && (end_is(expected_, y - 1) || end_is(received_, y - 1)) ? 1 : 0;
  }
  // The first line has no line above it.
  const int lines = static_cast<int>(wrong_lines_.size());
  const bool is_held = held == lines;
  if (wrong_ < kFewestWrong || end_column_ < width || lines < 2 ||
      (!is_held && from_above < lines - 1)) {
    return std::nullopt;
  }
  return Cause{
      "underflow",
      fmt::format("the end of {} is stale, from x {} at the earliest: {}",
                  lines >= expected_.height() - 1 ? "each line" : format_count(lines, "line"),
                  first_column_,
                  is_held ? "the last good pixel is held" : "it shows the line before"),
      fmt::format("see that the FIFO or line buffer gets all {} pixels of a line in time", width)};
}

}  // namespace lvdsim
