#include "models/trace/wave_file.h"

#include <algorithm>
#include <utility>

namespace lvdsim {

WaveFile::WaveFile(const WaveTarget& target, std::vector<WaveSignal> signals, Femtoseconds start)
    : signals_(std::move(signals)),
      writer_(WaveWriter::create(target, signals_)),
      values_(signals_.size()),
      now_(start) {}

void WaveFile::write_value(std::size_t signal) {
  bits_.assign(signals_[signal].width, 'x');
  for (std::size_t bit = 0; values_[signal] && bit < bits_.size(); ++bit) {
    bits_[bits_.size() - 1 - bit] = (*values_[signal] >> bit & 1) != 0 ? '1' : '0';
  }
  writer_->write(signal, bits_);
}

void WaveFile::write_first_values() {
  if (!std::exchange(started_, true)) {
    writer_->advance_to(now_);
    for (std::size_t signal = 0; signal < signals_.size(); ++signal) {
      write_value(signal);
    }
  }
}

void WaveFile::write_until(Femtoseconds time) {
  const auto due =
      std::stable_partition(pending_.begin(), pending_.end(),
                            [&](const WaveChange& change) { return change.time < time; });
  std::stable_sort(pending_.begin(), due,
                   [](const WaveChange& a, const WaveChange& b) { return a.time < b.time; });
  for (auto change = pending_.begin(); change != due; ++change) {
    if (values_[change->signal] == change->value) {
      continue;
    }
    if (change->time > now_) {
      write_first_values();
      writer_->advance_to(now_ = change->time);
    }
    values_[change->signal] = change->value;
    if (started_) {
      write_value(change->signal);
    }
  }
  pending_.erase(pending_.begin(), due);
}

void WaveFile::close(Femtoseconds end) {
  write_until(end);
  write_first_values();
  if (end > now_) {
    writer_->advance_to(end);
  }
  writer_->close();
}

}  // namespace lvdsim
