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

  bool holds_whole_words(const VideoBatch& video) const {
    return video.first % links_ == 0 && std::ssize(video.pixels) % links_ == 0;
  }

  /// The result lasts until the next call.
  WordBatch encode(const VideoBatch& video) {
    const auto stride = static_cast<std::size_t>(links_);
    WordBatch batch;
    batch.slots = TimeGrid(video.clock.step_fs() * Ratio(links_, kSlots), video.clock.origin());
    batch.first = video.first / links_;
    for (std::size_t link = 0; link < stride; ++link) {
      std::vector<Word>& words = words_[link];
      words.resize(video.pixels.size() / stride);
      for (std::size_t i = 0; i < words.size(); ++i) {
        words[i] =
            encoder_.encode(video.pixels[i * stride + link], video.controls[i * stride + link]);
      }
      batch.words[link] = words;
    }
    return batch;
  }

 private:
  WordEncoder encoder_;
  int links_;
  std::array<std::vector<Word>, kMaxLinks> words_;
};

}  // namespace lvdsim
