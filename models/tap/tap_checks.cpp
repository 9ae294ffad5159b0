#include "models/tap/tap_checks.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "models/diagnosis/blind_spots.h"

namespace lvdsim {
namespace {

void compare(WrongPixels& wrong, const ReceivedFrame& frame, DecodedLines lines,
             const TapPicture& picture) {
  std::vector<Pixel> row(lines.front().size());
  for (int y = 0; y < std::ssize(lines); ++y) {
    const ReceivedFrame::Line& line = frame.lines[y];
    picture.fill_row(0, y, row);
    wrong.add_line(lines[y], row, {line.time, frame.number, y},
                   line.time + static_cast<Femtoseconds>(frame.period_fs *
                                                         static_cast<double>(line.clocks - 1)));
  }
}

bool is_of_one_colour(DecodedLines lines) {
  return std::all_of(lines.begin(), lines.end(), [&](const std::vector<Pixel>& line) {
    return std::all_of(line.begin(), line.end(), [&](Pixel pixel) { return pixel == lines[0][0]; });
  });
}

}  // namespace

TapChecks::TapChecks(const TapSettings& settings, VideoChecks& video, const CheckSettings& checks,
                     int data_lanes)
    : settings_(settings),
      video_(video),
      decoder_(video.panel().mapping),
      misses_(settings.buses.size()),
      to_the_end_(checks.to_the_end),
      noise_(checks.to_the_end),
      outcome_{std::vector<TapOutcome::Bus>(settings.buses.size())} {
  for (const TapBus& bus : settings.buses) {
    candidates_.emplace_back(bus, video.panel(), data_lanes, checks.tolerance);
  }
}

DecodedLines TapChecks::decode(const ReceivedFrame& frame) {
  const auto height = static_cast<std::size_t>(frame.whole_lines());
  decoded_.resize(std::max(decoded_.size(), height));
  for (std::size_t y = 0; y < height; ++y) {
    frame.decode(frame.lines[y], decoder_, decoded_[y]);
  }
  return DecodedLines(decoded_).first(height);
}

void TapChecks::note_match(std::size_t bus, const TapCandidate::Picture& picture) {
  TapOutcome::Bus& record = outcome_.buses[bus];
  record.was_lit = record.was_lit || !picture->is_black();
  // A still picture's blind spots are the same in every frame.
  if (record.blind_bits == 0 || (record.busiest && record.busiest->looks_like(*picture))) {
    return;
  }
  const int links = video_.panel().links;
  const BlindSpots blind = find_blind_spots(*picture, outcome_.width, outcome_.height, links,
                                            candidates_[bus].match().bits());
  const int count = std::popcount(blind.hidden()) +
                    (blind.flat_lines || (blind.equal_pairs && links == 2) ? 1 : 0);
  if (count <= record.blind_bits) {
    record.blind_bits = count;
    record.busiest = picture;
  }
}

std::size_t TapChecks::match(const ReceivedFrame& frame, DecodedLines lines) {
  std::size_t first = candidates_.size();
  for (std::size_t bus = candidates_.size(); bus-- > 0;) {
    add_changes(bus, {});
    if (!noise_.has_started()) {
      candidates_[bus].remember_timing();
    }
    const auto picture = outcome_.held.value_or(bus) == bus
                             ? candidates_[bus].find_match(frame, lines, settings_.is_named)
                             : nullptr;
    outcome_.buses[bus].matched_all &= picture || noise_.may_show() || !frame.whole;
    first = picture ? bus : first;
    if (picture && frame.whole) {
      note_match(bus, picture);
    }
  }
  return first;
}

void TapChecks::add_frame(ReceivedFrame& frame) {
  const bool whole = frame.whole;
  const DecodedLines lines = decode(frame);
  if (lines.empty()) {
    // The timing rules report lines of several widths.
    for (TapOutcome::Bus& record : outcome_.buses) {
      record.matched_all &= !whole;
    }
    if (whole) {
      steer_noise(true);
    }
    return;
  }
  if (whole) {
    outcome_.width = static_cast<int>(lines.front().size());
    outcome_.height = static_cast<int>(lines.size());
    outcome_.own_frames += noise_.may_show() ? 0 : 1;
  }
  const std::size_t first_match = match(frame, lines);
  const bool matched = first_match < candidates_.size();
  if (noise_.is_on() && whole) {
    outcome_.noise_was_received = true;
    outcome_.noise_match = matched ? std::optional(first_match) : std::nullopt;
  }
  const bool was_held = outcome_.held || settings_.is_named;
  if (!was_held) {
    look_for_fault(frame, lines, first_match);
  } else if (!matched) {
    const std::size_t bus = outcome_.held.value_or(0);
    const auto pictures = candidates_[bus].pictures_for(frame, false);
    const TapPicture::Frames nothing{std::make_shared<TapFrame>()};
    score(
        bus, frame, lines,
        !pictures.empty() ? pictures.front() : std::make_shared<TapPicture>(nothing, false, false));
  }
  if (matched && (was_held || !outcome_.held)) {
    right_pixels_ += std::ssize(lines) * std::ssize(lines.front());
    outcome_.wrong_frames.add(frame, false, nullptr);
  }
  if (whole) {
    steer_noise(outcome_.noise_was_wrong ||
                (matched && outcome_.buses[first_match].blind_bits == 0));
  }
}

/// Looking for a rewiring takes about as long as simulating a frame, and a design with an overlay
/// would ask for it in every frame. So the frames in between grow ever more.
bool TapChecks::is_due_for_judging(std::size_t bus, bool matched) {
  const std::uint64_t misses = ++misses_[bus];
  const bool is_last = !to_the_end_ && video_.has_enough_frames();
  return noise_.may_show() ||
         (matched ? std::has_single_bit(misses) && std::countr_zero(misses) % 2 == 0
                  : std::has_single_bit(misses) || is_last);
}

/// Judges the buses before the first that matches or, where their order is not known, all others.
void TapChecks::look_for_fault(ReceivedFrame& frame, DecodedLines lines, std::size_t first_match) {
  const bool matched = first_match < candidates_.size();
  const std::size_t end = settings_.in_order ? first_match : candidates_.size();
  std::optional<TapOutcome::Doubt> fault;
  std::optional<TapOutcome::Doubt> explained;
  for (std::size_t bus = noise_.injection().value_or(Injection{}).bus; bus < end; ++bus) {
    const bool matches_too =
        !settings_.in_order && (bus == first_match || outcome_.buses[bus].matched_all);
    if ((matched && matches_too) || !is_due_for_judging(bus, matched) || is_of_one_colour(lines)) {
      continue;
    }
    const TapOutcome::Doubt found{bus,
                                  candidates_[bus].judge(frame, lines, matched, noise_.may_show())};
    if (found.judgement.is_fault() && (settings_.in_order || !matched) &&
        (!fault || found.judgement.kinds.size() < fault->judgement.kinds.size())) {
      fault = found;
    }
    explained = found.judgement.picture ? found : explained;
  }
  if (fault) {
    outcome_.fault = fault->judgement;
    score(fault->bus, frame, lines, fault->judgement.picture);
  } else if (matched) {
    outcome_.earlier_bus_differs = explained ? explained : outcome_.earlier_bus_differs;
  } else if (frame.whole && (!outcome_.doubt || noise_.is_on())) {
    note_doubt(explained.value_or(TapOutcome::Doubt{candidates_.size() - 1}), frame, lines);
  }
}

/// Adds how the frame differs from the bus or, if that has no such frame, from an earlier one.
void TapChecks::note_doubt(TapOutcome::Doubt doubt, const ReceivedFrame& frame,
                           DecodedLines lines) {
  for (std::size_t bus = doubt.bus + 1; bus-- > 0 && !doubt.pixels;) {
    const PixelMatch& match = candidates_[bus].match();
    if (const auto pictures = candidates_[bus].pictures_for(frame, true); !pictures.empty()) {
      doubt.bus = bus;
      doubt.picture_is_plain = find_blind_spots(*pictures.front(), outcome_.width, outcome_.height,
                                                frame.links(), match.bits())
                                   .hidden() != 0;
      compare(doubt.pixels.emplace(video_.panel(), match, no_listener()), frame, lines,
              *pictures.front());
    }
  }
  outcome_.doubt = std::move(doubt);
}

void TapChecks::score(std::size_t bus, ReceivedFrame& frame, DecodedLines lines,
                      TapCandidate::Picture picture) {
  if (!outcome_.held) {
    outcome_.held = bus;
    outcome_.wrong.emplace(video_.panel(), candidates_[bus].match(), no_listener());
  }
  const std::int64_t before = outcome_.wrong->count();
  compare(*outcome_.wrong, frame, lines, *picture);
  if (outcome_.wrong->count() == before) {
    if (frame.whole && !outcome_.wrong_size) {
      outcome_.wrong_size = {frame.lines.front().time, frame.number, 0, 0};
    }
    return;
  }
  // Noise shows the wiring better than any picture of the design's.
  if (noise_.is_on()) {
    outcome_.wrong_frames = {};
    outcome_.noise_was_wrong = true;
  }
  if (noise_.is_on() || !outcome_.noise_was_wrong) {
    frame.source_frame = 0;
    outcome_.wrong_frames.add(frame, true, std::move(picture));
  }
}

/// From the earliest bus that the panel has followed, or that has differed like a rewiring.
std::vector<Injection> TapChecks::noise_choices() const {
  std::vector<Injection> choices;
  for (std::size_t bus = 0; bus < candidates_.size(); ++bus) {
    const TapCandidate& candidate = candidates_[bus];
    // A mere "data" that the panel has never followed may be anything.
    const bool is_video = candidate.bus().colours_are_named || outcome_.buses[bus].busiest ||
                          outcome_.held == bus || candidates_.size() == 1;
    if (is_video && candidate.bus().can_inject && candidate.reader().period_fs() > 0) {
      choices.push_back({bus, candidate.reader().period_fs(), candidate.own_phase().value_or(0)});
    }
  }
  auto first = std::find_if(choices.begin(), choices.end(), [&](const Injection& choice) {
    return outcome_.held ? choice.bus >= *outcome_.held
                         : outcome_.buses[choice.bus].matched_all ||
                               (outcome_.earlier_bus_differs &&
                                choice.bus >= outcome_.earlier_bus_differs->bus);
  });
  choices.erase(choices.begin(), first != choices.end() ? first : choices.begin());
  return choices;
}

void TapChecks::steer_noise(bool is_enough) {
  if (noise_.may_show()) {
    noise_.frame_ended(is_enough);
  } else if (settings_.inject && !noise_.has_started() && video_.has_enough_frames() &&
             !video_.framing_in_doubt()) {
    noise_.start(noise_choices());
  }
  video_.take_extra_frames(noise_.may_show());
}

void TapChecks::keep_recent_frames() {
  const Panel& panel = video_.panel();
  // The nearest to the lanes, but one with a pixel for each link before any that may be one link's.
  for (const int fewest_pixels : {panel.links, 1}) {
    for (std::size_t bus = candidates_.size(); bus-- > 0 && outcome_.recent.empty();) {
      if (candidates_[bus].bus().pixels_per_clock < fewest_pixels) {
        continue;
      }
      outcome_.recent_bus = bus;
      add_changes(bus, {});
      const auto& frames = candidates_[bus].reader().frames();
      for (const std::shared_ptr<TapFrame>& frame : frames) {
        const auto lines = std::ssize(frame->lines);
        if (lines > 0 && std::abs(lines - panel.height) <= (frame == frames.back() ? 0 : 1) &&
            std::abs(std::ssize(frame->lines.back().pixels) - panel.width) <= 2L * panel.links) {
          outcome_.recent.push_back(frame);
        }
      }
    }
  }
}

Reference TapChecks::report(Report& report) {
  keep_recent_frames();
  if (outcome_.wrong) {
    outcome_.wrong->add_right(right_pixels_);
  }
  return report_tap(report, outcome_, candidates_, settings_, video_);
}

}  // namespace lvdsim
