#include "models/trace/link_history.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lvdsim {
namespace {

/// The signals that follow the wires; the colours come last.
enum Decoded : std::uint32_t { kViolation, kFrame, kY, kX, kDeFlag, kHsFlag, kVsFlag, kColours };

template <typename Item, typename EndOf>
void drop_before(std::deque<Item>& items, std::size_t& taken, Femtoseconds time, EndOf end_of) {
  while (!items.empty() && end_of(items.front()) < time) {
    items.pop_front();
    taken -= taken > 0 ? 1 : 0;
  }
}

}  // namespace

LinkHistory::LinkHistory(const Panel& panel, std::vector<int> wires,
                         const ConnectorSettings& connector)
    : decoder_(panel.mapping),
      links_(panel.links),
      depth_bits_(panel.mapping.depth_bits()),
      shown_wires_(std::move(wires)) {
  for (const int wire : shown_wires_) {
    std::string name = wire_name(wire);
    std::replace(name.begin(), name.end(), '.', '_');
    signals_.push_back({"lvdsim." + name});
  }
  signals_.insert(signals_.end(), {{"lvdsim.violation"},
                                   {"lvdsim.panel.frame", 32},
                                   {"lvdsim.panel.y", 16},
                                   {"lvdsim.panel.x", 32},
                                   {"lvdsim.panel.de"},
                                   {"lvdsim.panel.hs"},
                                   {"lvdsim.panel.vs"}});
  for (int link = 0; link < links_; ++link) {
    for (const char* colour : {"r", "g", "b"}) {
      signals_.push_back({links_ == 1 ? fmt::format("lvdsim.panel.{}", colour)
                                      : fmt::format("lvdsim.panel.{}_{}", colour, link_name(link)),
                          depth_bits_});
    }
  }
  for (std::size_t side = 0; side < kSidebandNames.size(); ++side) {
    if (connector.kinds[side] == ConnectorSettings::Kind::logic) {
      first_sideband_[side] = {0, static_cast<std::uint32_t>(signals_.size()),
                               side >= kScl ? 1U : 0U};
      signals_.push_back({"lvdsim." + join(split(kSidebandNames[side], '.'), "_")});
    }
  }
}

void LinkHistory::add_sideband(const SidebandChange& change) {
  if (const std::uint32_t signal = first_sideband_[change.signal].signal; signal != 0) {
    sideband_.push_back({change.time, signal, change.value != 0 ? 1U : 0U});
  }
}

void LinkHistory::add_wires(const WireBatch& batch) {
  Wires& kept = wires_.emplace_back(Wires{.before = levels_, .end = end_time(batch)});
  if (const auto* edges = std::get_if<EdgeBatch>(&batch)) {
    kept.edges.assign(edges->edges.begin(), edges->edges.end());
    levels_ = kept.edges.empty() ? levels_ : kept.edges.back().levels;
    return;
  }
  kept.timing = std::get<WordBatch>(batch);
  for (int link = 0; link < kMaxLinks; ++link) {
    const std::span<const Word> words = std::exchange(kept.timing.words[link], {});
    kept.words[link].assign(words.begin(), words.end());
    if (!words.empty()) {
      levels_ &= ~(kLinkLevels << wire_of(link, 0));
      levels_ |= slot_levels(words.back(), kSlots - 1) << wire_of(link, 0);
    }
  }
}

void LinkHistory::add_words(const ReceivedWords& words, std::size_t begin, std::size_t end,
                            const Place& place) {
  period_fs_ = words.period_fs;
  Words& kept = words_.emplace_back(Words{.place = place, .end = words.time(end - 1)});
  for (int link = 0; link < words.links(); ++link) {
    const auto part = words.words[link].subspan(begin, end - begin);
    kept.words[link].assign(part.begin(), part.end());
  }
}

void LinkHistory::clear_violations() {
  violations_.clear();
  violations_taken_ = 0;
}

void LinkHistory::forget_before(Femtoseconds time) {
  for (auto change = sideband_.begin(); change != sideband_.end() && change->time < time;
       ++change) {
    for (WaveChange& first : first_sideband_) {
      first.value = first.signal == change->signal ? change->value : first.value;
    }
  }
  drop_before(sideband_, sideband_taken_, time,
              [](const WaveChange& change) { return change.time; });
  drop_before(wires_, wires_taken_, time, [](const Wires& wires) { return wires.end; });
  drop_before(words_, words_taken_, time, [](const Words& words) { return words.end; });
  drop_before(violations_, violations_taken_, time, [](Femtoseconds at) { return at; });
}

void LinkHistory::rewind() {
  wires_taken_ = words_taken_ = violations_taken_ = sideband_taken_ = 0;
  rewound_ = true;
}

void LinkHistory::take_changes(std::vector<WaveChange>& changes) {
  if (std::exchange(rewound_, false)) {
    const Levels first = wires_.empty() ? levels_ : wires_.front().before;
    for (std::uint32_t signal = 0; signal < shown_wires_.size(); ++signal) {
      changes.push_back({0, signal, first >> shown_wires_[signal] & 1});
    }
    changes.push_back({0, static_cast<std::uint32_t>(shown_wires_.size() + kViolation), 0});
    std::copy_if(first_sideband_.begin(), first_sideband_.end(), std::back_inserter(changes),
                 [](const WaveChange& side) { return side.signal != 0; });
  }
  changes.insert(changes.end(),
                 sideband_.begin() +
                     static_cast<std::ptrdiff_t>(std::exchange(sideband_taken_, sideband_.size())),
                 sideband_.end());
  for (; wires_taken_ < wires_.size(); ++wires_taken_) {
    append_changes(wires_[wires_taken_], changes);
  }
  for (; words_taken_ < words_.size(); ++words_taken_) {
    append_changes(words_[words_taken_], changes);
  }
  append_violations(changes);
}

void LinkHistory::append_changes(const Wires& wires, std::vector<WaveChange>& changes) {
  WordBatch words = wires.timing;
  words.words = {wires.words[kOdd], wires.words[kEven]};
  Levels before = wires.before;
  for (const Edge& edge : words.size() > 0 ? expander_.expand(words).edges : wires.edges) {
    for (std::uint32_t signal = 0; signal < shown_wires_.size(); ++signal) {
      if (((edge.levels ^ before) >> shown_wires_[signal] & 1) != 0) {
        changes.push_back({edge.time, signal, edge.levels >> shown_wires_[signal] & 1});
      }
    }
    before = edge.levels;
  }
}

// A word's values are shown over the seven slots that carried them.
void LinkHistory::append_changes(const Words& words, std::vector<WaveChange>& changes) const {
  const auto count = std::ssize(words.words[kOdd]);
  const auto lead = static_cast<Femtoseconds>(period_fs_ * kClockRiseSlot / kSlots);
  for (std::int64_t i = 0; i < count; ++i) {
    const Femtoseconds time =
        words.place.time - lead +
        (words.end - words.place.time) * i / std::max<std::int64_t>(1, count - 1);
    const auto show = [&](std::uint32_t signal, std::uint64_t value) {
      changes.push_back({time, static_cast<std::uint32_t>(shown_wires_.size()) + signal, value});
    };
    if (i == 0) {
      const Controls controls = decoder_.controls(words.words[kOdd].front());
      show(kFrame, words.place.frame);
      show(kY, words.place.line);
      show(kDeFlag, (controls & kDe) != 0 ? 1 : 0);
      show(kHsFlag, (controls & kHs) != 0 ? 1 : 0);
      show(kVsFlag, (controls & kVs) != 0 ? 1 : 0);
    }
    show(kX, words.place.x_px.value_or(0) + i * links_);
    std::uint32_t signal = kColours;
    for (int link = 0; link < links_; ++link) {
      const Pixel pixel = words.words[link].empty() ? 0 : decoder_.pixel(words.words[link][i]);
      for (const Colour colour : {Colour::red, Colour::green, Colour::blue}) {
        show(signal++, colour_of(pixel, colour, depth_bits_));
      }
    }
  }
}

// The flag is high for a word's time at each violation; touching pulses become one.
void LinkHistory::append_violations(std::vector<WaveChange>& changes) {
  const auto signal = static_cast<std::uint32_t>(shown_wires_.size() + kViolation);
  const auto period = std::max(kNanosecond, static_cast<Femtoseconds>(period_fs_));
  std::sort(violations_.begin() + static_cast<std::ptrdiff_t>(violations_taken_),
            violations_.end());
  while (violations_taken_ < violations_.size()) {
    const Femtoseconds first = violations_[violations_taken_];
    Femtoseconds last = first;
    while (violations_taken_ < violations_.size() &&
           violations_[violations_taken_] <= last + period + period / kSlots) {
      last = violations_[violations_taken_++];
    }
    const Femtoseconds lead = period * kClockRiseSlot / kSlots;
    changes.push_back({first - lead, signal, 1});
    changes.push_back({last - lead + period - kPicosecond, signal, 0});
  }
}

}  // namespace lvdsim
