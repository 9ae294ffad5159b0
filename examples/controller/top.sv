// A whole controller from rtl/, for any panel with an EDID: power, DDC, backlight and two links.
// On a board, clk_pix and clk_bit come from a PLL that is set from pixel_clock_10khz.
module top #(
    parameter int ClockHz      = 25_000_000,
    parameter int DualAboveKhz = 85_000
) (
    input  wire         clk,
    input  wire         rst_n,
    input  wire         on,
    input  wire  [ 7:0] brightness,
    output logic [15:0] pixel_clock_10khz,
    input  wire         clk_pix,
    input  wire         clk_bit,
    output logic        vdd_en,
    output logic        bl_supply,
    output logic        bl_pwm,
    output logic        bl_en,
    inout  wire         ddc_scl,
    inout  wire         ddc_sda,
    output logic        lvds_odd_clk,
    output logic [ 2:0] lvds_odd_d,
    output logic        lvds_even_clk,
    output logic [ 2:0] lvds_even_d
);

  logic scl_oe, sda_oe;
  logic [12:0] x, y;
  logic [17:0] rgb;

  assign ddc_scl = scl_oe ? 1'b0 : 1'bz;
  assign ddc_sda = sda_oe ? 1'b0 : 1'bz;

  always_ff @(posedge clk_pix) rgb <= {x[5:0] + y[5:0], x[5:0] ^ y[5:0], x[6:1] - y[5:0]};

  lvds_panel_controller #(
      .ClockHz     (ClockHz),
      .DualAboveKhz(DualAboveKhz),
      // This board holds VDD off while the FPGA is configured, which outlasts the off time.
      .WaitAtReset (1'b0)
  ) controller (
      .clk_i              (clk),
      .rst_ni             (rst_n),
      .on_i               (on),
      .brightness_i       (brightness),
      .mode_valid_o       (),
      .pixel_clock_10khz_o(pixel_clock_10khz),
      .dual_link_o        (),
      .clocks_ready_i     (1'b1),
      .clk_pix_i          (clk_pix),
      .clk_bit_i          (clk_bit),
      .x_o                (x),
      .y_o                (y),
      .rgb_i              (rgb),
      .vdd_en_o           (vdd_en),
      .bl_supply_o        (bl_supply),
      .bl_pwm_o           (bl_pwm),
      .bl_en_o            (bl_en),
      .ddc_scl_i          (ddc_scl),
      .ddc_scl_oe_o       (scl_oe),
      .ddc_sda_i          (ddc_sda),
      .ddc_sda_oe_o       (sda_oe),
      .lanes_en_o         (),
      .odd_clk_o          (lvds_odd_clk),
      .odd_data_o         (lvds_odd_d),
      .even_clk_o         (lvds_even_clk),
      .even_data_o        (lvds_even_d)
  );

endmodule
