#include <array>
#include <set>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/files/device_tree.h"
#include "models/panel/files/words.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

constexpr int kNone = DeviceTree::kNone;
using Property = DeviceTree::Property;
/// min, typ and max.
using Triple = std::array<std::int64_t, 3>;

/// Finds the timing nodes of a tree, and what their surroundings say about the link.
class PanelFinder {
 public:
  PanelFinder(const DeviceTree& tree, const std::string& file) : tree_(tree), file_(file) {}

  std::vector<PanelCandidate> find() {
    std::map<int, std::vector<int>> timings_by_parent;
    std::vector<bool> gone(tree_.nodes.size());
    std::vector<int> live;
    std::size_t count = 0;
    for (int node = 1; node < std::ssize(tree_.nodes); ++node) {
      gone[node] = at(node).deleted || gone[at(node).parent];
      if (gone[node]) {
        continue;
      }
      live.push_back(node);
      if (const Property* handle = raw(node, "phandle"); handle && handle->cells.size() == 1) {
        phandles_[handle->cells[0]] = node;
      }
      if (raw(node, "hactive") != nullptr || at(node).name == "panel-timing") {
        timings_by_parent[at(node).parent].push_back(node);
        if (++count > kMaxCandidates) {
          throw InputError("{}: more than {} timings", place(at(node).line), kMaxCandidates);
        }
      }
    }
    for (const int node : live) {
      read_graph(node);
    }
    for (const auto& [parent, timings] : timings_by_parent) {
      add_panel(parent, timings);
    }
    return found_;
  }

 private:
  const DeviceTree::Node& at(int node) const { return tree_.nodes[node]; }
  std::string place(int line) const { return line > 0 ? fmt::format("{}:{}", file_, line) : file_; }

  std::string path(int node) const {
    std::string text;
    for (; node > 0; node = at(node).parent) {
      text.insert(0, (at(node).name.starts_with('&') ? "" : "/") + at(node).name);
    }
    return text.empty() ? "/" : text;
  }

  const Property* raw(int node, std::string_view name) const {
    const auto found = at(node).properties.find(name);
    return found != at(node).properties.end() ? &found->second : nullptr;
  }

  [[noreturn]] void fail(int node, std::string_view name, const std::string& cause) const {
    const Property* property = raw(node, name);
    throw InputError("{}: {} of {}: {}",
                     place(property != nullptr ? property->line : at(node).line), name, path(node),
                     cause);
  }

  /// A property whose value matters; null if it is absent.
  const Property* get(int node, std::string_view name) const {
    const Property* property = raw(node, name);
    if (property != nullptr && (property->conditional || !property->problem.empty())) {
      fail(node, name,
           property->conditional ? "it depends on an #if; give the compiled blob"
                                 : property->problem);
    }
    return property;
  }

  int target_of(const Property* property) const {
    if (property == nullptr || !property->reference.empty()) {
      return property != nullptr ? tree_.find(property->reference) : kNone;
    }
    const auto found = phandles_.find(property->cells.empty() ? 0 : property->cells[0]);
    return found != phandles_.end() ? found->second : kNone;
  }

  /// The device that a port or an endpoint belongs to.
  int owner_of(int node) const {
    for (const std::string_view kind : {"endpoint", "port", "ports"}) {
      const std::string_view name = at(node).name;
      node = name.substr(0, name.find('@')) == kind ? at(node).parent : node;
    }
    return node;
  }

  void read_graph(int node) {
    if (raw(node, "dual-lvds-odd-pixels") != nullptr) {
      odd_ports_[owner_of(node)] = node;
    }
    if (const int remote = target_of(raw(node, "remote-endpoint")); remote != kNone) {
      neighbours_[owner_of(node)].insert(owner_of(remote));
      neighbours_[owner_of(remote)].insert(owner_of(node));
    }
  }

  void add_panel(int parent, std::vector<int> timings) {
    const bool is_list = parent > 0 && (at(parent).name.starts_with("display-timing") ||
                                        raw(parent, "native-mode") != nullptr);
    const int panel = is_list ? at(parent).parent : parent;
    const int native = target_of(raw(parent, "native-mode"));
    const auto is_native = [&](int node) { return node == native; };
    std::stable_partition(timings.begin(), timings.end(), is_native);

    const std::size_t first = found_.size();
    for (const int node : timings) {
      std::vector<std::string> warnings;
      try {
        if (get(parent, "native-mode") != nullptr && !is_native(timings[0]) && timings.size() > 1) {
          warnings.push_back(
              fmt::format("native-mode of {} names none of its timings", path(parent)));
        }
        PanelCandidate& candidate = add_by_size(found_, first, read_timing(node, warnings));
        candidate.warnings.insert(candidate.warnings.end(), warnings.begin(), warnings.end());
      } catch (const InputError& error) {
        found_.emplace_back().problem = error.what();
      }
    }
    for (std::size_t i = first; i < found_.size(); ++i) {
      PanelCandidate& candidate = found_[i];
      candidate.label = path(panel);
      candidate.passed_over = i > first && is_native(timings[0]) ? "not the native mode" : "";
      try {
        read_surroundings(is_list ? parent : timings[0], panel, candidate);
      } catch (const InputError& error) {
        candidate.problem = error.what();
      }
    }
  }

  Triple triple(int node, std::string_view name, std::int64_t most,
                std::vector<std::string>& warnings) const {
    const Property* property = get(node, name);
    if (property == nullptr) {
      fail(node, name,
           tree_.has_includes ? "missing; included files are not read, so give the compiled blob"
                              : "missing");
    }
    const std::vector<std::uint32_t>& cells = property->cells;
    if (cells.size() != 1 && cells.size() != 3) {
      fail(node, name, "write <typ> or <min typ max>");
    }
    const std::int64_t typ = cells[cells.size() / 2];
    if (typ > most) {
      fail(node, name, fmt::format("{} is more than {}", typ, most));
    }
    if (!std::is_sorted(cells.begin(), cells.end())) {
      warnings.push_back(
          fmt::format("{} of {} is not in the order min, typ, max; only the middle value is used",
                      name, path(node)));
      return {typ, typ, typ};
    }
    return {cells.front(), typ, std::min<std::int64_t>(cells.back(), most)};
  }

  bool is_high(int node, std::string_view name, bool usual) const {
    const Property* property = get(node, name);
    if (property != nullptr && (property->cells.size() != 1 || property->cells[0] > 1)) {
      fail(node, name, "write <0> or <1>");
    }
    return property != nullptr ? property->cells[0] == 1 : usual;
  }

  static std::optional<LimitRange> range(std::int64_t min, std::int64_t max) {
    return min < max ? std::optional(LimitRange{static_cast<double>(min), static_cast<double>(max)})
                     : std::nullopt;
  }

  FileTiming read_timing(int node, std::vector<std::string>& warnings) const {
    FileTiming timing{at(node).name, {}};
    const auto read_axis = [&](const std::string& letter, Axis& axis) {
      const auto part = [&](const char* name) {
        return triple(node, letter + name, kMaxTotal, warnings);
      };
      const std::int64_t active = part("active")[1];
      const Triple front = part("front-porch");
      const Triple sync = part("sync-len");
      const Triple back = part("back-porch");
      const auto total = [&](int column) {
        return active + front[column] + sync[column] + back[column];
      };
      axis = {static_cast<int>(active), static_cast<int>(front[1]), static_cast<int>(sync[1]),
              static_cast<int>(total(1)), is_high(node, letter + "sync-active", false)};
      return range(total(0), total(2));
    };
    timing.h_total_px = read_axis("h", timing.mode.h_px);
    timing.v_total_lines = read_axis("v", timing.mode.v_lines);
    const Triple clock = triple(node, "clock-frequency", UINT32_MAX, warnings);
    timing.mode.pixel_clock_hz = Ratio(clock[1]);
    timing.clock_hz = range(clock[0], clock[2]);
    for (const char* flag : {"interlaced", "doublescan", "doubleclk"}) {
      if (get(node, flag) != nullptr) {
        fail(node, flag, "an LVDS panel takes each pixel and each line once, in order");
      }
    }
    if (!is_high(node, "de-active", true)) {
      warnings.push_back(
          fmt::format("{} has de-active = <0>, but lvdsim takes DE as active high", path(node)));
    }
    if (const std::string problem = mode_problem(timing.mode); !problem.empty()) {
      throw InputError("{}: {}: {}", place(at(node).line), path(node), problem);
    }
    return timing;
  }

  void read_surroundings(int timings, int panel, PanelCandidate& candidate) {
    for (int node = timings; node > 0; node = at(node).parent) {
      const Property* status = get(node, "status");
      if (status != nullptr && !status->text.starts_with("ok")) {
        candidate.passed_over = "disabled";
      }
    }
    // What the panel's node does not say, the transmitter that it is wired to may.
    constexpr std::size_t kMostDevices = 16;
    std::vector<int> devices{panel};
    for (auto next = neighbours_[panel].begin();
         next != neighbours_[panel].end() && devices.size() < kMostDevices; ++next) {
      devices.push_back(*next);
    }
    for (const int device : devices) {
      const int controller = std::max(0, at(device).parent);
      const bool dual =
          odd_ports_.contains(device) && get(odd_ports_[device], "dual-lvds-odd-pixels") != nullptr;
      if (dual || get(controller, "fsl,dual-channel") != nullptr ||
          get(controller, "split-mode") != nullptr) {
        candidate.links = 2;
      }
      if (candidate.mapping.empty() && candidate.mapping_problem.empty()) {
        try {
          read_mapping(device, candidate);
        } catch (const InputError& error) {
          candidate.mapping_problem = error.what();
        }
      }
    }
    candidate.mirror = get(panel, "data-mirror") != nullptr;
    if (!candidate.links && raw(panel, "data-mapping") != nullptr &&
        at(panel).children.contains("port")) {
      candidate.links = 1;
      candidate.links_assumed = "the panel's node has one port";
    }
  }

  void read_mapping(int node, PanelCandidate& candidate) const {
    if (const Property* mapping = get(node, "data-mapping")) {
      const std::string what = place(mapping->line) + ": data-mapping";
      candidate.mapping = Mapping::names()[choose(excerpt(mapping->text), Mapping::names(), what)];
    } else if (const Property* order = get(node, "fsl,data-mapping")) {
      const bool jeida = choose(excerpt(order->text), {"spwg", "jeida"},
                                place(order->line) + ": fsl,data-mapping") == 1;
      const Property* width = get(node, "fsl,data-width");
      const std::uint32_t bits = width == nullptr           ? 24
                                 : width->cells.size() == 1 ? width->cells[0]
                                                            : 0;
      if (bits != 18 && bits != 24 && bits != 30) {
        fail(node, "fsl,data-width", "write <18>, <24> or <30>");
      }
      // With six bits a colour, both orders are the same.
      candidate.mapping = fmt::format("{}-{}", jeida || bits == 18 ? "jeida" : "vesa", bits);
      candidate.mapping_assumed = width == nullptr ? "fsl,data-width is missing" : "";
    }
  }

  const DeviceTree& tree_;
  const std::string& file_;
  std::map<std::uint32_t, int> phandles_;
  /// By device.
  std::map<int, int> odd_ports_;
  std::map<int, std::set<int>> neighbours_;
  std::vector<PanelCandidate> found_;
};

}  // namespace

std::vector<PanelCandidate> device_tree_candidates(const DeviceTree& tree,
                                                   const std::string& file) {
  return PanelFinder(tree, file).find();
}

}  // namespace lvdsim
