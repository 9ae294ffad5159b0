#include "testbench/binding/colour_signals.h"

#include <algorithm>
#include <map>
#include <optional>

#include "models/video/pixel.h"
#include "testbench/binding/rgb_binding.h"

namespace lvdsim {
namespace {

/// No more are paired with each other, which takes their number squared.
constexpr std::size_t kMostSets = 200;

using Spelling = std::array<std::string_view, 3>;
constexpr std::array<Spelling, 4> kSpellings{
    {{"r", "g", "b"}, {"red", "green", "blue"}, {"red", "grn", "blu"}, {"red", "grn", "blue"}}};

PortBits part_of(const PortBits& bits, std::size_t begin, std::size_t count) {
  const auto first = bits.begin() + static_cast<std::ptrdiff_t>(begin);
  return {first, first + static_cast<std::ptrdiff_t>(count)};
}

/// Signals that are twice as wide as a pixel's may hold two, in either order.
ColourSignals in_halves(ColourSignals set) {
  const ColourSignals::Pixel whole = set.pixels.front();
  set.pixels.resize(2);
  for (std::size_t colour = 0; colour < 3; ++colour) {
    const std::size_t half = whole[colour].size() / 2;
    set.pixels[0][colour] = part_of(whole[colour], 0, half);
    set.pixels[1][colour] = part_of(whole[colour], half, half);
  }
  set.order_is_named = false;
  return set;
}

ColourSignals::Pixel unpacked(const PortBits& bits, bool blue_first) {
  const std::size_t outer = bits.size() / 3;
  ColourSignals::Pixel pixel{part_of(bits, bits.size() - outer, outer),
                             part_of(bits, outer, bits.size() - 2 * outer),
                             part_of(bits, 0, outer)};
  if (blue_first) {
    std::swap(pixel[0], pixel[2]);
  }
  return pixel;
}

/// How many of a signal's low bits are colours; 0 if it is not packed colour.
int packed_width(const NameWords& words, int width) {
  const bool says_colour =
      has_any(words, {"rgb", "xrgb", "argb", "bgr", "color", "colour", "pixel", "pix"});
  return is_packed(words, width) || (says_colour && (width == 12 || width == 15)) ? width
         : says_colour && width == 32                                             ? 24
                                                                                  : 0;
}

ColourSignals from_packed(const PortBits& bits, NameWords words) {
  const bool blue_first = has_any(words, {"bgr"});
  // Sixteen bits may be 5-6-5, 5-5-5 or 4-4-4.
  const bool is_named =
      has_any(words, {"rgb", "bgr"}) && (bits.size() != 16 || has_any(words, {"565"}));
  std::erase_if(words,
                [](const std::string& word) { return word != "d" && is_packed({word}, 24); });
  ColourSignals set{.pixels = {}, .mark = words, .colours_are_named = is_named};
  const std::size_t pixels = bits.size() > 3 * kColourBits ? 2 : 1;
  for (std::size_t i = 0; i < pixels; ++i) {
    set.pixels.push_back(
        unpacked(part_of(bits, i * bits.size() / pixels, bits.size() / pixels), blue_first));
  }
  set.order_is_named = pixels == 1;
  return set;
}

class ColourFinder {
 public:
  explicit ColourFinder(const Ports& signals) : signals_(signals) {
    for (std::size_t i = 0; i < signals.size(); ++i) {
      if (!signals[i].name.empty() && signals[i].width <= 60 && !signals[i].real) {
        by_name_.emplace(Key(scope_of(signals[i]), all_words_of(own_name_of(signals[i]))), i);
      }
    }
    for (const auto& [key, signal] : by_name_) {
      add_separate(key, signal);
    }
    for (const auto& [key, signal] : by_name_) {
      if (const int width = packed_width(key.second, signals[signal].width);
          width > 0 && !is_separate(signal)) {
        sets_.push_back(from_packed(part_of(all_bits(signals, signal), 0, width), key.second));
        sets_.back().colours_are_named &= width == signals[signal].width;
      }
    }
    // Where there are too many, plain names such as "data" go first.
    std::stable_partition(sets_.begin(), sets_.end(),
                          [](const ColourSignals& set) { return set.colours_are_named; });
    sets_.resize(std::min(sets_.size(), kMostSets));
  }

  std::vector<ColourSignals> with_pairs() const {
    std::vector<NameWords> paths;
    paths.reserve(sets_.size());
    for (const ColourSignals& set : sets_) {
      paths.push_back(words_of(signals_[set.pixels[0][1].front().port].name));
    }
    std::vector<ColourSignals> all;
    for (std::size_t a = 0; a < sets_.size(); ++a) {
      for (std::size_t b = 0; b < sets_.size(); ++b) {
        const ColourSignals& first = sets_[a];
        const ColourSignals& second = sets_[b];
        if (first.pixels.size() == 1 && second.pixels.size() == 1 &&
            first.pixels[0][1].size() == second.pixels[0][1].size() &&
            names_first_and_second(paths[a], paths[b])) {
          ColourSignals& pair = all.emplace_back(first);
          pair.pixels.push_back(second.pixels[0]);
          // "r" and "r2" are as often two stages of a pipeline.
          pair.order_is_named = has_any(paths[a], {"odd", "0", "a"}) || has_any(paths[b], {"even"});
        }
      }
    }
    all.insert(all.end(), sets_.begin(), sets_.end());
    return all;
  }

 private:
  using Key = std::pair<std::string_view, NameWords>;

  bool is_separate(std::size_t signal) const {
    return std::count(separate_.begin(), separate_.end(), signal) > 0;
  }

  /// Red and blue are named like green, but for the one word.
  void add_separate(const Key& key, std::size_t green) {
    for (std::size_t at = 0; at < key.second.size(); ++at) {
      for (const Spelling& spelling : kSpellings) {
        if (key.second[at] != spelling[1] || signals_[green].width > 2 * kColourBits) {
          continue;
        }
        ColourSignals set{.pixels = std::vector<ColourSignals::Pixel>(1), .mark = key.second};
        for (std::size_t colour = 0; colour < 3; ++colour) {
          set.mark[at] = spelling[colour];
          if (const auto found = by_name_.find({key.first, set.mark}); found != by_name_.end()) {
            set.pixels[0][colour] = all_bits(signals_, found->second);
          }
        }
        set.mark.erase(set.mark.begin() + static_cast<std::ptrdiff_t>(at));
        if (!set.pixels[0][0].empty() && !set.pixels[0][2].empty()) {
          add(set);
        }
      }
    }
  }

  void add(const ColourSignals& set) {
    const ColourSignals::Pixel& pixel = set.pixels.front();
    for (const PortBits& bits : pixel) {
      separate_.push_back(bits.front().port);
    }
    const std::size_t width = pixel[1].size();
    if (width > kColourBits && width % 2 == 0 && pixel[0].size() == width &&
        pixel[2].size() == width) {
      sets_.push_back(in_halves(set));
    }
    if (width <= 12) {
      sets_.push_back(set);
    }
  }

  const Ports& signals_;
  std::map<Key, std::size_t> by_name_;
  std::vector<std::size_t> separate_;
  std::vector<ColourSignals> sets_;
};

}  // namespace

std::vector<ColourSignals> find_colour_signals(const Ports& signals) {
  return ColourFinder(signals).with_pairs();
}

}  // namespace lvdsim
