// The installed SystemC modules, in a kernel at its default resolution of 1 ps. The small panel's
// line is 48 clocks of 75 MHz, which is 640 ns; its frame is 16 lines.
#include <lvdsim/matchers.h>
#include <lvdsim/systemc.h>

#include "testbench/kernel.h"
#include "tests/support/slow_panel.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using sc_core::SC_MS;
using sc_core::SC_NS;
using sc_core::sc_time;
using sc_core::SC_US;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::ThrowsMessage;

/// A thread with a video socket.
struct Script : sc::Initiator {
  Script(const sc_core::sc_module_name& name, std::function<void(Script&)> steps,
         const std::string& panel = "small.toml")
      : Initiator(name), steps_(std::move(steps)), pattern(panel) {}

  void run() override { steps_(*this); }
  /// Sends lines, and waits out each one and then `stall`.
  void lines(int count, const sc_time& stall = sc_core::SC_ZERO_TIME) {
    for (; count > 0; --count) {
      sc_time delay;
      out.write(pattern.next_line(), delay);
      wait(delay + stall);
    }
  }

  std::function<void(Script&)> steps_;
  PatternSource pattern;
  sc::Output<VideoSample> out{"out"};
};

/// Takes anything, adds no delay, and keeps when each transaction started.
template <typename Item>
struct Sink : sc_core::sc_module {
  explicit Sink(const sc_core::sc_module_name& name) : sc_module(name) {}

  std::vector<std::int64_t> starts_fs;
  sc::Input<Item> in{"in", [this](const Item* /*items*/, std::size_t /*count*/, sc_time& delay) {
                       starts_fs.push_back(sc::time_fs(delay));
                       if (starts_fs.size() > 10'000) {
                         throw std::runtime_error("time stands still");
                       }
                     }};
};

/// Passes payloads on as an interconnect does, after `tamper` has had them.
struct PassThrough : sc_core::sc_module {
  explicit PassThrough(const sc_core::sc_module_name& name) : sc_module(name) {
    in.register_b_transport(this, &PassThrough::transport);
  }
  void transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
    tamper(payload);
    out->b_transport(payload, delay);
    responses.push_back(payload.get_response_status());
    payload.set_response_status(hides_errors ? tlm::TLM_OK_RESPONSE : responses.back());
  }

  std::function<void(tlm::tlm_generic_payload&)> tamper =
      [](tlm::tlm_generic_payload& /*payload*/) {};
  bool hides_errors = false;
  std::vector<tlm::tlm_response_status> responses;
  tlm_utils::simple_target_socket<PassThrough> in{"in"};
  tlm_utils::simple_initiator_socket<PassThrough> out{"out"};
};

/// From transactions to signals and back.
struct ThroughPins {
  ThroughPins(sc::Output<TimedPins>& from, sc::Input<TimedPins>& to) {
    const auto connect = [&](auto& pins) {
      pins.odd_clk(clocks[0]);
      pins.even_clk(clocks[1]);
      pins.odd_data(data[0]);
      pins.even_data(data[1]);
    };
    from(to_pins.in);
    connect(to_pins);
    connect(from_pins);
    from_pins.out(to);
  }

  sc::ToPins<> to_pins{"to_pins"};
  sc::FromPins<> from_pins{"from_pins"};
  std::array<sc_core::sc_signal<bool>, 2> clocks;
  std::array<sc_core::sc_signal<std::uint32_t>, 2> data;
};

class SystemC : public Workspace {
 protected:
  SystemC() { tlm_utils::tlm_quantumkeeper::set_global_quantum(sc_core::SC_ZERO_TIME); }

  static auto reported(const char* text) {
    return ThrowsMessage<sc_core::sc_report>(HasSubstr(text));
  }

  /// Runs a script into a transmitter and a panel, for `length` or else until it ends.
  Result run(const std::function<void(Script&)>& steps, const std::string& file = "small.toml",
             const sc_time& length = sc_core::SC_ZERO_TIME) {
    Script script("script", steps, file);
    sc::Transmitter transmitter("transmitter", file);
    sc::Panel panel("panel", file, {.pattern = "noise"});
    script.out(transmitter.in);
    transmitter.out(panel.in);
    length == sc_core::SC_ZERO_TIME ? kernel_.run() : kernel_.run_for(length);
    return panel.monitor.finish();
  }

  Kernel kernel_{kPicosecond};
};

TEST_F(SystemC, AControllerThatKeepsUpPassesAndTakesItsOwnTime) {
  const Result result = run([](Script& video) { video.lines(40); });
  EXPECT_THAT(result, Passes());
  EXPECT_THAT(result.text, Not(HasSubstr("ended before")));
  EXPECT_EQ(sc_core::sc_time_stamp(), sc_time(40 * 640, SC_NS));
}

TEST_F(SystemC, AControllerThatStallsAfterEveryLineFails) {
  EXPECT_THAT(run([](Script& video) { video.lines(40, sc_time(1, SC_MS)); }),
              AllOf(Not(Passes()), Breaks("link.no-clock")));
}

TEST_F(SystemC, ASourceOfLanesCannotHideAStallInTheirTimes) {
  struct Lanes : sc::Initiator {
    Lanes(const sc_core::sc_module_name& name, int burst, const sc_time& pause)
        : Initiator(name), burst_(burst), pause_(pause) {}
    void run() override {
      for (int line = 0; line < 60; ++line) {
        if (line % burst_ == 0) {
          wait(pause_);
        }
        const std::vector<VideoSample> video = pattern_.next_line();
        sc_time ignored;
        out.write(transmitter_.send(video.data(), video.size()), ignored);
      }
    }
    int burst_;
    sc_time pause_;
    PatternSource pattern_{"small.toml"};
    LinkTransmitter transmitter_{"small.toml"};
    sc::Output<TimedPins> out{"out"};
  };
  const auto run_lanes = [](int burst, const sc_time& pause) {
    Kernel kernel(kPicosecond);
    Lanes lanes("lanes", burst, pause);
    sc::Panel panel("panel", "small.toml", {.pattern = "noise"});
    lanes.out(panel.in);
    kernel.run();
    return panel.monitor.finish();
  };
  EXPECT_THAT(run_lanes(10, sc_time(10 * 640, SC_NS)), Passes());
  EXPECT_THAT([&] { run_lanes(1, sc_time(700, SC_NS)); },
              ThrowsMessage<std::exception>(HasSubstr("source has stalled")));
}

TEST_F(SystemC, VideoThatOutrunsThePixelClockGetsAWarning) {
  const auto steps = [](Script& video) {
    for (int line = 0; line < 40; ++line) {
      sc_time ignored;
      video.out.write(video.pattern.next_line(), ignored);
      sc_core::wait(500, SC_NS);
    }
  };
  EXPECT_THAT([&] { run(steps); }, reported("faster than its pixel clock"));
}

TEST_F(SystemC, OneStallOfOneClockInALaterFrameFails) {
  EXPECT_THAT(run([](Script& video) {
                video.lines(25);
                video.lines(1, sc_time(13333, sc_core::SC_PS));
                video.lines(40);
              }),
              AllOf(Not(Passes()), Breaks("link.no-clock")));
}

TEST_F(SystemC, AControllerThatPacesItselfAPixelAtATimePassesOnTwoLinks) {
  const auto steps = [](Script& video) {
    for (int line = 0; line < 40; ++line) {
      for (const VideoSample& sample : video.pattern.next_line()) {
        sc_time ignored;
        video.out.write({sample}, ignored);
        sc_core::wait(6667, sc_core::SC_PS);
      }
    }
  };
  EXPECT_THAT(run(steps, "dual.toml"), Passes());
}

TEST_F(SystemC, APassSaysThatTheVideoEndedBeforeTheSimulation) {
  const Result result =
      run([](Script& video) { video.lines(40); }, "small.toml", sc_time(1, SC_MS));
  EXPECT_THAT(result, Passes());
  EXPECT_THAT(result.text,
              AllOf(HasSubstr("; video ended before the simulation"), HasSubstr("end at 25.6 us")));
  EXPECT_THAT([&] { sc::report_findings(result); }, reported("lvdsim/caveat: video ended"));
}

TEST_F(SystemC, ASignalThatIsSetByHandDoesNotMakeTheEndOfTheVideoAFault) {
  Script script("script", [](Script& video) { video.lines(60); });
  sc::Transmitter transmitter("transmitter", "small.toml");
  sc::Panel panel("panel", "small.toml", {.pattern = "noise", .signals = {"vdd"}});
  script.out(transmitter.in);
  transmitter.out(panel.in);
  panel.monitor.set(0, "vdd", true);
  kernel_.run_for(sc_time(50, SC_US));
  EXPECT_THAT(panel.monitor.finish(), Passes());
}

TEST_F(SystemC, VideoThatStartsLatePassesThroughPins) {
  Script script("script", [](Script& video) {
    sc_core::wait(1, SC_MS);
    video.lines(79);
  });
  sc::Transmitter transmitter("transmitter", "small.toml");
  sc::Cable cable("cable", {});
  sc::Panel panel("panel", "small.toml", {.pattern = "noise"});
  script.out(transmitter.in);
  transmitter.out(cable.in);
  const ThroughPins pins(cable.out, panel.in);
  // Just past the last line: SystemC would not unwind a thread that is still in a transaction.
  kernel_.run_for(sc_time(1050.6, SC_US));
  const Result result = panel.monitor.finish();
  EXPECT_THAT(result, Passes());
  EXPECT_EQ(result.frames, 4);
}

TEST_F(SystemC, NoModuleShortensADelay) {
  struct Lanes : sc::Initiator {
    explicit Lanes(const sc_core::sc_module_name& name) : Initiator(name) {}
    void run() override {
      for (auto& [out, delay] : {std::tie(to_panel, delays[0]), std::tie(to_pins, delays[1])}) {
        out.write({{0, {}}, {640'000'000, {}}}, delay);
      }
    }
    sc::Output<TimedPins> to_panel{"to_panel"};
    sc::Output<TimedPins> to_pins{"to_pins"};
    std::array<sc_time, 2> delays{sc_time(5, SC_US), sc_time(5, SC_US)};
  } lanes("lanes");
  sc::Cable cable("cable", {.skew_fs = {{"odd.d0", 1000}}});
  sc::Panel panel("panel", "small.toml");
  Sink<TimedPins> sink("sink");
  lanes.to_panel(cable.in);
  cable.out(panel.in);
  const ThroughPins pins(lanes.to_pins, sink.in);
  kernel_.run_for(sc_time(10, SC_US));
  EXPECT_EQ(lanes.delays[0], sc_time(5, SC_US));
  // ToPins has waited out the first 640 ns itself.
  EXPECT_EQ(lanes.delays[1], sc_time(5000 - 640, SC_NS));
}

TEST_F(SystemC, TheTransmitterAddsItsDurationToADelayAndQueuesEarlyVideo) {
  std::array<sc_time, 2> delays{sc_time(5, SC_US), sc_core::SC_ZERO_TIME};
  run([&](Script& video) {
    for (sc_time& delay : delays) {
      video.out.write(video.pattern.next_line(), delay);
    }
  });
  EXPECT_EQ(delays, (std::array{sc_time(5640, SC_NS), sc_time(6280, SC_NS)}));
}

TEST_F(SystemC, TimeMovesOnPastSinksThatAddNoDelay) {
  sc::VideoSource first("first", "small.toml");
  sc::VideoSource second("second", PatternSource("small.toml"),
                         {{kMicrosecond, kMicrosecond + 1280 * kNanosecond}});
  sc::Transmitter transmitter("transmitter", "small.toml");
  Sink<TimedPins> lanes("lanes");
  Sink<VideoSample> video("video");
  first.out(transmitter.in);
  lanes.in(transmitter.out);
  second.out(video.in);
  kernel_.run_for(sc_time(2500, SC_NS));
  EXPECT_THAT(lanes.starts_fs,
              ::testing::ElementsAre(0, 640'000'000, 1'280'000'000, 1'920'000'000));
  EXPECT_THAT(video.starts_fs, ::testing::ElementsAre(1'000'000'000, 1'640'000'000));
}

TEST_F(SystemC, SocketsOfDifferentItemsDoNotBind) {
  sc::VideoSource source("source", "small.toml");
  sc::Panel panel("panel", "small.toml");
  EXPECT_THAT([&] { source.out(panel.in); },
              reported("source.out sends VideoSample, but panel.in takes TimedPins"));
  EXPECT_THAT([&] { panel.in(source.out); }, reported("source.out sends VideoSample"));
}

TEST_F(SystemC, TheWrongItemIsRefusedBehindAnInterconnectToo) {
  sc::VideoSource source("source", "small.toml");
  PassThrough bus("bus");
  sc::Panel panel("panel", "small.toml");
  source.out(bus.in);
  bus.out(panel.in);
  EXPECT_THAT([&] { kernel_.run_for(sc_time(1, SC_US)); },
              reported("sent VideoSample, and got TLM_GENERIC_ERROR_RESPONSE"));
}

TEST_F(SystemC, PayloadsGetTheBaseProtocolsResponses) {
  sc::VideoSource source("source", "small.toml");
  PassThrough bus("bus");
  Sink<VideoSample> sink("sink");
  source.out(bus.in);
  bus.out(sink.in);
  bus.hides_errors = true;
  unsigned char enables = 0;
  bus.tamper = [&](tlm::tlm_generic_payload& payload) {
    const std::size_t step = bus.responses.size();
    payload.set_command(step == 1   ? tlm::TLM_READ_COMMAND
                        : step == 2 ? tlm::TLM_IGNORE_COMMAND
                                    : tlm::TLM_WRITE_COMMAND);
    payload.set_data_length(payload.get_data_length() - (step == 3 ? 1 : 0));
    payload.set_byte_enable_ptr(step == 4 ? &enables : nullptr);
  };
  kernel_.run_for(sc_time(3, SC_US));
  EXPECT_THAT(bus.responses,
              ::testing::ElementsAre(tlm::TLM_OK_RESPONSE, tlm::TLM_COMMAND_ERROR_RESPONSE,
                                     tlm::TLM_OK_RESPONSE, tlm::TLM_BURST_ERROR_RESPONSE,
                                     tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE));
  EXPECT_EQ(sink.starts_fs.size(), 1);
}

TEST_F(SystemC, WhatAModuleInBetweenChangesReachesThePanelAndIsRaisedAsAReport) {
  sc::VideoSource source("source", "small.toml");
  sc::Transmitter transmitter("transmitter", "small.toml");
  PassThrough bus("bus");
  sc::Panel panel("panel", "small.toml", {.pattern = "noise"});
  source.out(transmitter.in);
  transmitter.out(bus.in);
  bus.out(panel.in);
  bus.tamper = [](tlm::tlm_generic_payload& payload) {
    for (TimedPins& each : std::span(reinterpret_cast<TimedPins*>(payload.get_data_ptr()),
                                     payload.get_data_length() / sizeof(TimedPins))) {
      each.pins.odd_data ^= 2;
    }
  };
  kernel_.run_for(sc_time(200, SC_US));
  const Result result = panel.monitor.finish();
  EXPECT_THAT(result, HasCause("lane-inverted"));
  EXPECT_THAT([&] { sc::report_findings(result); }, reported("lvdsim/pixel.mismatch"));
}

TEST_F(SystemC, PowerPortsAreCheckedAndAStalledTransmitterStillDrivesTheLanes) {
  write("slow.toml", slow_panel_text("BT156GW01-V1"));
  for (const bool tri_states : {true, false}) {
    Kernel kernel(kPicosecond);
    sc_core::sc_signal<bool> vdd;
    sc::Transmitter transmitter("transmitter", "slow.toml");
    Script script(
        "script",
        [&](Script& video) {
          sc_core::wait(1, SC_MS);
          vdd = true;
          sc_core::wait(20, SC_MS);
          video.lines(60);
          sc_time delay;
          if (tri_states) {
            transmitter.power_down(delay);
          }
          sc_core::wait(20, SC_MS);
          vdd = false;
          sc_core::wait(20, SC_MS);
        },
        "slow.toml");
    sc::Cable cable("cable", {.skew_fs = {{"odd.clk", 50'000}}});
    sc::Panel panel("panel", "slow.toml", {.pattern = "noise"});
    script.out(transmitter.in);
    transmitter.out(cable.in);
    cable.out(panel.in);
    panel.vdd(vdd);
    kernel.run();
    const Result result = panel.monitor.finish();
    EXPECT_NEAR(*result.checks.at("power.t2").measured, 20, 0.01);
    EXPECT_EQ(result.passed, tri_states) << result.text;
    EXPECT_EQ(result.findings.contains("power.signal-while-off"), !tri_states);
  }
}

/// Video from 50 us to 100 us and again from 300 us, which a quantum lets the source send at once.
class SystemCAhead : public SystemC {
 protected:
  void SetUp() override {
    SystemC::SetUp();
    write("powered.toml", read("small.toml") + R"(
[power]
inputs_low_while_off = true
t2_ms = { min = 0.01, max = 0.1, span = "supply-to-data" }
)");
    tlm_utils::tlm_quantumkeeper::set_global_quantum(sc_time(1, SC_MS));
  }

  /// VDD is on from 10 us to 120 us; the simulation ends before it comes back.
  Result run_ahead(bool from_the_videos_thread) {
    sc::VideoSource source(
        "source", PatternSource("small.toml"),
        {{50 * kMicrosecond, 100 * kMicrosecond}, {300 * kMicrosecond, 400 * kMicrosecond}});
    sc::Transmitter transmitter("transmitter", "small.toml");
    sc::Panel panel("panel", "powered.toml",
                    {.pattern = "noise", .trace = "t.vcd", .trace_window = "all"});
    sc_core::sc_signal<bool> vdd;
    Sink<VideoSample> unused("unused");
    Script power("power", [&](Script& /*video*/) {
      sc_core::wait(10, SC_US);
      vdd = true;
      sc_core::wait(110, SC_US);
      if (sc_time delay; !from_the_videos_thread) {
        transmitter.power_down(delay);
      }
      vdd = false;
    });
    if (from_the_videos_thread) {
      source.on_pause = [&](sc_time& delay) { transmitter.power_down(delay); };
    }
    power.out(unused.in);
    source.out(transmitter.in);
    transmitter.out(panel.in);
    panel.vdd(vdd);
    kernel_.run_for(sc_time(200, SC_US));
    return panel.monitor.finish();
  }
};

TEST_F(SystemCAhead, LanesWaitForThePowerPortsAndSoDoesTheTrace) {
  const Result result = run_ahead(true);
  EXPECT_THAT(result, Passes());
  EXPECT_NEAR(*result.checks.at("power.t2").measured, 0.04, 0.001);
  const Ran ran = lvdsim("check t.vcd --panel powered.toml --json -");
  EXPECT_THAT(ran, Exits(0));
  EXPECT_NEAR(ran.check("power.t2")["measured"].get<double>(), 0.04, 0.001);
}

TEST_F(SystemCAhead, APowerDownInVideoThatIsAlreadySentIsRefused) {
  EXPECT_THAT([&] { run_ahead(false); }, reported("has already sent video"));
}

TEST_F(SystemC, TheEepromAnswersOnTheDdcPorts) {
  sc_core::sc_signal<bool> scl("scl", true), sda("sda", true), line;
  std::string seen;
  Script script("script", [&](Script& /*video*/) {
    const auto hold = [&](bool clock, bool data) {
      scl = clock;
      sda = data;
      sc_core::wait(5, SC_US);
    };
    hold(true, true);
    hold(true, false);
    // Address 0x50 for a read, then room for the acknowledge and the EDID's first byte.
    for (const char bit : std::string("10100001111111111")) {
      hold(false, bit == '1');
      hold(true, bit == '1');
      seen += line ? '1' : '0';
    }
  });
  sc::Transmitter transmitter("transmitter", "BT156GW01-V1");
  sc::Panel panel("panel", "BT156GW01-V1");
  script.out(transmitter.in);
  transmitter.out(panel.in);
  panel.ddc_scl(scl);
  panel.ddc_sda(sda);
  panel.ddc_sda_line(line);
  kernel_.run();
  EXPECT_EQ(seen, "10100001000000000");
}

TEST_F(SystemC, ThePanelLeavesAPageAndATraceThatTheProgramAgreesWith) {
  sc::VideoSource source("source", "dual.toml");
  sc::Transmitter transmitter("transmitter", "dual.toml");
  sc::Cable cable("cable", {.skew_fs = {{"even.d1", 450'000}}});
  sc::Panel panel("panel", "dual.toml",
                  {.pattern = "noise", .html = true, .trace = "t.fst", .trace_window = "all"});
  source.out(transmitter.in);
  transmitter.out(cable.in);
  cable.out(panel.in);
  kernel_.run_for(sc_time(30, SC_US));
  EXPECT_FALSE(std::filesystem::exists("t.fst"));
  const Result result = panel.monitor.finish();
  EXPECT_THAT(result.html,
              AllOf(HasSubstr("error: link.sample-window"), HasSubstr("alt=\"Expected\"")));
  EXPECT_TRUE(std::filesystem::exists("t.gtkw"));
  const Ran ran = lvdsim("check t.fst --panel dual.toml --pattern noise --json -");
  EXPECT_EQ(ran.rules(), Names{"link.sample-window"});
  EXPECT_EQ(ran.check("link.sample-window")["measured"], 450);
}

}  // namespace
}  // namespace lvdsim::test
