#include "testbench/hdl/vhdl/check/stimulus_search.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <set>
#include <tuple>

namespace lvdsim {
namespace {

/// A value for each object that has stored bits; empty for the others.
using State = std::vector<std::string>;

/// Each of these is reached by some state: a branch, or what a gate of one bit sees and gives.
using Features = std::vector<std::size_t>;

/// A value that some bits of an object are compared with.
struct CounterLimit {
  std::size_t offset;
  std::size_t width;
  std::uint64_t value;

  bool operator<(const CounterLimit& other) const {
    return std::tie(offset, width, value) < std::tie(other.offset, other.width, other.value);
  }
};

class StimulusSearch {
 public:
  StimulusSearch(NetlistModel& model, const std::vector<ProbedObject>& objects)
      : model_(model), nets_(model.graph().nets), objects_(objects), limits_(objects.size()) {
    for (const Net& net : nets_) {
      first_feature_.push_back(reached_.size());
      reached_.resize(reached_.size() + net.branches.size() + (net.width == 1 ? 8 : 0));
    }
    for (std::size_t object = 0; object < objects.size(); ++object) {
      size_ += objects[object].initial.size();
      if (!model.objects()[object].stored.empty()) {
        stored_.push_back(object);
      }
    }
    find_limits();
  }

  std::vector<CheckRun> runs() {
    // GHDL elaborates the design for each run, so a larger design gets fewer.
    const std::size_t most =
        std::clamp<std::size_t>(2'000'000 / (size_ + nets_.size() + 1), 4, 400);
    search();
    std::vector<CheckRun> runs;
    for (std::size_t i = 0; i < std::min<std::size_t>(most / 2, 6); ++i) {
      // With all inputs low and with all high, a reset of either level leaves the initial values.
      State inputs = i < 2 ? filled(i == 0 ? '0' : '1') : found_[below(found_.size())].first;
      const std::vector<ObjectValues> steps = steps_from(inputs, std::min<std::size_t>(most, 100));
      runs.push_back({true, steps.front(), steps});
    }
    std::vector<State> starts = fewest_states();
    // The same branches again with other data, which a wrong mask or table needs to show.
    for (std::size_t i = 0, needed = starts.size(); i < std::max<std::size_t>(needed, 100); ++i) {
      State other = starts[i % needed];
      for (const std::size_t object : stored_) {
        if (below(2) == 0) {
          change(object, other[object]);
        }
      }
      starts.push_back(other);
    }
    starts.resize(std::min(starts.size(), most - runs.size()));
    for (const State& start : starts) {
      runs.push_back({false, as_loaded(start), steps_from(start, 8)});
    }
    return runs;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  /// The constants of a comparison. Its limit may come through a port, and its counter may have an
  /// offset, so those of the logic just before it count too.
  std::vector<std::uint64_t> constants_near(const Net& comparison,
                                            const std::vector<int>& cone) const {
    constexpr std::size_t kNearest = 12;
    std::vector<std::uint64_t> constants = comparison.operands.constants;
    const std::uint64_t limit = constants.empty() ? 0 : constants.front();
    for (std::size_t i = 0; i < std::min(cone.size(), kNearest); ++i) {
      for (const std::uint64_t term : nets_[cone[i]].operands.constants) {
        constants.insert(constants.end(), {term, limit + term, limit - term});
      }
    }
    return constants;
  }

  /// A counter must be tried at the values that it is compared with. It may be a slice of an
  /// object, or a field of a record.
  void find_limits() {
    std::multimap<int, std::size_t> owners;
    for (const std::size_t object : stored_) {
      const auto& [net, stored] = model_.objects()[object];
      owners.emplace(net, object);
      if (stored.front().net != net && nets_[stored.front().net].width == nets_[net].width) {
        owners.emplace(stored.front().net, object);
      }
    }
    std::vector<std::set<CounterLimit>> limits(objects_.size());
    for (std::size_t net = 0; net < nets_.size(); ++net) {
      if (nets_[net].kind != Net::Kind::comparison) {
        continue;
      }
      const std::vector<int> cone = model_.graph().cone_of(static_cast<int>(net), false);
      const std::vector<std::uint64_t> constants = constants_near(nets_[net], cone);
      for (const int source : cone) {
        const std::vector<NetSlice>& wiring = nets_[source].wiring;
        const NetSlice slice = wiring.size() == 1 && !owners.contains(source)
                                   ? wiring.front()
                                   : NetSlice{source, 0, nets_[source].width};
        for (auto [owner, end] = owners.equal_range(slice.net); owner != end; ++owner) {
          const std::size_t offset = nets_[slice.net].width - slice.lowest - slice.width;
          for (const std::uint64_t value : constants) {
            limits[owner->second].insert({offset, static_cast<std::size_t>(slice.width), value});
          }
        }
      }
    }
    for (const std::size_t object : stored_) {
      limits_[object].assign(limits[object].begin(), limits[object].end());
    }
  }

  static void put_number(std::string& bits, const NumberField& field, std::uint64_t value) {
    for (std::size_t i = 0; i < std::min<std::size_t>(field.width, 64); ++i) {
      bits[field.offset + field.width - 1 - i] = (value >> i & 1U) != 0 ? '1' : '0';
    }
  }

  /// GHDL cannot hold a number that is outside its range.
  void keep_in_range(std::size_t object, std::string& bits) {
    for (const NumberField& field : objects_[object].numbers) {
      std::int64_t value = field.low < 0 && bits[field.offset] == '1' ? -1 : 0;
      for (std::size_t i = 0; i < field.width; ++i) {
        value = value * 2 + (bits[field.offset + i] == '1' ? 1 : 0);
      }
      if (value < field.low || value > field.high) {
        put_number(bits, field,
                   field.low + below(std::max<std::int64_t>(field.high - field.low, 0) + 1));
      }
    }
  }

  State filled(char bit) {
    State state(objects_.size());
    for (const std::size_t object : stored_) {
      state[object].assign(objects_[object].initial.size(), bit);
      keep_in_range(object, state[object]);
    }
    return state;
  }

  void change(std::size_t object, std::string& bits) {
    const std::vector<NumberField>& numbers = objects_[object].numbers;
    const std::vector<CounterLimit>& limits = limits_[object];
    const NumberField field = numbers.empty() || below(4) == 0 ? NumberField{0, bits.size()}
                                                               : numbers[below(numbers.size())];
    const std::size_t way = bits.size() == 1 ? 0 : below(8);
    if (way == 0) {
      bits[below(bits.size())] ^= 1;
    } else if (way == 1) {
      bits.replace(field.offset, field.width, field.width, below(2) == 0 ? '0' : '1');
    } else if (way < 6 && !limits.empty()) {
      const auto& [offset, width, value] = limits[below(limits.size())];
      bits.replace(offset, width, width, '0');
      put_number(bits, {offset, width}, value + (way <= 3 ? below(3) - 1 : 0));
    } else if (!numbers.empty() && field.width > 16 && field.width <= 32) {
      // An integer without a range overflows, or indexes nothing, unless it is small.
      put_number(bits, field, below(std::size_t{2} << below(12)));
    } else {
      std::generate_n(bits.begin() + field.offset, field.width, [&] { return '0' + below(2); });
    }
    keep_in_range(object, bits);
  }

  Features features() const {
    Features features;
    model_.visit_active([&](int index, const NetBranch* taken) {
      const Net& net = nets_[index];
      if (taken != nullptr) {
        features.push_back(first_feature_[index] + (taken - net.branches.data()));
      }
      if (net.width == 1 && net.branches.empty() && net.wiring.empty()) {
        unsigned seen = model_.bit(index, 0);
        for (std::size_t i = 0; i < std::min<std::size_t>(net.operands.nets.size(), 2); ++i) {
          const int operand = net.operands.nets[i];
          seen |= nets_[operand].width == 1 ? model_.bit(operand, 0) << (i + 1) : 0;
        }
        features.push_back(first_feature_[index] + seen);
      }
    });
    return features;
  }

  /// Keeps each state that reaches something new, and tries small changes of those kept.
  void search() {
    const std::size_t tries = std::min<std::size_t>(30'000'000 / (nets_.size() + 1), 200'000);
    start_run(model_, objects_, {});
    State current(objects_.size());
    State state = filled('0');
    for (std::size_t tried = 0, last_find = 0; tried < std::min(tries, 2 * last_find + 10'000);
         ++tried) {
      for (const std::size_t object : stored_) {
        if (state[object] != current[object]) {
          model_.write(object, current[object] = state[object]);
        }
      }
      model_.settle();
      Features now = features();
      bool is_new = found_.empty();
      for (const std::size_t feature : now) {
        is_new = !std::exchange(reached_[feature], 1) || is_new;
      }
      if (is_new) {
        found_.emplace_back(state, std::move(now));
        last_find = tried;
      }
      if (stored_.empty()) {
        break;
      }
      // A few changes pile up before the next start, and later finds are the deeper ones.
      if (tried % 4 == 0) {
        state = found_[std::max(below(found_.size()), below(found_.size()))].first;
      }
      for (std::size_t changes = 1 + below(1 + stored_.size() / 8); changes > 0; --changes) {
        const std::size_t object = stored_[below(stored_.size())];
        change(object, state[object]);
      }
    }
  }

  /// The states that together reach all that was found, those that add most first.
  std::vector<State> fewest_states() {
    std::vector<State> states;
    std::multimap<std::size_t, std::size_t> by_gain;
    for (std::size_t i = 0; i < found_.size(); ++i) {
      by_gain.emplace(found_[i].second.size(), i);
    }
    while (!by_gain.empty()) {
      const auto [hoped, index] = *by_gain.rbegin();
      by_gain.erase(std::prev(by_gain.end()));
      const auto& [state, features] = found_[index];
      const std::size_t gain = std::count_if(features.begin(), features.end(),
                                             [&](std::size_t one) { return reached_[one] != 0; });
      if (gain == hoped) {
        states.push_back(state);
        std::for_each(features.begin(), features.end(),
                      [&](std::size_t one) { reached_[one] = 0; });
      } else if (gain > 0) {
        by_gain.emplace(gain, index);
      }
    }
    return states;
  }

  /// Read back, because two objects may share a register. Signals that are logic start settled too,
  /// or a passing value could be a range error.
  ObjectValues as_loaded(const State& state) {
    for (const std::size_t object : stored_) {
      model_.write(object, state[object]);
    }
    model_.settle();
    ObjectValues values;
    for (std::size_t object = 0; object < objects_.size(); ++object) {
      const auto& [net, stored] = model_.objects()[object];
      if (!stored.empty() || (net >= 0 && objects_[object].source.is_signal)) {
        values.emplace_back(object, model_.read(object));
      }
    }
    return values;
  }

  /// Clocks and resets mostly keep their levels.
  std::vector<ObjectValues> steps_from(const State& start, std::size_t count) {
    std::vector<ObjectValues> steps(count);
    for (const std::size_t object : stored_) {
      if (!objects_[object].is_driven()) {
        continue;
      }
      std::string bits = start[object];
      const std::size_t rarity = bits.size() > 1 ? 1 + below(2) : 2 << below(4);
      for (std::size_t step = 0; step < count; ++step) {
        bits = bits.size() == 1 ? start[object] : bits;
        if (step > 0 && below(rarity) == 0) {
          change(object, bits);
        }
        steps[step].emplace_back(object, bits);
      }
    }
    return steps;
  }

  NetlistModel& model_;
  const std::vector<Net>& nets_;
  const std::vector<ProbedObject>& objects_;
  std::vector<std::size_t> stored_;
  std::vector<std::vector<CounterLimit>> limits_;
  std::vector<std::size_t> first_feature_;
  std::vector<std::uint8_t> reached_;
  std::vector<std::pair<State, Features>> found_;
  /// The bits of all objects.
  std::size_t size_ = 0;
  std::mt19937_64 random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): every check must be the same.
};

}  // namespace

std::vector<CheckRun> search_stimulus(NetlistModel& model,
                                      const std::vector<ProbedObject>& objects) {
  return StimulusSearch(model, objects).runs();
}

void start_run(NetlistModel& model, const std::vector<ProbedObject>& objects,
               const ObjectValues& initial) {
  model.power_up();
  // The netlist starts these at 0, which need not be in an integer's range.
  for (std::size_t object = 0; object < objects.size(); ++object) {
    if (!objects[object].source.has_initial_value) {
      model.write(object, objects[object].initial);
    }
  }
  for (const auto& [object, bits] : initial) {
    model.write(object, bits);
  }
}

}  // namespace lvdsim
