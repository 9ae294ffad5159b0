#include "models/tap/tap_checks.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "models/diagnosis/blind_spots.h"

namespace lvdsim {
namespace {

/// Looking for a rewiring takes about as long as simulating a frame, and a design with an overlay
/// would ask for it in every frame.
constexpr int kMostJudged = 4;

}  // namespace

TapChecks::TapChecks(const TapSettings& settings, VideoChecks& video, const CheckSettings& checks,
                     int data_lanes)
    : settings_(settings),
      video_(video),
      checks_(checks),
      decoder_(video.panel().mapping),
      records_(settings.buses.size()) {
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

void TapChecks::note_match(std::size_t bus, const TapCandidate::Picture& picture,
                           DecodedLines lines) {
  Record& record = records_[bus];
  record.was_lit = record.was_lit || !picture->is_black();
  // A still picture's blind spots are the same in every frame.
  if (record.blind_bits == 0 || (record.busiest && record.busiest->looks_like(*picture))) {
    return;
  }
  const BlindSpots blind = find_blind_spots(*picture, static_cast<int>(lines.front().size()),
                                            static_cast<int>(lines.size()), video_.panel().links,
                                            candidates_[bus].match().bits());
  const int count = std::popcount(blind.hidden()) +
                    (blind.flat_lines || (blind.equal_pairs && video_.panel().links == 2) ? 1 : 0);
  if (count <= record.blind_bits) {
    record.blind_bits = count;
    record.busiest = picture;
  }
}

void TapChecks::add_frame(ReceivedFrame& frame) {
  const bool whole = frame.whole;
  const bool is_own = noise_ == Noise::not_yet || noise_ == Noise::over;
  const DecodedLines lines = decode(frame);
  if (lines.empty()) {
    // The timing rules report lines of several widths.
    for (Record& record : records_) {
      record.matched_all &= !whole;
    }
    if (whole && noise_ == Noise::on) {
      steer_injection(true);
    }
    return;
  }
  if (whole) {
    width_ = static_cast<int>(lines.front().size());
    height_ = static_cast<int>(lines.size());
    own_frames_ += is_own ? 1 : 0;
  }
  std::size_t first_match = candidates_.size();
  for (std::size_t bus = candidates_.size(); bus-- > 0;) {
    add_changes(bus, {});
    if (noise_ == Noise::not_yet) {
      candidates_[bus].remember_timing();
    }
    const auto picture = held_.value_or(bus) == bus
                             ? candidates_[bus].find_match(frame, lines, settings_.is_named)
                             : nullptr;
    records_[bus].matched_all &= picture || !is_own || !whole;
    first_match = picture ? bus : first_match;
    if (picture && whole) {
      note_match(bus, picture, lines);
    }
  }
  const bool matched = first_match < candidates_.size();
  if (noise_ == Noise::on && whole) {
    noise_match_ = matched ? std::optional(first_match) : std::nullopt;
  }
  const std::int64_t wrong_before = wrong_frames_.count();
  if (!matched && (held_ || settings_.is_named)) {
    hold_to(held_.value_or(0));
    const auto pictures = candidates_[*held_].pictures_for(frame, false);
    score(frame, lines,
          !pictures.empty() ? pictures.front()
                            : std::make_shared<TapPicture>(
                                  TapPicture::Frames{std::make_shared<TapFrame>()}, false, false));
  } else if (!held_ && !settings_.is_named && (!matched || settings_.in_order)) {
    look_for_fault(frame, lines, first_match);
  }
  if (matched && wrong_frames_.count() == wrong_before) {
    right_pixels_ += std::ssize(lines) * std::ssize(lines.front());
    wrong_frames_.add(frame, false, nullptr);
  }
  if (whole && settings_.inject) {
    steer_injection(!matched || records_[first_match].blind_bits == 0);
  }
}

/// Judges the buses before the first that matches.
void TapChecks::look_for_fault(ReceivedFrame& frame, DecodedLines lines, std::size_t first_match) {
  const bool later_bus_matches = first_match < candidates_.size();
  const bool is_noise = noise_ == Noise::on || noise_ == Noise::draining;
  const auto is_flat = [&](const std::vector<Pixel>& line) {
    return std::all_of(line.begin(), line.end(), [&](Pixel pixel) { return pixel == lines[0][0]; });
  };
  const bool worth_judging = !std::all_of(lines.begin(), lines.end(), is_flat);
  std::optional<Doubt> fault;
  Doubt nearest{.bus = candidates_.size() - 1, .frame = frame.number};
  for (std::size_t bus = injection_ ? injection_->bus : 0; bus < first_match && worth_judging;
       ++bus) {
    if (!is_noise && records_[bus].times_judged >= (later_bus_matches ? 1 : kMostJudged)) {
      continue;
    }
    ++records_[bus].times_judged;
    Doubt found{bus, frame.number, {}, candidates_[bus].judge(frame, later_bus_matches, is_noise)};
    if (found.judgement.is_fault() &&
        (!fault || found.judgement.kinds.size() < fault->judgement.kinds.size())) {
      fault = found;
    }
    nearest = found.judgement.picture ? found : nearest;
  }
  if (fault) {
    hold_to(fault->bus);
    colours_seem_swapped_ = fault->judgement.kinds.contains("colours-swapped");
    score(frame, lines, fault->judgement.picture);
  } else if (!later_bus_matches && frame.whole && (!doubt_ || noise_ == Noise::on)) {
    doubt_ = nearest;
    for (std::size_t back = 0; back <= nearest.bus && !doubt_->pixels; ++back) {
      const TapCandidate& candidate = candidates_[nearest.bus - back];
      if (const auto pictures = candidate.pictures_for(frame, true); !pictures.empty()) {
        doubt_->bus = nearest.bus - back;
        doubt_->picture_is_plain = find_blind_spots(*pictures.front(), width_, height_,
                                                    frame.links(), candidate.match().bits())
                                       .hidden() != 0;
        compare(doubt_->pixels.emplace(video_.panel(), candidate.match(), no_listener()), frame,
                lines, *pictures.front());
      }
    }
  }
}

void TapChecks::hold_to(std::size_t bus) {
  if (!held_) {
    held_ = bus;
    wrong_.emplace(video_.panel(), candidates_[bus].match(), no_listener());
  }
}

void TapChecks::compare(WrongPixels& wrong, const ReceivedFrame& frame, DecodedLines lines,
                        const TapPicture& picture) const {
  std::vector<Pixel> row(lines.front().size());
  for (int y = 0; y < std::ssize(lines); ++y) {
    const ReceivedFrame::Line& line = frame.lines[y];
    picture.fill_row(0, y, row);
    wrong.add_line(lines[y], row, {line.time, frame.number, y},
                   line.time + static_cast<Femtoseconds>(frame.period_fs *
                                                         static_cast<double>(line.clocks - 1)));
  }
}

void TapChecks::score(ReceivedFrame& frame, DecodedLines lines, TapCandidate::Picture picture) {
  const std::int64_t before = wrong_->count();
  compare(*wrong_, frame, lines, *picture);
  if (wrong_->count() == before) {
    // Only the sizes differ, so nothing has been shown.
    records_[*held_].matched_all = false;
    return;
  }
  // Noise shows the wiring better than any picture of the design's.
  if (noise_ == Noise::on) {
    wrong_frames_ = {};
  }
  frame.source_frame = 0;
  if (noise_ == Noise::on || !noise_was_wrong_) {
    wrong_frames_.add(frame, true, std::move(picture));
  }
  noise_was_wrong_ |= noise_ == Noise::on;
}

/// Noise goes to the earliest bus that the panel has followed, and on to a later one if it does not
/// come through.
void TapChecks::steer_injection(bool came_through) {
  constexpr int kFramesForEachBus = 2;
  const auto next_from = [&](std::size_t bus, bool must_have_matched) {
    while (bus < candidates_.size() &&
           !(candidates_[bus].bus().can_inject && candidates_[bus].reader().period_fs() > 0 &&
             (records_[bus].matched_all || !must_have_matched))) {
      ++bus;
    }
    return bus;
  };
  std::size_t bus = candidates_.size();
  if (noise_ == Noise::not_yet) {
    if (!video_.has_enough_frames() || video_.framing_in_doubt()) {
      return;
    }
    bus = next_from(held_.value_or(0), !held_);
    bus = bus < candidates_.size() ? bus : next_from(doubt_ ? doubt_->bus : 0, false);
    bus = bus < candidates_.size() ? bus : next_from(0, false);
  } else if (noise_ == Noise::on && !came_through) {
    bus = ++noise_frames_ % kFramesForEachBus != 0 ? injection_->bus
                                                   : next_from(injection_->bus + 1, false);
  }
  if (bus < candidates_.size()) {
    const TapReader& reader = candidates_[bus].reader();
    injection_ = {bus, reader.period_fs(), candidates_[bus].own_phase().value_or(0)};
    noise_ = Noise::on;
    was_injected_ = true;
  } else {
    injection_.reset();
    // A run that goes on has some noise left in its next frame.
    noise_ = noise_ == Noise::on && checks_.to_the_end ? Noise::draining : Noise::over;
  }
  video_.take_extra_frames(noise_ != Noise::over);
}

void TapChecks::keep_recent_frames() {
  const Panel& panel = video_.panel();
  for (std::size_t bus = candidates_.size(); bus-- > 0 && recent_.empty();) {
    recent_bus_ = bus;
    add_changes(bus, {});
    const auto& frames = candidates_[bus].reader().frames();
    for (const std::shared_ptr<TapFrame>& frame : frames) {
      const bool has_ended = frame != frames.back() || std::ssize(frame->lines) == panel.height;
      if (has_ended && std::abs(std::ssize(frame->lines) - panel.height) <= 1 &&
          !frame->lines.empty() &&
          std::abs(std::ssize(frame->lines.back().pixels) - panel.width) <= 2 * panel.links) {
        recent_.push_back(frame);
      }
    }
  }
}

}  // namespace lvdsim
