#include "testbench/sources/built_in/rtl_deserializer.h"

#include <Vdeserializer.h>
#include <Vdeserializer_probed.h>

#include <array>
#include <cmath>
#include <vector>

#include "testbench/sources/built_in/owned_model.h"

namespace lvdsim {
namespace {

template <typename Model>
class RtlDeserializer final : public Deserializer {
 public:
  explicit RtlDeserializer(Probes* probes) : links_{{{"rx_odd", probes}, {"rx_even", probes}}} {
    for (int lane = 0; lane < kMaxDataLanes; ++lane) {
      for (unsigned bits = 0; bits < kLaneValues; ++bits) {
        lane_words_[lane][bits] = lane_word(lane, bits);
      }
    }
    for (OwnedModel<Model>& link : links_) {
      link.model().eval();
      strobe(link, 0, 0, 0);
      link.model().rst_ni = 1;
    }
  }

  void connect(WordSink& next) override { next_ = &next; }
  void timing_errors(std::span<const TimingError> timing_errors) override {
    next_->timing_errors(timing_errors);
  }
  void lock_lost(Femtoseconds time) override { next_->lock_lost(time); }

  void words(const ReceivedWords& strobed) override {
    ReceivedWords framed = strobed;
    const double slot_fs = strobed.period_fs / kSlots;
    for (int link = 0; link < strobed.links(); ++link) {
      framed_[link].clear();
      for (std::size_t i = 0; i < strobed.size(); ++i) {
        framed_[link].push_back(
            pass_word(links_[link], strobed.words[link][i], strobed.time(i), slot_fs));
      }
      framed.words[link] = framed_[link];
    }
    next_->words(framed);
  }

 private:
  static constexpr unsigned kLaneValues = 1 << kSlots;

  static void strobe(OwnedModel<Model>& link, Levels levels, Femtoseconds start, double slot_fs) {
    Model& model = link.model();
    model.clk_lane_i = levels >> kClockLane;
    model.serial_i = levels & ~(1U << kClockLane);
    model.clk_bit_i = 0;
    model.eval();
    link.sample(start);
    model.clk_bit_i = 1;
    model.eval();
    link.sample(start + static_cast<Femtoseconds>(slot_fs / 2));
  }

  /// Feeds seven strobes and gives the word that the RTL offered among them, or an empty one.
  Word pass_word(OwnedModel<Model>& link, Word strobes, Femtoseconds rise, double slot_fs) {
    Word word = 0;
    for (int slot = 0; slot < kSlots; ++slot) {
      const auto offset = static_cast<Femtoseconds>((slot - kClockRiseSlot) * slot_fs);
      strobe(link, slot_levels(strobes, slot), rise + offset, slot_fs);
      if (link.model().valid_o != 0) {
        word = kClockPattern;
        for (int lane = 0; lane < kMaxDataLanes; ++lane) {
          word |= lane_words_[lane][(link.model().words_o >> (kSlots * lane)) % kLaneValues];
        }
      }
    }
    return word;
  }

  std::array<OwnedModel<Model>, kMaxLinks> links_;
  std::array<std::array<Word, kLaneValues>, kMaxDataLanes> lane_words_{};
  std::array<std::vector<Word>, kMaxLinks> framed_;
  WordSink* next_ = nullptr;
};

}  // namespace

std::unique_ptr<Deserializer> make_rtl_deserializer(Probes* probes) {
  if (probes != nullptr) {
    return std::make_unique<RtlDeserializer<Vdeserializer_probed>>(probes);
  }
  return std::make_unique<RtlDeserializer<Vdeserializer>>(probes);
}

}  // namespace lvdsim
