#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "models/diagnosis/wiring_causes.h"
#include "models/diagnosis/wrong_frames.h"
#include "models/tap/colour_change.h"

namespace lvdsim {

/// One bus that may be the tap: what it carried, and what a difference from it means.
class TapCandidate {
 public:
  using Picture = std::shared_ptr<const TapPicture>;

  /// `data_lanes` are as many as either end has.
  TapCandidate(TapBus bus, const Panel& panel, int data_lanes, int tolerance);

  const TapBus& bus() const { return bus_; }
  const PixelMatch& match() const { return match_; }
  TapReader& reader() { return reader_; }
  const TapReader& reader() const { return reader_; }
  /// Whether its two pixels turned out to be named the other way round.
  bool is_exchanged() const { return exchanged_; }

  /// Call after each of the design's own frames: noise would blur what they show.
  void remember_timing() {
    own_alignment_ = reader_.alignment();
    own_phase_ = reader_.phase();
  }
  std::optional<double> own_phase() const { return own_phase_; }

  /// The frames that a received one may show, the likeliest first. With `same_size`, only those.
  std::vector<Picture> pictures_for(const ReceivedFrame& frame, bool same_size) const;
  /// The one that it does show, if any. With `strictly`, the names give the order of two pixels.
  Picture find_match(const ReceivedFrame& frame, DecodedLines lines, bool strictly);

  /// What a difference comes to.
  struct Judgement {
    /// Set only if a rewiring explains it.
    Picture picture{};
    /// The ids of the causes.
    std::set<std::string> kinds{};
    /// Why those may be meant, or be only the names' fault; empty if they are a fault.
    std::string excuse{};
    /// Of a fault: the kinds that may be only the names' doing all the same.
    std::set<std::string> unsure{};

    bool is_fault() const { return picture && excuse.empty(); }
  };
  /// `later_bus_matches` is whether the frame equals a bus that is nearer to the lanes.
  Judgement judge(const ReceivedFrame& frame, DecodedLines lines, bool later_bus_matches,
                  bool is_noise) const;

 private:
  bool shows(const TapPicture& picture, DecodedLines lines) const;
  /// Whether the first pixel of each clock is the one that the names make the second.
  bool names_mislead(const TapPicture& picture) const;
  /// Whether the picture was as late in the frame before. A frozen one is later each time.
  bool keeps_pace(const TapPicture& picture, const ReceivedFrame& frame) const;
  /// Why the design may mean its colours to change so.
  std::string excuse_of_design(const WiringVerdict& verdict, const ColourChange& change,
                               bool later_bus_matches) const;
  /// Why the bus may not be what its names say, by the kind of cause that this would give.
  std::map<std::string, std::string> excuses_of_names(const WiringVerdict& verdict,
                                                      const WireEvidence& evidence,
                                                      const TapPicture& picture,
                                                      bool later_bus_matches, bool is_noise) const;

  TapBus bus_;
  const Panel& panel_;
  int data_lanes_;
  PixelMatch match_;
  TapReader reader_;
  bool exchanged_ = false;
  bool order_is_settled_ = false;
  /// How many frames late the last match was.
  std::size_t frames_late_ = 0;
  Picture last_match_;
  std::int64_t last_matched_frame_ = 0;
  /// As the design's own frames left them.
  TapReader::Alignment own_alignment_ = TapReader::Alignment::unknown;
  std::optional<double> own_phase_;
};

}  // namespace lvdsim
