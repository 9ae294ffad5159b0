#include "models/trace/trace_recorder.h"

#include <algorithm>
#include <utility>

namespace lvdsim {
namespace {

using Kind = TraceWindow::Kind;

constexpr double kLinesBeforeViolation = 2;
constexpr double kLinesAfterViolation = 1;
constexpr double kFirstLines = 3;
constexpr double kLeadInLines = 0.1;
/// A wrong pixel is only known to be wrong when its line has ended.
constexpr double kLagLines = 1.5;

}  // namespace

TraceRecorder::TraceRecorder(TraceSettings settings, const Panel& panel, std::vector<int> wires,
                             Probes* probes)
    : settings_(std::move(settings)),
      history_(panel, std::move(wires), settings_.connector),
      probes_(probes),
      line_clocks_(panel.is_open() ? 1000 : std::max(32.0, 1.25 * panel.width / panel.links)) {}

Femtoseconds TraceRecorder::lines(double count) const {
  return static_cast<Femtoseconds>(count * line_clocks_ * period_fs_);
}

bool TraceRecorder::satisfied() const {
  const bool may_move =
      !first_frame_ended_ || (settings_.window.kind == Kind::automatic && !violated_);
  return file_ && written_until_ >= summary_.to &&
         (settings_.window.kind == Kind::times || !may_move);
}

void TraceRecorder::open(Femtoseconds from, Femtoseconds to, Femtoseconds focus) {
  summary_.from = std::max<Femtoseconds>(0, from);
  summary_.to = to;
  summary_.focus = focus;
  summary_.signals = history_.signals();
  if (probes_ != nullptr) {
    summary_.signals.insert(summary_.signals.end(), probes_->signals().begin(),
                            probes_->signals().end());
  }
  file_.reset();
  file_.emplace(settings_.target, summary_.signals, summary_.from);
  written_until_ = 0;
  history_.rewind();
}

void TraceRecorder::wires(const WireBatch& batch) {
  if (!satisfied()) {
    history_.add_wires(batch);
  }
}

void TraceRecorder::words_placed(const ReceivedWords& words, std::size_t begin, std::size_t end,
                                 const Place& place) {
  period_fs_ = words.period_fs;
  if (!satisfied()) {
    history_.add_words(words, begin, end, place);
  }
}

void TraceRecorder::line_started(const Place& place) {
  const TraceWindow& window = settings_.window;
  first_frame_ended_ = first_frame_ended_ || place.frame > 0;
  if (window.kind == Kind::automatic && !file_) {
    open(place.time - lines(kLeadInLines), place.time + lines(kFirstLines), place.time);
  }
  if (window.kind != Kind::lines) {
    return;
  }
  if (!file_ && place.frame == window.frame && place.line == window.first_line) {
    open(place.time - lines(kLeadInLines), kForever, place.time);
  } else if (file_ && (place.frame > window.frame || place.line > window.last_line)) {
    // The next line's first word began five slots before its clock edge.
    const auto lead = static_cast<Femtoseconds>(period_fs_ * kClockRiseSlot / kSlots);
    summary_.to = std::min(summary_.to, place.time - lead - kPicosecond);
  }
}

void TraceRecorder::violation(Femtoseconds time) {
  if (!satisfied()) {
    history_.add_violation(time);
  }
  if (!std::exchange(violated_, true) && settings_.window.kind == Kind::automatic) {
    open(time - lines(kLinesBeforeViolation), time + lines(kLinesAfterViolation), time);
  }
}

void TraceRecorder::start_up_ended() {
  violated_ = false;
  history_.clear_violations();
  if (settings_.window.kind != Kind::times) {
    file_.reset();
  }
}

void TraceRecorder::collect() {
  history_.take_changes(file_->pending());
  if (probes_ != nullptr) {
    for (WaveChange change : std::exchange(probes_->changes(), {})) {
      change.signal += history_.signals().size();
      file_->pending().push_back(change);
    }
  }
}

void TraceRecorder::received_until(Femtoseconds time) {
  now_ = time;
  const TraceWindow& window = settings_.window;
  if (window.kind == Kind::times && !file_ && time > window.from) {
    open(window.from, window.to, window.from);
  }
  if (file_ && written_until_ < summary_.to) {
    collect();
    // A line at a time: each write sorts through all that is pending.
    if (const Femtoseconds safe = time - lines(kLagLines); safe > written_until_ + lines(1)) {
      written_until_ = std::min(safe, summary_.to);
      file_->write_until(written_until_);
    }
  }
  history_.forget_before(time - lines(kLinesBeforeViolation + kLagLines));
}

TraceSummary TraceRecorder::finish() {
  if (!file_) {
    summary_.window_reached = settings_.window.kind == Kind::automatic;
    open(now_ - lines(kFirstLines), now_, now_ - lines(1));
  }
  if (written_until_ < summary_.to) {
    collect();
  }
  summary_.to = std::min(summary_.to, now_);
  summary_.period_fs = period_fs_;
  file_->close(summary_.to);
  return summary_;
}

}  // namespace lvdsim
