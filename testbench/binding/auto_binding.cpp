#include "testbench/binding/auto_binding.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/link/wires.h"
#include "testbench/binding/lane_binding.h"
#include "testbench/binding/rgb_binding.h"
#include "testbench/binding/sideband_binding.h"

namespace lvdsim {
namespace {

using Direction = Port::Direction;

Role find_role(PortFinder& finder) {
  const Binding& binding = finder.binding();
  const bool video_in = has_parallel_video(finder, Direction::input);
  const bool video_out = has_parallel_video(finder, Direction::output);
  const Role sender = video_in ? Role::transmitter : Role::serial_controller;
  for (const char* lane : {"odd.clk", "odd.d0"}) {
    if (binding.has(lane)) {
      const bool is_input =
          finder.ports()[binding[lane].front().port].direction == Direction::input;
      return is_input ? Role::receiver : sender;
    }
  }
  const Evidence lanes_out = lane_evidence(finder, Direction::output);
  const bool video_named = binding.has("rgb.de") || binding.has("rgb.r");
  if (video_out && (video_named || lanes_out != Evidence::strong)) {
    const Evidence lanes_in = lane_evidence(finder, Direction::input);
    const Candidates inputs = finder.free_ports(Direction::input);
    const bool clock_lane = std::any_of(inputs.begin(), inputs.end(), [](const Candidate& port) {
      return is_clock_name(port.words);
    });
    return lanes_in == Evidence::strong || (lanes_in == Evidence::weak && clock_lane)
               ? Role::receiver
               : Role::parallel_controller;
  }
  if (lanes_out == Evidence::none && !video_in && finder.free_ports(Direction::output).empty()) {
    finder.refuse("the top module has no outputs; name the design under test with --top", {});
  }
  return sender;
}

void check_lanes(const Binding& binding) {
  const int lanes = std::max(3, binding.data_lanes());
  for (const int wire : wires_of(kMaxLinks, kMaxDataLanes)) {
    const int lane = wire % kLanesPerLink;
    const bool needed =
        wire / kLanesPerLink < binding.links() && (lane == kClockLane || lane < lanes);
    const std::string name = wire_name(wire);
    if (binding.has(name) != needed || (binding.has(name + "_n") && !needed)) {
      throw InputError("--bind: {} {}", name,
                       needed ? "is missing" : "is bound, but lanes before it are not");
    }
  }
}

void check_directions(const Ports& ports, const Binding& binding, const InputPlan& inputs) {
  const std::set<std::size_t> driven = inputs.ports();
  for (const auto& [signal, bits] : binding.signals) {
    const bool parallel = signal.starts_with("rgb.");
    if (bits.empty() || is_sideband_signal(signal) || (signal == "rgb.clk" && binding.has_rgb())) {
      continue;
    }
    const Port& port = ports[bits.front().port];
    if (!(parallel ? binding.has_rgb() : binding.has_lanes())) {
      throw InputError("--bind: {} has no use, as the design is {}", signal,
                       role_name(binding.role));
    }
    const bool input = binding.role == (parallel ? Role::transmitter : Role::receiver);
    if (port.direction == (input ? Direction::output : Direction::input)) {
      throw InputError("--bind: {} must be an {} of {}, but {} is not", signal,
                       input ? "input" : "output", role_name(binding.role), port.name);
    }
    if (input && driven.contains(bits.front().port)) {
      throw InputError("{} carries {}, so it cannot be a clock, a reset or tied", port.name,
                       signal);
    }
  }
}

}  // namespace

Binding bind_ports(const Ports& ports, const Assignments& binds, const InputPlan& inputs) {
  Binding binding;
  for (const auto& [signal, text] : binds) {
    binding.bind_text(ports, signal, text);
  }
  const std::set<std::size_t> taken = inputs.ports();
  PortFinder finder(ports, taken, binding);
  bind_sideband(finder);
  binding.role = find_role(finder);
  if (binding.has_lanes()) {
    bind_lanes(finder, binding.role == Role::receiver ? Direction::input : Direction::output);
    check_lanes(binding);
  }
  if (binding.has_rgb()) {
    std::vector<std::size_t> clocks;
    std::vector<std::size_t> pixel_rate;
    for (const ClockInput& clock : inputs.clocks) {
      clocks.push_back(clock.port);
      if (clock.at_link_rate) {
        pixel_rate.push_back(clock.port);
      }
    }
    bind_parallel_video(finder,
                        binding.role == Role::transmitter ? Direction::input : Direction::output,
                        clocks, pixel_rate);
    for (const char* signal : {"rgb.de", "rgb.r_even", "rgb.g_even", "rgb.b_even"}) {
      const bool any_even =
          binding.has("rgb.r_even") || binding.has("rgb.g_even") || binding.has("rgb.b_even");
      if (!binding.has(signal) && (any_even || signal == std::string_view("rgb.de"))) {
        throw InputError("--bind: {} is missing", signal);
      }
    }
  }
  check_directions(ports, binding, inputs);
  return binding;
}

std::vector<std::string> unused_ports(const Ports& ports, const Binding& binding,
                                      const InputPlan& inputs, Direction direction) {
  const std::set<std::size_t> driven = inputs.ports();
  std::vector<std::string> names;
  for (std::size_t port = 0; port < ports.size(); ++port) {
    const PortBits bits = all_bits(ports, port);
    if (ports[port].direction == direction && !driven.contains(port) &&
        std::none_of(bits.begin(), bits.end(),
                     [&](const PortBit& bit) { return binding.uses(bit); })) {
      names.push_back(ports[port].name);
    }
  }
  return names;
}

}  // namespace lvdsim
