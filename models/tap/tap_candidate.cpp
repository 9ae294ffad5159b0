#include "models/tap/tap_candidate.h"

#include <algorithm>
#include <utility>

namespace lvdsim {

TapCandidate::TapCandidate(TapBus bus, const Panel& panel, int data_lanes, int tolerance)
    : bus_(std::move(bus)),
      panel_(panel),
      data_lanes_(data_lanes),
      match_(panel.mapping.depth_bits(), bus_.bits, tolerance),
      reader_(panel, bus_.pixels_per_clock) {}

std::vector<TapCandidate::Picture> TapCandidate::pictures_for(const ReceivedFrame& frame,
                                                              bool same_size) const {
  TapPicture::Frames before(reader_.frames().rbegin(), reader_.frames().rend());
  const double half_frame_fs = frame.period_fs * static_cast<double>(frame.words[kOdd].size()) / 2;
  std::erase_if(before, [&](const auto& each) {
    const auto latency_fs = static_cast<double>(frame.lines.front().time - each->start);
    return latency_fs < 0 || (!bus_.comes_before_lanes && latency_fs > half_frame_fs);
  });
  before.resize(std::min(before.size(), TapReader::kMostFramesLate + 1));
  if (frames_late_ < before.size()) {
    std::rotate(before.begin(), before.begin() + static_cast<std::ptrdiff_t>(frames_late_),
                before.end());
  }
  const auto height = static_cast<std::size_t>(frame.whole_lines());
  const std::size_t width = frame.lines.front().clocks * frame.links();
  std::vector<Picture> pictures;
  for (const std::shared_ptr<const TapFrame>& each : before) {
    const std::vector<TapFrame::Line>& lines = each->lines;
    const bool fits =
        (frame.whole ? lines.size() == height : lines.size() >= height) &&
        std::all_of(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(height),
                    [&](const TapFrame::Line& line) { return line.pixels.size() == width; });
    const bool has_early = std::any_of(
        lines.begin(), lines.end(), [](const TapFrame::Line& line) { return !line.early.empty(); });
    for (int early = 0; early <= (has_early ? 1 : 0) && (fits || !same_size); ++early) {
      pictures.push_back(
          std::make_shared<TapPicture>(TapPicture::Frames{each}, early == 1, exchanged_));
    }
  }
  return pictures;
}

bool TapCandidate::shows(const TapPicture& picture, DecodedLines lines) const {
  std::vector<Pixel> scratch;
  for (int y = 0; y < std::ssize(lines); ++y) {
    if (!match_.matches(lines[y], picture.row(y, scratch))) {
      return false;
    }
  }
  return true;
}

/// Some designers count pixels from 0, and so call the first one even. The picture shows it: the
/// right order is the smoother.
bool TapCandidate::names_mislead(const TapPicture& picture) const {
  const std::int64_t as_named = picture.roughness();
  const std::int64_t other = picture.exchanged().roughness();
  return bus_.order_is_named ? other * 10 < as_named * 9 : as_named * 10 >= other * 9;
}

bool TapCandidate::keeps_pace(const TapPicture& picture, const ReceivedFrame& frame) const {
  if (!last_match_ || frame.number != last_matched_frame_ + 1 ||
      picture.frame().start > last_match_->frame().start) {
    return true;
  }
  const auto& frames = reader_.frames();
  const auto own = std::find_if(frames.begin(), frames.end(),
                                [&](const auto& each) { return each.get() == &picture.frame(); });
  return own != frames.begin() && picture.with_frame(*(own - 1)).looks_like(*last_match_);
}

TapCandidate::Picture TapCandidate::find_match(const ReceivedFrame& frame, DecodedLines lines,
                                               bool strictly) {
  for (const Picture& picture : pictures_for(frame, true)) {
    Picture found = shows(*picture, lines) ? picture : nullptr;
    if (!found && bus_.pixels_per_clock == 2 && !order_is_settled_ &&
        !(strictly && bus_.order_is_named) && shows(picture->exchanged(), lines) &&
        names_mislead(*picture)) {
      exchanged_ = true;
      found = std::make_shared<TapPicture>(picture->exchanged());
    }
    if (found && keeps_pace(*found, frame)) {
      last_match_ = found;
      last_matched_frame_ = frame.number;
      order_is_settled_ |= bus_.pixels_per_clock == 2 && !found->has_equal_pairs();
      frames_late_ =
          std::count_if(reader_.frames().begin(), reader_.frames().end(), [&](const auto& each) {
            return each->start > found->frame().start && each->start <= frame.lines.front().time;
          });
      return found;
    }
  }
  return nullptr;
}

std::string TapCandidate::excuse_of_design(const WiringVerdict& verdict, const ColourChange& change,
                                           bool later_bus_matches) const {
  const auto has = [&](const char* kind) { return verdict.kinds.contains(kind); };
  const bool of_single_bits = has("bit-stuck") || has("bit-miswired");
  if (verdict.causes.empty()) {
    return "so would other things";
  }
  if (!change.has_many_levels && (of_single_bits || change.is_curve_for_each)) {
    return "on so few colours a gamma curve or a palette would look the same";
  }
  if (change.is_one_smooth_curve && verdict.kinds != std::set<std::string>{"wrong-mapping"}) {
    return "dimming, a negative or fewer bits may be meant";
  }
  if (change.became_grey && of_single_bits) {
    return "grey may be meant";
  }
  return later_bus_matches && has("bit-stuck") && change.is_curve_for_each
             ? "logic between the two buses may mean to do that"
             : "";
}

std::map<std::string, std::string> TapCandidate::excuses_of_names(const WiringVerdict& verdict,
                                                                  const WireEvidence& evidence,
                                                                  const TapPicture& picture,
                                                                  bool later_bus_matches,
                                                                  bool is_noise) const {
  using Alignment = TapReader::Alignment;
  std::map<std::string, std::string> excuses;
  const auto excuse = [&](std::initializer_list<const char*> kinds, const char* why) {
    for (const char* kind : kinds) {
      if (verdict.kinds.contains(kind)) {
        excuses.emplace(kind, why);
      }
    }
  };
  if (!bus_.colours_are_named) {
    const char* why = "its name does not say which bits are which colour";
    excuse({"colours-swapped", "low-bits-sent", "colour-bits-reversed"}, why);
    // Another layout moves whole colours, never just a few bits.
    if (verdict.single_slots > 4) {
      excuse({"bit-stuck", "bit-miswired"}, why);
    }
  }
  if (panel_.name.empty()) {
    excuse({"wrong-mapping"},
           "without --panel the mapping is only assumed; --mapping chooses another");
  }
  if ((evidence.moving_bits & depth_mask(2)) == 0) {
    excuse({"low-bits-sent"}, "its high bits are not in use");
  }
  if (verdict.kinds.contains("links-swapped") && bus_.pixels_per_clock == 2 &&
      names_mislead(picture)) {
    excuse({"links-swapped"}, "its two pixels may be named the other way round");
  }
  if (is_noise && !own_phase_ && (verdict.only_de_differs || !verdict.has_colour_offset)) {
    excuse({"pixel-offset"}, "the noise may have come at the wrong moment of the clock");
  }
  const bool in_step =
      own_alignment_ == Alignment::in_step ||
      (own_alignment_ == Alignment::unknown && bus_.is_ports && !later_bus_matches);
  if (!in_step && (verdict.only_de_differs || !bus_.order_is_named)) {
    excuse({"pixel-offset"}, "its DE may be meant to be delayed before it meets the colours");
  }
  return excuses;
}

TapCandidate::Judgement TapCandidate::judge(const ReceivedFrame& frame, DecodedLines lines,
                                            bool later_bus_matches, bool is_noise) const {
  const PortUse no_ports;
  const CauseWording wording(panel_, no_ports);
  std::optional<Judgement> simplest;
  // A picture that moves is an offset away from its other frames, so all are tried.
  std::vector<Picture> tried;
  for (const Picture& picture : pictures_for(frame, true)) {
    if (std::any_of(tried.begin(), tried.end(),
                    [&](const Picture& other) { return other->looks_like(*picture); })) {
      continue;
    }
    tried.push_back(picture);
    const auto evidence =
        ComparedFrame{frame, *picture}.evidence(panel_, data_lanes_, bus_.bits, std::nullopt);
    const WiringVerdict verdict =
        evidence ? judge_wiring(*evidence, wording, false) : WiringVerdict{};
    if (verdict.complete && (!simplest || verdict.kinds.size() < simplest->kinds.size())) {
      simplest = {picture, verdict.kinds};
      const auto excuses =
          excuses_of_names(verdict, *evidence, *picture, later_bus_matches, is_noise);
      for (const auto& [kind, why] : excuses) {
        simplest->unsure.insert(kind);
      }
      // No naming moves a lane.
      const bool of_lanes =
          std::any_of(verdict.causes.begin(), verdict.causes.end(), [](const Cause& cause) {
            return cause.id.starts_with("lane") || cause.id == "bits-reversed" ||
                   cause.id == "word-rotated";
          });
      simplest->excuse =
          !excuses.empty() && !of_lanes ? excuses.begin()->second
          : bus_.pixels_per_clock < panel_.links && picture->has_equal_pairs() && !of_lanes
              ? "it may hold the pixels of one link only"
              : excuse_of_design(verdict, find_colour_change(*picture, lines, match_.bits()),
                                 later_bus_matches);
    }
  }
  return simplest && !simplest->kinds.empty() ? *simplest : Judgement{};
}

}  // namespace lvdsim
