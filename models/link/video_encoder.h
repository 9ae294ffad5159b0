#pragma once

#include <array>
#include <vector>

#include "models/link/batches.h"
#include "models/link/word_codec.h"

namespace lvdsim {

/// Deals parallel video out to the links, as words.
class VideoEncoder {
 public:
  VideoEncoder(const Mapping& mapping, int links) : encoder_(mapping), links_(links) {}

  /// Two links need whole pairs of pixels. The result lasts until the next call.
  WordBatch encode(const VideoBatch& video) {
    const auto stride = static_cast<std::size_t>(links_);
    WordBatch batch;
    batch.slots = TimeGrid(video.clock.step_fs() * Ratio(links_, kSlots), video.clock.origin());
    batch.first = video.first / links_;
    for (std::size_t link = 0; link < stride; ++link) {
      words_[link].resize(video.pixels.size() / stride);
      batch.words[link] = words_[link];
    }
    Word* const odd = words_[kOdd].data();
    Word* const even = words_[kEven].data();
    const Pixel* const pixels = video.pixels.data();
    const Controls* const controls = video.controls.data();
    // A loop for each case, so that the compiler knows the stride.
    for (std::size_t i = 0, count = batch.size(); i < count && stride == 1; ++i) {
      odd[i] = encoder_.encode(pixels[i], controls[i]);
    }
    for (std::size_t i = 0, count = batch.size(); i < count && stride == 2; ++i) {
      odd[i] = encoder_.encode(pixels[2 * i], controls[2 * i]);
      even[i] = encoder_.encode(pixels[2 * i + 1], controls[2 * i + 1]);
    }
    return batch;
  }

 private:
  WordEncoder encoder_;
  int links_;
  std::array<std::vector<Word>, kMaxLinks> words_;
};

}  // namespace lvdsim
