#pragma once

#include "models/receiver/word_sink.h"

namespace lvdsim {

/// By link, the bits of a Word that were ever low, and ever high. It shows slots that are stuck.
struct SlotActivity {
  std::array<Word, kMaxLinks> low{};
  std::array<Word, kMaxLinks> high{};

  void add(const ReceivedWords& words);
};

}  // namespace lvdsim
