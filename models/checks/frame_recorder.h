#pragma once

#include <functional>
#include <vector>

#include "models/checks/video_checks.h"

namespace lvdsim {

/// The words of one frame, from the first pixel of a line to the end of the blanking.
struct ReceivedFrame {
  struct Line {
    /// Into `words`.
    std::size_t start = 0;
    /// For which DE was high.
    std::size_t clocks = 0;
    Femtoseconds time = 0;
  };

  std::int64_t number = 0;
  /// The stimulus's frame that the scoreboard took it for, and whether it found a wrong pixel.
  std::int64_t source_frame = 0;
  bool has_mismatch = false;
  /// False if the run ended within it.
  bool whole = true;
  /// The number of the first of `lines`.
  int first_line = 0;
  std::vector<Line> lines;
  std::array<std::vector<Word>, kMaxLinks> words;
  double period_fs = 0;

  int links() const { return words[kEven].empty() ? 1 : 2; }
  /// How many of `lines` have ended, if those are all as wide as the first; else 0.
  int whole_lines() const;
  /// The pixels of one of `lines`.
  void decode(const Line& line, const WordDecoder& decoder, std::vector<Pixel>& row) const;
};

/// Hands on each frame that counts, once it has ended.
class FrameRecorder final : public PanelObserver {
 public:
  enum class Keep {
    all,
    /// From the line of the run's first wrong pixel on, so that a healthy run costs little.
    from_first_mismatch,
  };
  /// It may take the frame's content away.
  using Sink = std::function<void(ReceivedFrame&)>;

  /// A frame lasts about `frame_words`.
  FrameRecorder(const VideoChecks& video, std::size_t frame_words, Keep keep, Sink sink);

  void line_started(const Place& place) override;
  void words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                    const Place& place) override;
  void frame_ended() override;
  void lock_lost() override { hand_on_unfinished(); }
  /// Hands on the lines of a frame that will not end.
  void hand_on_unfinished();

 private:
  void hand_on(bool whole);
  void forget_lines();

  const VideoChecks& video_;
  std::size_t room_;
  Keep keep_;
  Sink sink_;
  Word de_bit_;
  ReceivedFrame frame_;
  std::int64_t wrong_before_ = 0;
};

}  // namespace lvdsim
