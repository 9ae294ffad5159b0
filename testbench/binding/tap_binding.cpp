#include "testbench/binding/tap_binding.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "models/base/error.h"
#include "testbench/binding/bus_bits.h"
#include "testbench/binding/colour_signals.h"
#include "testbench/binding/rgb_binding.h"

namespace lvdsim {
namespace {

using Direction = Port::Direction;
using Strings = std::vector<std::string>;

constexpr std::array<const char*, 3> kColourSignals{"rgb.r", "rgb.g", "rgb.b"};
constexpr std::size_t kMostDelayedDes = 3;
constexpr int kLastRank = 3;

bool ends_in(std::string_view path, std::string_view tail) {
  return path.size() >= tail.size() &&
         equal_ignoring_case(path.substr(path.size() - tail.size()), tail) &&
         (path.size() == tail.size() || path[path.size() - tail.size() - 1] == '.');
}

class TapFinder {
 public:
  TapFinder(const std::string& top, const Ports& signals) : top_(top), signals_(signals) {
    for (std::size_t i = 0; i < signals.size(); ++i) {
      if (signals[i].width != 1 || signals[i].real) {
        continue;
      }
      // One for each axis is not yet DE.
      if (const NameWords words = words_of(own_name_of(signals[i]));
          is_de(words, 1) && !has_any(words, {"h", "v", "x", "y"})) {
        des_.emplace(scope_of(signals[i]), i);
      }
    }
  }

  std::vector<TapWiring> find_all() const {
    const std::vector<ColourSignals> sets =
        des_.empty() ? std::vector<ColourSignals>{} : find_colour_signals(signals_);
    std::vector<TapWiring> wirings;
    for (const ColourSignals& colours : sets) {
      if (const std::vector<std::size_t> des = des_for(colours); !des.empty()) {
        wirings.push_back(wire(colours, {des.front(), 0}));
      }
    }
    add_delayed_des(sets, wirings);
    std::stable_sort(wirings.begin(), wirings.end(), [&](const TapWiring& a, const TapWiring& b) {
      return rank(a, Direction::input) < rank(b, Direction::input);
    });
    return wirings;
  }

  /// An instance's outputs come after all that it does, so they count before its inputs.
  std::vector<TapWiring> find_in(const std::string& instance) const {
    std::vector<TapWiring> wirings = find_all();
    std::set<std::string> all;
    std::set<std::string> named;
    for (const TapWiring& wiring : wirings) {
      all.insert(wiring.bus.instance);
      if (ends_in(top_ + "." + wiring.bus.instance, instance) &&
          (wiring.bus.instance != top_ || equal_ignoring_case(instance, top_))) {
        named.insert(wiring.bus.instance);
      }
    }
    if (all.contains(instance)) {
      named = {instance};
    }
    if (named.size() != 1) {
      const std::set<std::string>& offered = named.empty() ? all : named;
      throw InputError(
          "--tap: {}; {}--bind tap.de, tap.r, tap.g and tap.b name any signals",
          named.empty()
              ? fmt::format("no instance {} has signals named like DE and colours", instance)
              : instance + " could be several instances",
          offered.empty() ? ""
                          : "choose from " + join(first_few({offered.begin(), offered.end()}, 12)) +
                                ", or let ");
    }
    std::erase_if(wirings,
                  [&](const TapWiring& wiring) { return !named.contains(wiring.bus.instance); });
    int best = kLastRank;
    for (const TapWiring& wiring : wirings) {
      best = std::min(best, rank(wiring, Direction::output));
    }
    std::erase_if(wirings,
                  [&](const TapWiring& wiring) { return rank(wiring, Direction::output) > best; });
    return wirings;
  }

  /// What is not bound is looked for beside what is.
  std::vector<TapWiring> find_bound(const Assignments& binds) const {
    Binding bound;
    bool de_is_inverted = false;
    for (const auto& [signal, text] : binds) {
      const std::string_view name = without_inversion(text);
      if (name != text && !equal_ignoring_case(signal, "tap.de")) {
        throw InputError("--bind: {} cannot be inverted; of the tap, only tap.de can", signal);
      }
      de_is_inverted |= name != text;
      bind(bound, signal, bits_named(name));
    }
    const auto has_any_of = [&](const char* suffix) {
      return std::any_of(kColourSignals.begin(), kColourSignals.end(), [&](const char* colour) {
        return bound.has(colour + std::string(suffix));
      });
    };
    std::vector<ColourSignals> sets;
    if (has_any_of("") || has_any_of("_even")) {
      sets.push_back(completed(bound, has_any_of("_even") ? 2 : 1));
    } else if (bound.has("rgb.de")) {
      sets = find_colour_signals(signals_);
      std::erase_if(sets, [&](const ColourSignals& set) {
        return scope_of(signal_of(set)) != scope_of(signals_[bound["rgb.de"].front().port]);
      });
    }
    std::vector<TapWiring> wirings;
    for (const ColourSignals& colours : sets) {
      if (bound.has("rgb.de")) {
        wirings.push_back(wire(colours, bound["rgb.de"].front()));
        wirings.back().de_is_inverted = de_is_inverted;
        wirings.back().bus.signals.front().second.insert(0, de_is_inverted ? "!" : "");
        continue;
      }
      if (const std::vector<std::size_t> des = des_for(colours); !des.empty()) {
        wirings.push_back(wire(colours, {des.front(), 0}));
      }
    }
    if (wirings.empty()) {
      throw InputError(
          "--bind: no name beside the tap's other signals says that it is {}",
          sets.empty() ? "a colour; bind tap.r, tap.g and tap.b, or tap.data" : "DE; bind tap.de");
    }
    return wirings;
  }

 private:
  const Port& signal_of(const ColourSignals& colours) const {
    return signals_[colours.pixels[0][1].front().port];
  }

  /// 0 for ports of the direction that counts most, 1 for the other's, 2 for the rest. For noise,
  /// a module's own signals are better than its outputs.
  int rank(const TapWiring& wiring, Direction first) const {
    const Port& colour = signals_[wiring.bits.back().signal];
    const Direction direction = colour.direction;
    // The top's outputs may be the very ports that the panel is on.
    if (colour.scope_length == 0 && direction == Direction::output) {
      return kLastRank;
    }
    const Direction second = first == Direction::input ? Direction::inout : Direction::input;
    return direction == first ? 0 : direction == second ? 1 : 2;
  }

  /// A tap's signals take the same widths as a parallel port's.
  void bind(Binding& bound, const std::string& signal, const PortBits& bits) const {
    static const Strings known{"tap.de",        "tap.r",      "tap.g",      "tap.b",
                               "tap.data",      "tap.r_even", "tap.g_even", "tap.b_even",
                               "tap.data_even", "tap.hs",     "tap.vs",     "tap.clk"};
    try {
      bound.bind(signals_, "rgb" + known[choose(signal, known, "--bind")].substr(3), bits);
    } catch (const InputError& error) {
      std::string message = error.what();
      if (constexpr std::string_view kStart = "--bind: rgb."; message.starts_with(kStart)) {
        message.replace(0, kStart.size(), "--bind: tap.");
      }
      throw InputError("{}", message);
    }
  }

  /// The name may leave out leading instances, and end in an index or a range.
  PortBits bits_named(std::string_view text) const {
    const std::size_t open = text.ends_with(']') ? text.rfind('[') : text.size();
    const std::string_view name = text.substr(0, open);
    std::map<std::size_t, Strings> by_depth;
    Strings all;
    for (const Port& signal : signals_) {
      if (!signal.name.empty()) {
        all.push_back(signal.name);
        if (ends_in(top_ + "." + signal.name, name)) {
          const bool exact = signal.name == name || top_ + "." + signal.name == name;
          by_depth[exact ? 0 : 1 + std::count(signal.name.begin(), signal.name.end(), '.')]
              .push_back(signal.name);
        }
      }
    }
    if (by_depth.empty()) {
      const Strings near = near_names(name, first_few(all, 20'000));
      throw InputError(
          "--bind: there is no signal {} for the tap{}", name,
          near.empty() ? "" : "; did you mean " + join(first_few(near, 6), " or ") + "?");
    }
    Strings& found = by_depth.begin()->second;
    found.erase(std::unique(found.begin(), found.end()), found.end());
    if (found.size() > 1) {
      throw InputError("--bind: {} could be {}", name, join(first_few(found, 8), " or "));
    }
    return parse_port_bits(signals_, found.front() + std::string(text.substr(name.size())),
                           "--bind");
  }

  ColourSignals completed(const Binding& bound, std::size_t pixels) const {
    ColourSignals set{.pixels = std::vector<ColourSignals::Pixel>(pixels)};
    const std::vector<ColourSignals> found = find_colour_signals(signals_);
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
      const std::string suffix = pixel == 0 ? "" : "_even";
      const auto like_bound =
          std::find_if(found.begin(), found.end(), [&](const ColourSignals& other) {
            for (std::size_t colour = 0; colour < 3; ++colour) {
              if (other.pixels.size() == 1 &&
                  other.pixels[0][colour] == bound[kColourSignals[colour] + suffix]) {
                return true;
              }
            }
            return false;
          });
      for (std::size_t colour = 0; colour < 3; ++colour) {
        const std::string signal = kColourSignals[colour] + suffix;
        if (!bound.has(signal) && like_bound == found.end()) {
          throw InputError("--bind: tap{} is missing", signal.substr(3));
        }
        set.pixels[pixel][colour] =
            bound.has(signal) ? bound[signal] : like_bound->pixels[0][colour];
      }
      if (pixel == 0 && like_bound != found.end()) {
        set.mark = like_bound->mark;
      }
    }
    return set;
  }

  /// By how many words a DE's name differs from that which the colours' would give it.
  int difference(const ColourSignals& colours, std::size_t de) const {
    const Port& signal = signals_[de];
    NameWords words = all_words_of(own_name_of(signal));
    int missing = signal.direction == signal_of(colours).direction ? 0 : 1;
    for (const std::string& word : colours.mark) {
      const auto same = std::find(words.begin(), words.end(), word);
      if (same != words.end()) {
        words.erase(same);
      } else {
        ++missing;
      }
    }
    return missing + static_cast<int>(words.size());
  }

  /// In the colours' scope or else the nearest around it; those that are named most like them
  /// first.
  std::vector<std::size_t> des_for(const ColourSignals& colours) const {
    const Port& green = signal_of(colours);
    std::string_view scope = scope_of(green);
    // A generate block's colours go with their module's DE, but an instance's ports do not.
    while (!des_.contains(scope) && !scope.empty() && green.direction == Direction::inout &&
           colours.colours_are_named) {
      scope = scope.substr(0, scope.substr(0, scope.size() - 1).rfind('.') + 1);
    }
    std::vector<std::size_t> des;
    for (auto [de, end] = des_.equal_range(scope); de != end; ++de) {
      des.push_back(de->second);
    }
    std::stable_sort(des.begin(), des.end(), [&](std::size_t a, std::size_t b) {
      return difference(colours, a) < difference(colours, b);
    });
    return des;
  }

  /// DE is often delayed to meet colours that a memory has delayed, and then has another name than
  /// theirs. But DE of one stage with the colours of another could cancel a real offset, so only a
  /// DE without colours of its own is tried, and only where no instance shows how they are paired.
  void add_delayed_des(const std::vector<ColourSignals>& sets,
                       std::vector<TapWiring>& wirings) const {
    std::set<std::size_t> paired;
    std::set<std::string> instances;
    for (const TapWiring& wiring : wirings) {
      if (wiring.bus.is_ports) {
        return;
      }
      paired.insert(wiring.bits.front().signal);
      instances.insert(wiring.bus.instance);
    }
    // A waveform does not say which signals are ports.
    if (instances.size() > 1 && !signal_of(sets.front()).nets.empty()) {
      return;
    }
    for (const ColourSignals& colours : sets) {
      std::vector<std::size_t> des = des_for(colours);
      std::erase_if(des, [&](std::size_t de) { return paired.contains(de); });
      for (std::size_t i = 0; i < std::min(des.size(), kMostDelayedDes); ++i) {
        wirings.push_back(wire(colours, {des[i], 0}));
      }
    }
  }

  TapWiring wire(const ColourSignals& colours, const PortBit& de) const {
    const Port& green = signal_of(colours);
    const std::string_view scope = scope_of(green);
    const Port& de_signal = signals_[de.port];
    TapWiring wiring{
        {.instance = scope.empty() ? top_ : std::string(scope.substr(0, scope.size() - 1)),
         .signals = {{"tap.de", describe_bits(signals_, {de})}},
         .pixels_per_clock = static_cast<int>(colours.pixels.size()),
         .bits = 0,
         .is_ports = green.direction == Direction::input && !scope.empty() &&
                     de_signal.direction == green.direction && scope_of(de_signal) == scope,
         .colours_are_named = colours.colours_are_named,
         .order_is_named = colours.order_is_named}};
    Binding binding;
    binding.signals["rgb.de"] = {de};
    for (std::size_t pixel = 0; pixel < colours.pixels.size(); ++pixel) {
      for (std::size_t colour = 0; colour < 3; ++colour) {
        const std::string signal = kColourSignals[colour] + std::string(pixel == 0 ? "" : "_even");
        binding.signals[signal] = colours.pixels[pixel][colour];
        wiring.bus.signals.emplace_back("tap" + signal.substr(3),
                                        describe_bits(signals_, binding[signal]));
      }
    }
    for_each_bus_bit(binding, false, [&](const PortBit& bit, int word_bit) {
      wiring.bits.push_back({bit.port, bit.bit, word_bit});
      wiring.bus.bits |= word_bit < kSecondPixelShift ? Pixel{1} << word_bit : 0;
    });
    return wiring;
  }

  const std::string& top_;
  const Ports& signals_;
  std::multimap<std::string_view, std::size_t> des_;
};

}  // namespace

bool is_tap_signal(std::string_view signal) { return to_lower(signal).starts_with("tap."); }

std::vector<TapWiring> find_tap_buses(const std::string& top, const Ports& signals,
                                      const TapChoice& choice) {
  const TapFinder finder(top, signals);
  return !choice.binds.empty()      ? finder.find_bound(choice.binds)
         : !choice.instance.empty() ? finder.find_in(choice.instance)
                                    : finder.find_all();
}

}  // namespace lvdsim
