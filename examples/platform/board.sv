// The design under test: lvdsim's reference transmitter, on one link with 18 bits of colour.
module board (
    input  wire         clk_pix,
    input  wire         clk_bit,   // 7 times clk_pix
    input  wire  [20:0] video,     // DE, HS, VS, red, green, blue
    output logic        lvds_clk,
    output logic [ 2:0] lvds_d
);

  logic [3:0] reset_n = '0;
  always_ff @(posedge clk_pix) reset_n <= {reset_n[2:0], 1'b1};

  lvds_tx #(.ColourBits(6)) tx (
      .clk_pix_i(clk_pix), .clk_bit_i(clk_bit), .rst_ni(reset_n[3]),
      .dual_link_i(1'b0), .vesa_i(1'b0), .mirror_i(1'b0),
      .de_i(video[20]), .hs_i(video[19]), .vs_i(video[18]),
      .r_i(video[17:12]), .g_i(video[11:6]), .b_i(video[5:0]),
      .odd_clk_o(lvds_clk), .odd_data_o(lvds_d), .even_clk_o(), .even_data_o());

endmodule
