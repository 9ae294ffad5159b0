// The part of TapChecks that puts its result into words.

#include <fmt/core.h>

#include <bit>

#include "models/base/units.h"
#include "models/tap/tap_checks.h"

namespace lvdsim {

/// The earliest bus that the panel followed throughout. Black on a bus that was only found proves
/// nothing.
std::optional<std::size_t> TapChecks::proven_bus() const {
  if (was_injected_) {
    return noise_match_ && records_[*noise_match_].was_lit ? noise_match_ : std::nullopt;
  }
  for (std::size_t bus = 0; bus < records_.size() && own_frames_ > 0; ++bus) {
    if (records_[bus].matched_all && (records_[bus].was_lit || settings_.is_named)) {
      return bus;
    }
  }
  return std::nullopt;
}

std::string TapChecks::why_not_compared() const {
  if (own_frames_ == 0 || video_.framing_in_doubt()) {
    return "no frame with even lines was received";
  }
  const bool may_inject = settings_.in_order && !settings_.inject;
  if (!doubt_ && !held_) {
    const bool all_black = std::any_of(records_.begin(), records_.end(),
                                       [](const Record& record) { return record.matched_all; });
    return !all_black   ? "no one bus inside the design matches every frame"
           : may_inject ? "the picture is black, which proves nothing; --inject would"
                        : "the picture is black, which proves nothing";
  }
  if (!doubt_ || !doubt_->pixels) {
    return fmt::format("no bus inside the design carries frames of {}×{}", width_, height_);
  }
  const Place& first = doubt_->pixels->first_place();
  const TapCandidate::Judgement& judgement = doubt_->judgement;
  std::string why =
      fmt::format("frame {} differs from the tap on {}, first at line {}, x {}. ", first.frame,
                  describe_extent(doubt_->pixels->count(), doubt_->pixels->compared(), "pixel"),
                  first.line, first.x_px.value_or(0));
  why += judgement.picture
             ? fmt::format("It looks like {}, but {}.",
                           join({judgement.kinds.begin(), judgement.kinds.end()}, " and "),
                           judgement.excuse)
             : "No rewiring explains that; an overlay, gamma or dither would.";
  if (const int steps = doubt_->pixels->largest_steps(); steps <= 3 && !judgement.picture) {
    why += fmt::format(" No colour is more than {} off, which --tolerance {} allows.",
                       format_count(steps, "step"), steps);
  } else if (may_inject && doubt_->picture_is_plain) {
    why += " On so plain a picture little can be told, and --inject would.";
  }
  return why + fmt::format(" --tap {} makes any difference a fault",
                           shell_quoted(candidates_[doubt_->bus].bus().instance));
}

void TapChecks::describe_pass(Report& report, std::size_t bus) const {
  const TapCandidate& candidate = candidates_[bus];
  report.add_caveat(
      "pixels proven from the tap onward",
      fmt::format("the panel shows what the tap in {} carries{}. That proves the path "
                  "from there onward, not what is drawn before it",
                  candidate.bus().instance, was_injected_ ? ", noise too" : ""));
  if (!records_[bus].matched_all) {
    report.add_caveat("only the noise was compared",
                      "the design's own frames differ from the tap, though the noise does not");
  }
  if (settings_.inject && !was_injected_) {
    report.add_caveat("no noise was injected", "--inject: the run ended before its frame");
  }
  const Pixel lacking = depth_mask(video_.panel().mapping.depth_bits()) & ~candidate.bus().bits;
  if (lacking != 0) {
    report.notes.push_back(
        fmt::format("the tap lacks {} of the panel's colour bits, the lowest, so "
                    "those are not compared",
                    std::popcount(lacking)));
  }
  if (candidate.is_exchanged() || !candidate.bus().order_is_named) {
    report.add_caveat(
        "order of the links not proven",
        candidate.bus().order_is_named
            ? "the pixel that the tap calls even is sent first, which gives the smoother picture"
            : "the tap's names do not say which of its two pixels is the first; --bind tap.r and "
              "tap.r_even, or tap.data and tap.data_even, do");
  }
}

Reference TapChecks::report(Report& report) {
  keep_recent_frames();
  Reference reference{
      .width = width_, .height = height_, .is_tap = true, .wrong_frames = &wrong_frames_};
  Check& check = *report.check(rules::kPixelMismatch);
  std::optional<std::size_t> bus = proven_bus();
  if (wrong_ && wrong_->count() > 0) {
    bus = held_;
    wrong_->add_right(right_pixels_);
    check = wrong_->check("the tap");
    Finding& finding = report.findings.emplace_back(wrong_->finding());
    finding.message += "; that is what the tap carried";
    reference.largest_steps = wrong_->largest_steps();
    reference.picture = wrong_frames_.kept().front().expected;
    const Assignments& signals = candidates_[*bus].bus().signals;
    if (const std::string packed = split(signals[1].second, '[').front();
        colours_seem_swapped_ && packed == split(signals[2].second, '[').front()) {
      report.notes.push_back(fmt::format(
          "only its name says that red is {} of {}; if it is meant to be elsewhere, say so with "
          "--bind tap.r, tap.g and tap.b",
          signals[1].second.substr(packed.size()), packed));
    }
    if (noise_was_wrong_) {
      report.notes.push_back(fmt::format("frame {} is the injected noise",
                                         wrong_frames_.kept().front().received.number));
    }
  } else if (bus) {
    check = {&rules::kPixelMismatch, Status::pass, 0, none_allowed("the tap")};
    reference.picture = records_[*bus].busiest;
    describe_pass(report, *bus);
  } else {
    check.reason = "the tap does not tell; see the note";
    report.notes.push_back("pixels are not compared: " + why_not_compared());
    bus = doubt_ ? doubt_->bus : recent_bus_;
  }
  if (!recent_.empty() && (video_.framing_in_doubt() || report.frames == 0)) {
    bus = check.status == Status::not_run ? recent_bus_ : bus;
    reference.captured_frames = {0, std::ssize(recent_) - 1};
    reference.picture = std::make_shared<TapPicture>(recent_, false, false);
    reference.compared_bits = candidates_[recent_bus_].bus().bits;
  } else {
    reference.compared_bits = candidates_[*bus].bus().bits;
  }
  report.tap = candidates_[*bus].bus().signals;
  if (settings_.in_order && !settings_.inject) {
    reference.against_blind_spots = "--inject proves every bit";
  }
  return reference;
}

}  // namespace lvdsim
