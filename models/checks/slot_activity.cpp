#include "models/checks/slot_activity.h"

#include <utility>

#include "models/base/vector_clones.h"

namespace lvdsim {
namespace {

/// The bits that every word has, and those that any has.
LVDSIM_VECTOR_CLONES std::pair<Word, Word> all_and_any(std::span<const Word> words) {
  Word all = ~Word{0};
  Word any = 0;
  for (const Word word : words) {
    all &= word;
    any |= word;
  }
  return {all, any};
}

}  // namespace

void SlotActivity::add(const ReceivedWords& words) {
  for (int link = 0; link < words.links(); ++link) {
    const auto [all, any] = all_and_any(words.words[link]);
    low[link] |= ~all;
    high[link] |= any;
  }
}

}  // namespace lvdsim
