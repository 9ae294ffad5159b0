#include "testbench/sources/waveform/vcd_words.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "models/base/error.h"

namespace lvdsim {
namespace {

/// Small enough to stay in the processor's cache.
constexpr std::size_t kBlock = 1 << 17;

}  // namespace

VcdWords::VcdWords(ByteStream bytes, std::string name)
    : bytes_(decode_stream(std::move(bytes), name)),
      name_(std::move(name)),
      buffer_(kBlock),
      next_(buffer_.data()),
      end_(next_),
      filled_(next_) {}

bool VcdWords::refill() {
  do {
    const auto kept = static_cast<std::size_t>(filled_ - end_);
    if (kept > kLongestWord) {
      fail("a word is longer than the 1 MiB that one may have");
    }
    std::memmove(buffer_.data(), end_, kept);
    buffer_.resize(std::max(buffer_.size(), kept + kBlock));
    const char* const fresh = buffer_.data() + kept;
    next_ = end_ = buffer_.data();
    filled_ = fresh + bytes_(buffer_.data() + kept, kBlock);
    if (filled_ == fresh) {
      return false;
    }
    // A machine that went down leaves zeros after a word that was half written.
    const auto ends_word = [](char c) { return is_space(c) && c != '\0'; };
    const char* const last =
        std::find_if(std::reverse_iterator(filled_), std::reverse_iterator(fresh), ends_word)
            .base();
    end_ = last != fresh ? last : end_;
  } while (!skip_space());
  return true;
}

void VcdWords::fail(std::string_view cause) const {
  throw InputError("{}:{}: {}", name_, line_, cause);
}

std::string quoted_word(std::string_view word) {
  return fmt::format("'{}{}'", word.substr(0, 40), word.size() > 40 ? "…" : "");
}

}  // namespace lvdsim
