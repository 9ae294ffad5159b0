#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "models/base/input_file.h"

namespace lvdsim {

/// Splits a stream of any length at white space.
class VcdWords {
 public:
  static constexpr std::size_t kLongestWord = 1 << 20;

  /// `name` is for messages.
  VcdWords(ByteStream bytes, std::string name);

  /// Empty at the end. It lasts until the next call.
  std::string_view next() {
    if (!skip_space() && !refill()) {
      return {};
    }
    const char* const first = next_;
    const char* last = first;
    while (!is_space(*++last)) {
    }
    next_ = last;
    return {first, last};
  }
  /// Whether the next call leaves the last word intact.
  bool next_is_buffered() { return skip_space(); }
  /// At the end: the word that no white space followed, and that may so be cut short.
  std::string_view unfinished() const { return {end_, filled_}; }

  const std::string& name() const { return name_; }
  /// Throws InputError with file and line.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

  bool skip_space() {
    const char* next = next_;
    for (; next != end_ && is_space(*next); ++next) {
      line_ += *next == '\n' ? 1 : 0;
    }
    next_ = next;
    return next != end_;
  }
  bool refill();

  ByteStream bytes_;
  std::string name_;
  std::vector<char> buffer_;
  const char* next_;
  /// After the buffer's last white space, so that no word runs past it.
  const char* end_;
  const char* filled_;
  std::int64_t line_ = 1;
};

/// A word in quotes for a message, shortened if need be.
std::string quoted_word(std::string_view word);

}  // namespace lvdsim
