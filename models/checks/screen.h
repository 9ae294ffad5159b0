#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "models/link/word_codec.h"
#include "models/panel/panel.h"
#include "models/receiver/word_sink.h"
#include "models/video/picture.h"

namespace lvdsim {

/// The panel's glass: unmaps active words, joins odd and even, and keeps what was shown.
class Screen {
 public:
  /// Unless `keep_frames`, only the current line is held.
  Screen(const Panel& panel, bool keep_frames);

  const WordDecoder& decoder() const { return decoder_; }

  void begin_line(std::int64_t y);
  /// Appends words `begin` to `end` to the line; those beyond the glass are lost. Returns the index
  /// after the last word that fitted.
  std::size_t add(const ReceivedWords& words, std::size_t begin, std::size_t end);
  /// The line so far; empty below the glass.
  std::span<const Pixel> line() const { return std::span(row_).first(filled_); }
  bool line_is_full() const { return filled_ == row_.size(); }
  /// Starts the next frame. A frame that is not `whole` is thrown away.
  void end_frame(bool whole);

  /// The last whole frame or, without one, as much of a frame as came. An open panel's picture is
  /// as large as its content.
  Picture picture();

 private:
  using Lines = std::vector<std::vector<Pixel>>;

  void keep_line();

  WordDecoder decoder_;
  int links_;
  bool open_;
  int height_;
  bool keep_frames_;
  std::vector<Pixel> row_;
  std::size_t filled_ = 0;
  std::int64_t y_ = 0;
  Lines current_;
  Lines last_whole_;
};

}  // namespace lvdsim
