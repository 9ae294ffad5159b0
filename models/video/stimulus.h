#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "models/video/picture.h"

namespace lvdsim {

/// The content of each frame. The source sends it; the scoreboard expects it.
class Stimulus {
 public:
  virtual ~Stimulus() = default;
  /// Fills `row`, which is as wide as the picture, with line `y` of a frame.
  virtual void fill_row(std::int64_t frame, int y, std::span<Pixel> row) const = 0;
  /// Whether all frames are alike.
  virtual bool is_still() const { return false; }
  /// For pictures that belong to the panel's own frame numbers: the first number that has none.
  virtual std::optional<std::int64_t> sequence_end() const { return std::nullopt; }
};

/// One frame of a stimulus.
Picture picture_of(const Stimulus& stimulus, std::int64_t frame, int width, int height);

struct PatternSettings {
  int height = 0;
  int depth_bits = kColourBits;
  std::uint64_t seed = 1;
};

/// The built-in patterns; the first is the default.
const std::vector<std::string>& pattern_names();
/// Throws InputError for an unknown name.
std::shared_ptr<const Stimulus> make_pattern(std::string_view name,
                                             const PatternSettings& settings);
/// The same picture in every frame.
std::shared_ptr<const Stimulus> make_still(Picture picture);

}  // namespace lvdsim
