#include "models/tap/tap_outcome.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "models/base/units.h"

namespace lvdsim {
namespace {

std::string looks_like(const TapCandidate::Judgement& judgement) {
  return "looks like " + join({judgement.kinds.begin(), judgement.kinds.end()}, " and ");
}

class TapReporter {
 public:
  TapReporter(Report& report, const TapOutcome& outcome,
              const std::vector<TapCandidate>& candidates, const TapSettings& settings,
              const VideoChecks& video)
      : report_(report),
        outcome_(outcome),
        candidates_(candidates),
        settings_(settings),
        video_(video) {}

  Reference report() {
    Reference reference{.width = outcome_.width,
                        .height = outcome_.height,
                        .is_tap = true,
                        .is_guess = !settings_.is_named,
                        .captured_frames = FrameRange{},
                        .wrong_frames = &outcome_.wrong_frames,
                        .against_blind_spots = may_inject() ? "--inject proves every bit" : ""};
    Check& check = *report_.check(rules::kPixelMismatch);
    std::optional<std::size_t> bus = proven_bus();
    if (!outcome_.wrong_frames.kept().empty()) {
      bus = outcome_.held;
      check = outcome_.wrong->check("the tap");
      describe_fault();
      reference.unsure_causes = outcome_.fault.unsure;
      reference.largest_steps = outcome_.wrong->largest_steps();
      reference.picture = outcome_.wrong_frames.kept().front().expected;
    } else if (outcome_.wrong_size) {
      bus = outcome_.held;
      check = {&rules::kPixelMismatch, Status::fail, 1, none_allowed("the tap")};
      report_.findings.push_back(
          {.rule = check.rule,
           .message = "a frame has another size than the one that the tap carried",
           .extent = "1 frame or more",
           .first = *outcome_.wrong_size});
    } else if (bus) {
      check = {&rules::kPixelMismatch, Status::pass, 0, none_allowed("the tap")};
      reference.picture = outcome_.buses[*bus].busiest;
      describe_pass(*bus);
    } else {
      check.reason = "the tap does not tell; see the note";
      report_.notes.push_back("pixels are not compared: " + why_not_compared());
      bus = outcome_.doubt ? outcome_.doubt->bus : outcome_.recent_bus;
    }
    reference.compared_bits = candidates_[*bus].bus().bits;
    if (!outcome_.recent.empty() && (video_.framing_in_doubt() || report_.frames == 0)) {
      bus = check.status == Status::not_run ? outcome_.recent_bus : bus;
      reference.captured_frames = {0, std::ssize(outcome_.recent) - 1};
      reference.picture = std::make_shared<TapPicture>(outcome_.recent, false, false);
      reference.compared_bits = candidates_[outcome_.recent_bus].bus().bits;
    }
    report_.tap = candidates_[*bus].bus().signals;
    return reference;
  }

 private:
  bool may_inject() const { return settings_.in_order && !settings_.inject; }

  /// The earliest bus that the panel followed throughout. Black proves nothing.
  std::optional<std::size_t> proven_bus() const {
    if (const std::optional<std::size_t>& bus = outcome_.noise_match; outcome_.noise_was_received) {
      return bus && outcome_.buses[*bus].was_lit ? bus : std::nullopt;
    }
    for (std::size_t bus = 0; bus < outcome_.buses.size(); ++bus) {
      if (outcome_.buses[bus].matched_all && outcome_.buses[bus].was_lit) {
        return bus;
      }
    }
    return std::nullopt;
  }

  std::string how_to_hold_to(std::size_t bus) const {
    return fmt::format("--tap {} makes any difference a fault",
                       shell_quoted(candidates_[bus].bus().instance));
  }

  std::string why_not_compared() const {
    if (outcome_.own_frames == 0 || video_.framing_in_doubt()) {
      return "no frame of the panel's size was received";
    }
    const std::optional<TapOutcome::Doubt>& doubt = outcome_.doubt;
    if (!doubt) {
      const bool all_black =
          std::any_of(outcome_.buses.begin(), outcome_.buses.end(),
                      [](const TapOutcome::Bus& bus) { return bus.matched_all; });
      return !all_black     ? "no one bus inside the design matches every frame"
             : may_inject() ? "the picture is black, which proves nothing; --inject would"
                            : "the picture is black, which proves nothing";
    }
    if (!doubt->pixels) {
      return fmt::format("no bus inside the design carries frames of {}×{}", outcome_.width,
                         outcome_.height);
    }
    const WrongPixels& pixels = *doubt->pixels;
    const Place& first = pixels.first_place();
    std::string why =
        fmt::format("frame {} differs from the tap on {}, first at line {}, x {}. ", first.frame,
                    describe_extent(pixels.count(), pixels.compared(), "pixel"), first.line,
                    first.x_px.value_or(0));
    why +=
        doubt->judgement.picture
            ? fmt::format("It {}, but {}. ", looks_like(doubt->judgement), doubt->judgement.excuse)
            : "No rewiring explains that; an overlay, gamma or dither would. ";
    if (pixels.largest_steps() <= kDitherSteps && !doubt->judgement.picture) {
      why += fmt::format("No colour is more than {} off, which --tolerance {} allows. ",
                         format_count(pixels.largest_steps(), "step"), pixels.largest_steps());
    } else if (may_inject() && doubt->picture_is_plain) {
      why += "On so plain a picture little can be told, and --inject would. ";
    }
    return why + how_to_hold_to(doubt->bus);
  }

  void describe_fault() {
    report_.findings.push_back(outcome_.wrong->finding("the tap's "));
    const Assignments& signals = candidates_[*outcome_.held].bus().signals;
    if (const std::string packed = split(signals[1].second, '[').front();
        outcome_.fault.kinds.contains("colours-swapped") &&
        packed == split(signals[2].second, '[').front()) {
      report_.notes.push_back(fmt::format(
          "only its name says that red is {} of {}; if it is meant to be elsewhere, say so with "
          "--bind tap.r, tap.g and tap.b",
          signals[1].second.substr(packed.size()), packed));
    }
    if (outcome_.noise_was_wrong) {
      report_.notes.push_back(fmt::format("frame {} is the injected noise",
                                          outcome_.wrong_frames.kept().front().received.number));
    }
  }

  void describe_pass(std::size_t bus) {
    const TapCandidate& candidate = candidates_[bus];
    report_.add_caveat(
        "pixels proven from the tap onward",
        fmt::format("the panel shows what the tap in {} carries{}. That proves the path from there "
                    "onward, not what is drawn before it",
                    candidate.bus().instance, outcome_.noise_was_received ? ", noise too" : ""));
    if (const std::optional<TapOutcome::Doubt>& earlier = outcome_.earlier_bus_differs) {
      const TapCandidate::Judgement& judgement = earlier->judgement;
      report_.add_caveat(
          "another bus differs",
          fmt::format("against the bus in {} the picture {}, but {}; {}",
                      candidates_[earlier->bus].bus().instance, looks_like(judgement),
                      judgement.is_fault() ? "a waveform does not show which bus comes first"
                                           : judgement.excuse,
                      how_to_hold_to(earlier->bus)));
    }
    if (!outcome_.buses[bus].matched_all) {
      report_.add_caveat("only the noise was compared",
                         "the design's own frames differ from the tap, though the noise does not");
    }
    if (settings_.inject && !outcome_.noise_was_received) {
      report_.add_caveat("no noise was injected", "--inject: the run ended before its frame");
    }
    if (const Pixel lacking =
            depth_mask(video_.panel().mapping.depth_bits()) & ~candidate.bus().bits) {
      report_.add_caveat(
          "low bits not compared",
          fmt::format("the tap lacks {} of the panel's colour bits, so those are not compared",
                      std::popcount(lacking)));
    }
    if (candidate.is_exchanged() || !candidate.bus().order_is_named) {
      report_.add_caveat(
          "order of the links not proven",
          candidate.bus().order_is_named
              ? "the pixel that the tap calls even is sent first, which gives the smoother picture"
              : "the tap's names do not say which of its two pixels is the first; --bind tap.r and "
                "tap.r_even, or tap.data and tap.data_even, do");
    }
  }

  Report& report_;
  const TapOutcome& outcome_;
  const std::vector<TapCandidate>& candidates_;
  const TapSettings& settings_;
  const VideoChecks& video_;
};

}  // namespace

Reference report_tap(Report& report, const TapOutcome& outcome,
                     const std::vector<TapCandidate>& candidates, const TapSettings& settings,
                     const VideoChecks& video) {
  return TapReporter(report, outcome, candidates, settings, video).report();
}

}  // namespace lvdsim
