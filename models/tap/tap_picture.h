#pragma once

#include <memory>
#include <vector>

#include "models/tap/tap_reader.h"
#include "models/video/stimulus.h"

namespace lvdsim {

/// A tap's frames as an expected picture. What they lack of its size is black.
class TapPicture final : public Stimulus {
 public:
  using Frames = std::vector<std::shared_ptr<const TapFrame>>;

  /// With `early`, see TapFrame. With `exchanged`, the two pixels of each clock change places.
  TapPicture(Frames frames, bool early, bool exchanged)
      : frames_(std::move(frames)), early_(early), exchanged_(exchanged) {}

  void fill_row(std::int64_t frame, int y, std::span<Pixel> row) const override;

  /// The first frame.
  const TapFrame& frame() const { return *frames_.front(); }
  /// Line `y` of that; `scratch` may hold it.
  std::span<const Pixel> row(int y, std::vector<Pixel>& scratch) const;
  TapPicture exchanged() const { return {frames_, early_, !exchanged_}; }
  TapPicture with_frame(std::shared_ptr<const TapFrame> other) const {
    return {{std::move(other)}, early_, exchanged_};
  }
  bool looks_like(const TapPicture& other) const;
  /// How much neighbouring pixels differ in all. Exchanging pairs makes a real picture rougher.
  std::int64_t roughness() const;
  bool is_black() const;
  /// On two links, whether the bus may hold only one link's pixels.
  bool has_equal_pairs() const;

 private:
  const std::vector<Pixel>& pixels_of(const TapFrame::Line& line) const {
    return early_ && !line.early.empty() ? line.early : line.pixels;
  }

  Frames frames_;
  bool early_;
  bool exchanged_;
};

}  // namespace lvdsim
