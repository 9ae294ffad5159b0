#include "models/checks/wrong_pixels.h"

#include <fmt/core.h>

#include <algorithm>

namespace lvdsim {

void WrongPixels::add_line(std::span<const Pixel> received, std::span<const Pixel> expected,
                           const Place& start, Femtoseconds last_time) {
  compared_ += std::ssize(received);
  if (match_.matches(received, expected)) {
    return;
  }
  const std::int64_t last_clock =
      std::max<std::int64_t>(1, std::ssize(received) / panel_->links - 1);
  for (std::int64_t x = 0; x < std::ssize(received); ++x) {
    if (!match_.differs(received[x], expected[x])) {
      continue;
    }
    const Femtoseconds time =
        start.time + (last_time - start.time) * (x / panel_->links) / last_clock;
    if (count_++ == 0) {
      first_place_ = {time, start.frame, start.line, x};
      first_expected_ = expected[x];
      first_received_ = received[x];
    }
    largest_steps_ = std::max(largest_steps_, match_.steps(received[x], expected[x]));
    listener_->violation(time);
  }
}

Check WrongPixels::check(const std::string& reference) const {
  return {.rule = &rules::kPixelMismatch,
          .status = count_ == 0 ? Status::pass : Status::fail,
          .measured = static_cast<double>(count_),
          .limit = none_allowed(reference)};
}

Finding WrongPixels::finding(std::string_view whose) const {
  const int depth = panel_->mapping.depth_bits();
  const auto rgb = [depth](Pixel pixel) {
    return fmt::format("({}, {}, {})", colour_of(pixel, Colour::red, depth),
                       colour_of(pixel, Colour::green, depth),
                       colour_of(pixel, Colour::blue, depth));
  };
  return {.rule = &rules::kPixelMismatch,
          .message = fmt::format("a pixel arrives as RGB {} instead of {}{}, at {} bits",
                                 rgb(first_received_), whose, rgb(first_expected_), depth),
          .hint = panel_->name.empty()
                      ? fmt::format("colours are read as {}", panel_->mapping.description())
                      : fmt::format("{} takes {}; `lvdsim panels show` prints its slots",
                                    panel_->name, panel_->mapping.description()),
          .count = count_,
          .extent = describe_extent(count_, compared_, "pixel"),
          .first = first_place_};
}

}  // namespace lvdsim
