#include "sim/sweep/corners.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "models/base/random.h"
#include "models/base/units.h"
#include "models/panel/panel_modes.h"
#include "models/report/report.h"

namespace lvdsim {
namespace {

constexpr std::int64_t kClockStepHz = 1000;

/// One of the three values that a corner chooses.
struct Dimension {
  const char* name;
  const Rule* rule;
  std::int64_t LinkTiming::*value;
  Limit limit;
  std::optional<std::int64_t> fixed;
  std::int64_t step;
  /// The least and most that can be sent at all.
  std::int64_t floor;
  std::int64_t ceiling;
  /// Named values, the typical one first.
  std::vector<std::pair<std::string, std::int64_t>> levels{};

  std::int64_t lowest() const { return static_cast<std::int64_t>(std::ceil(*limit.min)); }
  std::int64_t highest() const { return static_cast<std::int64_t>(std::floor(*limit.max)); }
};

LinkTiming timing_of(const Mode& mode, int links) {
  return {std::llround(mode.pixel_clock_hz.to_double() / links), mode.h_px.total / links,
          mode.v_lines.total};
}

class CornerMaker {
 public:
  CornerMaker(const Panel& panel, const FixedTiming& fixed)
      : panel_(panel),
        rate_(panel.frame_rate_hz()),
        dimensions_{{{"clock", &rules::kClock, &LinkTiming::clock_hz, panel.link_clock_hz(),
                      fixed.clock_hz, kClockStepHz, kClockStepHz, 10'000'000'000},
                     {"line", &rules::kHTotal, &LinkTiming::line_clocks, panel.h_total_clocks(),
                      fixed.line_clocks, 1, panel.width / panel.links + 1, kMaxTotal / panel.links},
                     {"frame", &rules::kVTotal, &LinkTiming::frame_lines, panel.v_total_lines(),
                      fixed.frame_lines, 1, panel.height + 1, kMaxTotal}}} {
    ModeRequest request;
    request.pixel_clock_hz =
        fixed.clock_hz ? std::optional(Ratio(Int128{*fixed.clock_hz} * panel.links)) : std::nullopt;
    request.h_total_px = fixed.line_clocks
                             ? std::optional(static_cast<int>(*fixed.line_clocks) * panel.links)
                             : std::nullopt;
    request.v_total_lines = fixed.frame_lines;
    nominal_ = timing_of(choose_mode(panel, request, panel.links), panel.links);
  }

  /// It is what the panel is built for, or what the user's design does: it must pass.
  Corner nominal() const {
    Corner corner = checked("nominal", nominal_);
    corner.breaks.clear();
    return corner;
  }

  CornerSet all(int random_count, std::uint64_t seed) {
    for (Dimension& dimension : dimensions_) {
      choose_levels(dimension);
    }
    set_.limits = limits_of(panel_);
    add_modes();
    if (std::any_of(dimensions_.begin(), dimensions_.end(),
                    [](const Dimension& each) { return !each.fixed; })) {
      const std::vector<Corner> combinations = combine();
      set_.corners.insert(set_.corners.end(), combinations.begin(), combinations.end());
      for (const Dimension& dimension : dimensions_) {
        add_outside(dimension, combinations);
      }
      add_rate_edges(combinations);
      add_random(random_count, seed);
    }
    return set_;
  }

 private:
  void choose_levels(Dimension& dimension) {
    const Limit& limit = dimension.limit;
    if (dimension.fixed) {
      dimension.levels = {{"", *dimension.fixed}};
      return;
    }
    const std::int64_t typical = limit.typ ? std::llround(*limit.typ) : nominal_.*dimension.value;
    // An open clock goes a third away from the typical one; an open total halves or doubles the
    // blanking.
    const bool is_clock = dimension.step != 1;
    const std::int64_t blanking = typical - dimension.floor + 1;
    const std::int64_t low = limit.min  ? dimension.lowest()
                             : is_clock ? typical * 2 / 3 / kClockStepHz * kClockStepHz
                                        : typical - blanking / 2;
    const std::int64_t high = limit.max  ? dimension.highest()
                              : is_clock ? typical * 4 / 3 / kClockStepHz * kClockStepHz
                                         : typical + blanking;
    dimension.levels = {{"typ", typical},
                        {limit.min ? "min" : "low", std::max(low, dimension.floor)},
                        {limit.max ? "max" : "high", std::min(high, dimension.ceiling)}};
    for (const auto& [name, value] : dimension.levels) {
      if (name == "low" || name == "high") {
        set_.notes.push_back(
            fmt::format("{} states no {} limit for the {}; {} stands in as \"{}\"", panel_.name,
                        name == "low" ? "lower" : "upper", dimension.name,
                        format_value(*dimension.rule, static_cast<double>(value)), name));
      }
    }
  }

  /// Works out from the limits alone what a timing must do.
  Corner checked(std::string name, const LinkTiming& timing) const {
    Corner corner{std::move(name), timing};
    const auto check = [&](const Rule& rule, double value, std::optional<double> min,
                           std::optional<double> max, double step) {
      for (const auto& [side, inside] : {std::pair{"min", min ? value - *min : HUGE_VAL},
                                         {"max", max ? *max - value : HUGE_VAL}}) {
        if (inside < 0) {
          corner.breaks.emplace_back(rule.id);
        }
        if (inside >= -step && inside < step) {
          corner.covers.push_back(
              fmt::format("{} {}: {}", rule.id, side, inside < 0 ? "outside" : "on"));
        }
      }
    };
    for (const Dimension& dimension : dimensions_) {
      // A fixed value that is illegal is the design's fault, and must not be expected.
      if (!dimension.fixed) {
        check(*dimension.rule, static_cast<double>(timing.*dimension.value), dimension.limit.min,
              dimension.limit.max, static_cast<double>(dimension.step));
      }
    }
    const Limit clock_for_rate =
        rate_.converted(static_cast<double>(timing.line_clocks * timing.frame_lines));
    check(rules::kFrameRate, static_cast<double>(timing.clock_hz), clock_for_rate.min,
          clock_for_rate.max, kClockStepHz);
    // A limit is shown to hold only by a case that passes, and to bite only by one that breaks
    // nothing else.
    std::erase_if(corner.covers, [&](const std::string& entry) {
      return corner.breaks.size() != (entry.ends_with("outside") ? 1U : 0U);
    });
    return corner;
  }

  void add_modes() {
    set_.corners.push_back(nominal());
    for (const NamedMode& named : panel_modes(panel_)) {
      LinkTiming timing = timing_of(named.mode, panel_.links);
      const bool reachable =
          std::all_of(dimensions_.begin(), dimensions_.end(), [&](const Dimension& dimension) {
            return !dimension.fixed || dimension.fixed == timing.*dimension.value;
          });
      if (timing == nominal_) {
        set_.corners.front().name = named.name;
      } else if (reachable) {
        set_.corners.push_back(checked(named.name, timing));
      }
    }
  }

  std::vector<Corner> combine() const {
    std::vector<Corner> corners{{"", {}}};
    for (const Dimension& dimension : dimensions_) {
      std::vector<Corner> wider;
      for (const Corner& corner : corners) {
        for (const auto& [level, value] : dimension.levels) {
          Corner& next = wider.emplace_back(corner);
          next.timing.*dimension.value = value;
          next.name += level.empty() ? ""
                                     : fmt::format("{}{}={}", next.name.empty() ? "" : ",",
                                                   dimension.name, level);
        }
      }
      corners = wider;
    }
    for (Corner& corner : corners) {
      corner = checked(corner.name, corner.timing);
    }
    return corners;
  }

  /// Takes the first combination in which the step breaks the least besides.
  void add_outside(const Dimension& dimension, const std::vector<Corner>& combinations) {
    for (const bool below : {true, false}) {
      if (dimension.fixed || !(below ? dimension.limit.min : dimension.limit.max)) {
        continue;
      }
      const std::int64_t value =
          below ? dimension.lowest() - dimension.step : dimension.highest() + dimension.step;
      std::optional<Corner> best;
      for (const Corner& combination : combinations) {
        LinkTiming timing = combination.timing;
        timing.*dimension.value = value;
        const Corner corner = checked(
            fmt::format("{}={}", dimension.name, below ? "below-min" : "above-max"), timing);
        best = !best || corner.breaks.size() < best->breaks.size() ? corner : best;
      }
      if (value >= dimension.floor && value <= dimension.ceiling) {
        set_.corners.push_back(*best);
      }
    }
  }

  void add_rate_edges(const std::vector<Corner>& combinations) {
    for (const bool lower : {true, false}) {
      const std::optional<double> rate = lower ? rate_.min : rate_.max;
      for (const Corner& combination :
           rate && !dimensions_[0].fixed ? combinations : std::vector<Corner>{}) {
        LinkTiming on = combination.timing;
        const double hertz = *rate * static_cast<double>(on.line_clocks * on.frame_lines);
        on.clock_hz = static_cast<std::int64_t>(lower ? std::ceil(hertz) : std::floor(hertz));
        LinkTiming outside = on;
        outside.clock_hz += lower ? -kClockStepHz : kClockStepHz;
        const std::array pair{checked(lower ? "rate=min" : "rate=max", on),
                              checked(lower ? "rate=below-min" : "rate=above-max", outside)};
        if (pair[0].breaks.empty() && pair[1].breaks.size() == 1 &&
            outside.clock_hz >= kClockStepHz) {
          set_.corners.insert(set_.corners.end(), pair.begin(), pair.end());
          break;
        }
      }
    }
  }

  void add_random(int count, std::uint64_t seed) {
    Random random(seed);
    for (int made = 0, tries = 0; made < count && tries < 1000 * count; ++tries) {
      LinkTiming timing;
      for (const Dimension& dimension : dimensions_) {
        const std::int64_t low = dimension.levels[dimension.fixed ? 0 : 1].second;
        timing.*dimension.value =
            low +
            random.between(0, std::max<std::int64_t>(0, dimension.levels.back().second - low) /
                                  dimension.step) *
                dimension.step;
      }
      if (const Corner corner = checked(fmt::format("random{}", made + 1), timing);
          corner.breaks.empty()) {
        set_.corners.push_back(corner);
        ++made;
      }
    }
  }

  const Panel& panel_;
  Limit rate_;
  std::array<Dimension, 3> dimensions_;
  LinkTiming nominal_;
  CornerSet set_;
};

}  // namespace

std::vector<std::string> limits_of(const Panel& panel) {
  std::vector<std::string> limits;
  for (const auto& [rule, limit] : {std::pair{&rules::kClock, panel.link_clock_hz()},
                                    {&rules::kHTotal, panel.h_total_clocks()},
                                    {&rules::kVTotal, panel.v_total_lines()},
                                    {&rules::kFrameRate, panel.frame_rate_hz()}}) {
    for (const auto& [side, value] : {std::pair{"min", limit.min}, {"max", limit.max}}) {
      if (value) {
        limits.push_back(fmt::format("{} {}: on", rule->id, side));
        limits.push_back(fmt::format("{} {}: outside", rule->id, side));
      }
    }
  }
  return limits;
}

Corner nominal_corner(const Panel& panel, const FixedTiming& fixed) {
  return CornerMaker(panel, fixed).nominal();
}

CornerSet corners_of(const Panel& panel, const FixedTiming& fixed, int random_count,
                     std::uint64_t seed) {
  return CornerMaker(panel, fixed).all(random_count, seed);
}

}  // namespace lvdsim
