#include "models/checks/scoreboard.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/vector_clones.h"

namespace lvdsim {
namespace {

LVDSIM_VECTOR_CLONES Pixel differing_bits(std::span<const Pixel> pixels,
                                          std::span<const Pixel> expected) {
  Pixel differences = 0;
  for (std::size_t x = 0; x < pixels.size(); ++x) {
    differences |= pixels[x] ^ expected[x];
  }
  return differences;
}

}  // namespace

Scoreboard::Scoreboard(const Panel& panel, std::shared_ptr<const Stimulus> expected,
                       Pixel compared_bits, ViolationListener& listener)
    : panel_(&panel),
      expected_(std::move(expected)),
      listener_(&listener),
      mask_(depth_mask(panel.mapping.depth_bits()) & compared_bits),
      row_(panel.width) {}

void Scoreboard::begin_frame(std::int64_t likely) {
  source_frame_ = in_sequence_ ? source_frame_ + 1 : likely;
}

/// Leaves the expected line in `row_`.
bool Scoreboard::matches(std::int64_t frame, int y, std::span<const Pixel> pixels) {
  expected_->fill_row(frame, y, row_);
  return (differing_bits(pixels, row_) & mask_) == 0;
}

void Scoreboard::find_frame(std::span<const Pixel> first_line) {
  constexpr std::int64_t kReach = 8;
  in_sequence_ = true;
  if (matches(source_frame_, 0, first_line)) {
    return;
  }
  for (auto frame = std::max<std::int64_t>(0, source_frame_ - kReach);
       frame <= source_frame_ + kReach; ++frame) {
    if (matches(frame, 0, first_line)) {
      source_frame_ = frame;
      return;
    }
  }
}

void Scoreboard::add_line(std::span<const Pixel> pixels, const Place& start,
                          Femtoseconds last_time) {
  if (!expected_) {
    return;
  }
  if (!in_sequence_ && start.line == 0) {
    find_frame(pixels);
  }
  compared_ += std::ssize(pixels);
  if (matches(source_frame_, static_cast<int>(start.line), pixels)) {
    return;
  }
  const std::int64_t last_clock = std::max<std::int64_t>(1, std::ssize(pixels) / panel_->links - 1);
  for (std::int64_t x = 0; x < std::ssize(pixels); ++x) {
    if (((pixels[x] ^ row_[x]) & mask_) == 0) {
      continue;
    }
    const Femtoseconds time =
        start.time + (last_time - start.time) * (x / panel_->links) / last_clock;
    if (wrong_++ == 0) {
      first_place_ = {time, start.frame, start.line, x};
      first_expected_ = row_[x];
      first_received_ = pixels[x];
    }
    listener_->violation(time);
  }
}

void Scoreboard::report(Report& report) const {
  Check& check = report.checks.emplace_back(
      Check{.rule = &rules::kPixelMismatch, .limit = none_allowed("the source picture")});
  if (compared_ == 0) {
    check.reason = expected_ ? "no frame was received" : "there is no picture to compare with";
    return;
  }
  check.measured = static_cast<double>(wrong_);
  check.status = wrong_ == 0 ? Status::pass : Status::fail;
  if (wrong_ == 0) {
    return;
  }
  const int depth = panel_->mapping.depth_bits();
  const auto rgb = [depth](Pixel pixel) {
    return fmt::format("({}, {}, {})", colour_of(pixel, Colour::red, depth),
                       colour_of(pixel, Colour::green, depth),
                       colour_of(pixel, Colour::blue, depth));
  };
  report.findings.push_back(
      {.rule = check.rule,
       .message = fmt::format("a pixel arrives as RGB {} instead of {}, at {} bits",
                              rgb(first_received_), rgb(first_expected_), depth),
       .hint = fmt::format("{} takes {}; `lvdsim panels show` prints its slots", panel_->name,
                           panel_->mapping.description()),
       .count = wrong_,
       .extent = describe_extent(wrong_, compared_, "pixel"),
       .first = first_place_});
}

}  // namespace lvdsim
