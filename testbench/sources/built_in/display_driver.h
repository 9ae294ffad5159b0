#pragma once

#include <cstdint>
#include <vector>

#include "models/link/wires.h"
#include "testbench/sources/built_in/built_in_source.h"

namespace lvdsim {

/// Plays clocks, reset and frame buffer for a Verilated lvds_display with ten bits a colour.
template <typename Model>
class DisplayDriver {
 public:
  /// Time advances in half slots.
  static constexpr int kTicksPerWord = 2 * kSlots;

  DisplayDriver(Model& model, const BuiltInSettings& settings)
      : model_(model),
        stimulus_(settings.stimulus),
        height_(settings.mode.v_lines.active),
        row_(settings.mode.h_px.active),
        ddr_(settings.kind == TransmitterKind::rtl_ddr),
        dual_(settings.links == 2) {
    const Mode& mode = settings.mode;
    model.dual_link_i = dual_;
    model.mirror_i = settings.mapping.mirrored();
    model.h_active_i = mode.h_px.active;
    model.h_sync_start_i = mode.h_px.sync_start();
    model.h_sync_end_i = mode.h_px.sync_end();
    model.h_total_i = mode.h_px.total;
    model.v_active_i = mode.v_lines.active;
    model.v_sync_start_i = mode.v_lines.sync_start();
    model.v_sync_end_i = mode.v_lines.sync_end();
    model.v_total_i = mode.v_lines.total;
    model.hs_positive_i = mode.h_px.sync_positive;
    model.vs_positive_i = mode.v_lines.sync_positive;
    // A shallower mapping is the 30-bit one without its last lanes: JEIDA's hold the low bits of
    // each colour, and VESA's the high bits.
    const bool vesa = settings.mapping.name().starts_with("vesa");
    model.vesa_i = vesa;
    colour_mask_ = depth_mask(settings.mapping.depth_bits());
    colour_shift_ = vesa ? kColourBits - settings.mapping.depth_bits() : 0;
    model.eval();
  }

  /// Steps through one link clock, calling `after_tick()` fourteen times.
  template <typename AfterTick>
  void step_word(AfterTick&& after_tick) {
    constexpr int kResetWords = 8;
    model_.rst_ni = words_ >= kResetWords;
#pragma GCC unroll 14
    for (int tick = 0; tick < kTicksPerWord; ++tick) {
      const bool pixel_rises = tick == 0 || (dual_ && tick == kSlots);
      if (!ddr_ || tick % 2 == 0) {
        model_.clk_bit_i ^= 1;
      }
      model_.clk_pix_i = dual_ ? tick % kSlots < 3 : tick < 8;
      if (pixel_rises) {
        const Pixel addressed = read_pixel();
        model_.eval();
        model_.rgb_i = addressed;
      } else if (!ddr_ || tick % 2 == 0) {
        model_.eval();
      }
      after_tick();
    }
    ++words_;
  }

  /// The lanes as the model has them, which costs the least to copy.
  struct Outputs {
    std::uint8_t odd_clk;
    std::uint8_t odd_data;
    std::uint8_t even_clk;
    std::uint8_t even_data;

    Levels levels() const {
      return odd_data | odd_clk << kClockLane |
             (even_data | even_clk << kClockLane) << kLanesPerLink;
    }
  };

  /// A function that reads them. It holds their addresses, which saves looking those up after each
  /// evaluation.
  auto output_reader() const {
    return [odd_clk = &model_.odd_clk_o, odd_data = &model_.odd_data_o,
            even_clk = &model_.even_clk_o, even_data = &model_.even_data_o] {
      return Outputs{*odd_clk, *odd_data, *even_clk, *even_data};
    };
  }

 private:
  Pixel read_pixel() {
    if (model_.y_o != y_) {
      y_ = model_.y_o;
      frame_ += y_ == 0 ? 1 : 0;
      if (y_ < height_) {
        stimulus_->fill_row(frame_, y_, row_);
      }
    }
    return model_.x_o < row_.size() ? (row_[model_.x_o] & colour_mask_) >> colour_shift_ : 0;
  }

  Model& model_;
  std::shared_ptr<const Stimulus> stimulus_;
  int height_;
  std::vector<Pixel> row_;
  bool ddr_;
  bool dual_;
  Pixel colour_mask_ = 0;
  int colour_shift_ = 0;
  std::int64_t words_ = 0;
  std::int64_t frame_ = -1;
  int y_ = 0;
};

}  // namespace lvdsim
