#include "models/diagnosis/frame_causes.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/units.h"
#include "models/diagnosis/picture_faults.h"
#include "models/diagnosis/wiring_causes.h"

namespace lvdsim {
namespace {

/// One wrong frame as pictures.
struct WrongPicture {
  WrongPicture(const ComparedFrame& compared, const Panel& panel, const PixelMatch& match)
      : frame(compared),
        expected(picture_of(frame.expected, frame.source_frame, frame.width(),
                            std::max(frame.height(), panel.height))),
        received(frame.received_picture(panel.mapping, expected.width(), expected.height())),
        difference(expected, received, match) {}
  WrongPicture(const WrongPicture&) = delete;
  WrongPicture& operator=(const WrongPicture&) = delete;

  ComparedFrame frame;
  Picture expected;
  Picture received;
  PictureDifference difference;
};

class FrameDoctor {
 public:
  FrameDoctor(Report& report, const DiagnosisInput& input, const CauseWording& wording)
      : report_(report),
        input_(input),
        reference_(input.reference),
        frames_(*reference_.wrong_frames),
        wording_(wording),
        match_(input.panel.mapping.depth_bits(), reference_.compared_bits, input.checks.tolerance) {
    for (const WrongFrames::Kept& kept : frames_.kept()) {
      if (first_ && !is_still() && says_enough(*first_)) {
        break;
      }
      const ComparedFrame frame = kept.compared();
      const bool fits =
          frame.is_regular() && (reference_.is_tap || (frame.width() == input.panel.width &&
                                                       frame.height() <= input.panel.height));
      if (std::optional<WrongPicture>& place = first_ ? second_ : first_;
          fits && (!first_ || first_->frame.width() == frame.width())) {
        if (place.emplace(frame, input.panel, match_).difference.is_empty() ||
            place->received.height() != first_->received.height()) {
          place.reset();
        }
      }
    }
  }

  std::optional<WireEvidence> diagnose() {
    if (!first_) {
      return std::nullopt;
    }
    advise_on_frames();
    if (first_->difference.received_is_flat() &&
        (!second_ || second_->difference.received_is_flat())) {
      explain_flat_frame();
    } else if (!explain_movement() && !explain_numbering()) {
      explain(second_ && second_->frame.received.whole && !says_enough(*first_) ? *second_
                                                                                : *first_);
    }
    advise_on_differences();
    if (!advice_.empty() && input_.checks.has_options()) {
      report_.finding(rules::kPixelMismatch)->hint = join(advice_, "; ");
    } else if (!report_.causes.empty()) {
      report_.finding(rules::kPixelMismatch)->hint.clear();
    }
    return evidence_;
  }

 private:
  /// The first wrong frame is kept only from its first wrong line on.
  static bool says_enough(const WrongPicture& wrong) {
    return wrong.frame.received.first_line == 0 && !wrong.difference.received_is_flat();
  }
  std::int64_t first_wrong() const { return first_->frame.received.number; }
  bool is_still() const { return first_->frame.expected.is_still(); }

  void advise_on_frames() {
    if (frames_.right_since() == 0) {
      return;
    }
    if (first_wrong() == frames_.first_checked() &&
        frames_.last_wrong() - first_wrong() + 1 == frames_.count()) {
      advice_.push_back(
          fmt::format("every frame from frame {0} on is right; if those before are start-up, add "
                      "--skip-frames {0}",
                      frames_.last_wrong() + 1));
    } else {
      report_.notes.push_back(fmt::format("the fault comes and goes: {} of {} {} wrong",
                                          frames_.count(), format_count(report_.frames, "frame"),
                                          frames_.count() == 1 ? "is" : "are"));
    }
  }

  void advise_on_differences() {
    if (!report_.causes.empty()) {
      return;
    }
    if (reference_.largest_steps <= kDitherSteps && is_widespread(first_->difference)) {
      advice_.push_back(fmt::format(
          "no colour is more than {} off; if that is dither or rounding, add --tolerance {}",
          format_count(reference_.largest_steps, "step"), reference_.largest_steps));
    } else if (is_still() && frames_.right_since() == 0 && frames_differ() &&
               !first_->difference.received_is_flat()) {
      advice_.emplace_back(
          "the frames differ from each other; if they are meant to, %d in --expect gives each its "
          "own picture, and without --expect they are compared with the tap");
    }
  }

  static bool is_widespread(const PictureDifference& difference) {
    return difference.end_line() - difference.first_line() > 1 &&
           difference.end_column() - difference.first_column() > 1;
  }

  bool frames_differ() const {
    return first_wrong() > frames_.first_checked() ||
           (second_ && !PictureDifference(first_->received, second_->received, match_).is_empty());
  }

  void explain_flat_frame() {
    const bool black = (first_->received.row(0)[0] & match_.bits()) == 0;
    report_.notes.push_back(fmt::format("frame {} is {}, which says nothing of the wiring",
                                        first_wrong(), black ? "all black" : "of one colour"));
    if (frames_.right_since() == 0 && first_wrong() == frames_.first_checked()) {
      advice_.emplace_back(
          "if the design draws its picture only later, more --frames show when, and --skip-frames "
          "passes over those before");
    }
  }

  /// A picture that is right or shifted in one frame, and shifted further in the next.
  bool explain_movement() {
    if (!is_still() || !first_->frame.received.whole || frames_.right_since() > 0) {
      return false;
    }
    std::optional<Shift> step;
    if (second_ && second_->frame.received.whole) {
      const PictureDifference change(first_->received, second_->received, match_);
      step = change.is_empty() ? std::nullopt : change.find_shift();
    } else if (first_wrong() > frames_.first_checked()) {
      step = first_->difference.find_shift();
    }
    if (step) {
      report_.causes.push_back(
          {"picture-moves",
           fmt::format("the picture moves {} from one frame to the next", step->describe()),
           "if it should stand still, start the pixel address afresh with each frame; if not, "
           "compare it with the tap or with a picture for each frame"});
      advice_.emplace_back("%d in --expect gives each frame its own picture");
    }
    return step.has_value();
  }

  /// A design's own count of frames often includes one that the panel spent on start-up.
  bool explain_numbering() {
    const Stimulus& sequence = first_->frame.expected;
    for (const int ahead : {1, -1, 2, -2}) {
      const std::int64_t other = first_wrong() + ahead;
      if (other >= input_.checks.skip_frames && other < sequence.sequence_end().value_or(0) &&
          PictureDifference(
              picture_of(sequence, other, first_->received.width(), first_->received.height()),
              first_->received, match_)
              .is_empty()) {
        advice_.push_back(fmt::format(
            "frame {} shows the picture with the number {}; frames count from 0, the first that "
            "the panel receives whole",
            first_wrong(), other));
        return true;
      }
    }
    return false;
  }

  std::optional<Cause> fault_of_whole(const PictureDifference& difference) const {
    if (const std::optional<Shift> shift = difference.find_shift()) {
      if (shift->down_lines == 0 && !shift->wraps &&
          std::abs(shift->right_px) <= kReachClocks * input_.panel.links) {
        return std::nullopt;
      }
      return Cause{"picture-shifted",
                   fmt::format("the picture is shifted {}{}", shift->describe(),
                               shift->wraps ? ", and wraps round" : ""),
                   "let DE's first pixel be the picture's top left one: check where the address "
                   "starts, and the latency of any line buffer"};
    }
    std::optional<Cause> cause = difference.find_mirror();
    cause = cause ? cause : difference.find_repeated_lines();
    return cause ? cause : difference.find_stale_ends();
  }

  WiringVerdict judge(const ComparedFrame& frame, int first_line, int end_line) {
    auto seen = frame.evidence(input_.panel, input_.data_lanes, reference_.compared_bits,
                               input_.sent, first_line, end_line);
    WiringVerdict verdict = seen ? judge_wiring(*seen, wording_, false) : WiringVerdict{};
    if (!evidence_ || verdict.explains_a_fault()) {
      evidence_ = std::move(seen);
    }
    return verdict;
  }

  WiringVerdict judge_wiring_of(const WrongPicture& wrong) {
    const PictureDifference& difference = wrong.difference;
    const int edge = std::min(kReachClocks * input_.panel.links, wrong.expected.width() / 8);
    if (difference.end_column() <= edge ||
        difference.first_column() >= wrong.expected.width() - edge) {
      // Offsets are judged without the ends of a line, so any of them would seem to cure this.
      return {.causes = {},
              .notes = {fmt::format("only x {} to {} is wrong, which is too little to name a cause",
                                    difference.first_column(), difference.end_column() - 1)}};
    }
    WiringVerdict verdict = judge(wrong.frame, 0, kMaxPictureSide);
    if (verdict.causes.empty() && !verdict.explains_a_fault() &&
        difference.end_line() - difference.first_line() < wrong.frame.height()) {
      // The wiring may have been wrong for a while. Its first and last line may be so in part.
      const int cut = difference.end_line() - difference.first_line() > 2 ? 1 : 0;
      const auto whole_frame = evidence_;
      WiringVerdict part =
          judge(wrong.frame, difference.first_line() + cut, difference.end_line() - cut);
      if (part.explains_a_fault() && !part.causes.empty() && !part.kinds.contains("bit-stuck") &&
          !evidence_->is_thin(input_.panel.mapping.depth_bits())) {
        part.notes.push_back(fmt::format("in frame {} this holds only from line {} to line {}",
                                         wrong.frame.received.number, difference.first_line(),
                                         difference.end_line() - 1));
        return part;
      }
      evidence_ = whole_frame;
    }
    return verdict;
  }

  void explain(const WrongPicture& wrong) {
    const std::optional<Cause> of_whole = wrong.frame.received.whole && !reference_.is_guess
                                              ? fault_of_whole(wrong.difference)
                                              : std::nullopt;
    WiringVerdict wiring = judge_wiring_of(wrong);
    const bool is_shift = of_whole && of_whole->id == "picture-shifted" &&
                          wiring.kinds == std::set<std::string>{"pixel-offset"};
    // In a plain picture, what an offset brings in from the blanking can look like the far edge.
    if (of_whole && (!wiring.explains_a_fault() ||
                     (is_shift && !evidence_->is_thin(input_.panel.mapping.depth_bits())))) {
      report_.causes.push_back(*of_whole);
      evidence_.reset();
    } else if (of_whole && !is_shift) {
      report_.notes.push_back(
          fmt::format("the evidence is too thin to name a cause; it may be that {}, or the wiring "
                      "({}), which a busier picture would tell",
                      of_whole->message, join({wiring.kinds.begin(), wiring.kinds.end()})));
    } else if (wiring.explains_a_fault() || reference_.largest_steps > kDitherSteps) {
      for (const Cause& cause : wiring.causes) {
        if (reference_.unsure_causes.contains(cause.id)) {
          report_.notes.push_back("against the tap, though that may be meant: " + cause.message);
        } else {
          report_.causes.push_back(cause);
        }
      }
      report_.notes.insert(report_.notes.end(), wiring.notes.begin(), wiring.notes.end());
    } else {
      evidence_.reset();
    }
  }

  Report& report_;
  const DiagnosisInput& input_;
  const Reference& reference_;
  const WrongFrames& frames_;
  const CauseWording& wording_;
  PixelMatch match_;
  std::optional<WrongPicture> first_;
  std::optional<WrongPicture> second_;
  std::optional<WireEvidence> evidence_;
  std::vector<std::string> advice_;
};

}  // namespace

std::optional<WireEvidence> add_frame_causes(Report& report, const DiagnosisInput& input,
                                             const CauseWording& wording) {
  return FrameDoctor(report, input, wording).diagnose();
}

}  // namespace lvdsim
