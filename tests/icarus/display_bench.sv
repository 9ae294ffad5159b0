// lvds_display from a four-state start, sending a picture file in a 32 × 12 raster on each link.

`timescale 1ns / 1ps

module display_bench #(
    parameter int ColourBits = 8,
    parameter bit Ddr        = 1'b0,
    parameter int Links      = 1,
    parameter bit Vesa       = 1'b0,
    parameter bit Mirror     = 1'b0,
    parameter int PhaseNs    = 0      // of the bit clock
);

  localparam int SlotNs = 4;
  localparam int Width = 32 * Links, Height = 12, LineClocks = 48, Lines = 16;

  logic clk_pix = 1'b0, clk_bit = 1'b0, rst_n = 1'b0;
  logic [11:0] x, y;
  logic [3*ColourBits-1:0] rgb, picture[Width*Height];
  wire lvds_odd_clk, lvds_even_clk;
  wire [ColourBits/2-1:0] lvds_odd_d, lvds_even_d;

  always #(7.0 * SlotNs / Links / 2) clk_pix = !clk_pix;
  initial #PhaseNs forever #(Ddr ? SlotNs : SlotNs / 2) clk_bit = !clk_bit;

  // Unknown in the blanking, where the colour is to be ignored.
  always @(posedge clk_pix) rgb <= x < Width && y < Height ? picture[y*Width+x] : 'x;

  lvds_display #(
      .ColourBits(ColourBits),
      .Ddr       (Ddr)
  ) u_display (
      .clk_pix_i     (clk_pix),
      .clk_bit_i     (clk_bit),
      .rst_ni        (rst_n),
      .dual_link_i   (Links == 2),
      .vesa_i        (Vesa),
      .mirror_i      (Mirror),
      .h_active_i    (12'(Width)),
      .h_sync_start_i(12'(Width + 4)),
      .h_sync_end_i  (12'(Width + 10)),
      .h_total_i     (12'(LineClocks * Links)),
      .v_active_i    (12'(Height)),
      .v_sync_start_i(12'(Height + 1)),
      .v_sync_end_i  (12'(Height + 3)),
      .v_total_i     (12'(Lines)),
      .hs_positive_i (1'b1),
      .vs_positive_i (1'b0),
      .x_o           (x),
      .y_o           (y),
      .rgb_i         (rgb),
      .odd_clk_o     (lvds_odd_clk),
      .odd_data_o    (lvds_odd_d),
      .even_clk_o    (lvds_even_clk),
      .even_data_o   (lvds_even_d)
  );

  // lvdsim judges nothing before the first line, and no colour in the blanking.
  wire [ColourBits+1:0] lanes = {lvds_odd_clk, lvds_odd_d, lvds_even_clk, lvds_even_d};
  logic settled = 1'b0;
  always @(lanes, settled) if (settled && ^lanes === 1'bx) $fatal(1, "the lanes are %b", lanes);

  initial begin
    $readmemh("picture.hex", picture);
    $dumpfile("dump.vcd");
    $dumpvars(1, lvds_odd_clk, lvds_odd_d, lvds_even_clk, lvds_even_d);
    repeat (4) @(posedge clk_pix);
    rst_n <= 1'b1;
    // lvds_display passes the reset on a clock later.
    @(posedge clk_pix) settled = 1'b1;
    #(7 * SlotNs * LineClocks * Lines * 2.5) $finish;
  end

endmodule
